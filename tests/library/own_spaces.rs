//! What a user meets in writing a space: the checks on its definition, and the conformance kit.

use std::cmp::Ordering;
use std::f64::consts::PI;

use equidist::space::predicate::{Polynomial, Ring, sign, values};
use equidist::space::{Mapped, Normed, SpaceName};
use equidist::{
    BigRational, Clip, Curve, Domain, Euclidean, KullbackLeibler, Polygon, Polygonal, Site, Space,
    Voronoi, conformance,
};

use crate::geometries::{Geometry, HEXAGON, simplex, simplex_in};
use crate::oracle::{nearest, verify_vertices};
use crate::support::{Point, assert_close, grid, scatter, snapshot};

#[test]
fn bad_definitions_say_what_is_allowed() {
    let names = [
        "torus:0,1",
        "torus:1,nan",
        "torus:1",
        "cylinder:-2",
        "polygon:1,0,0,1",
        "polygon:1,0,0,1,-1",
        "polygon:1,1,2,1,1,2",
        "polygon:1,0,0,-1,-1,1",
        "polygon:2,0,0.2,0.2,0,2,-1,-1",
        "polygon:inf,0,0,1,-1,-1",
        "polygon:9,0,-8,6,3,-9,3,9,-8,-6",
    ];
    let norms: [fn(Point) -> f64; 3] = [
        |[x, y]| x.abs() + y.abs(),
        |[x, y]| (x.abs().sqrt() + y.abs().sqrt()).powi(2),
        |[x, y]| x.hypot(y) + 2.0 * x,
    ];
    let corner = Domain::polygon([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]).unwrap();
    let bent = Mapped::new(Euclidean, |[x, y]| [x, y + 2.0 * x * x])
        .with_inverse(|[x, y]| [x, y - 2.0 * x * x], corner);
    let spaces = norms.map(|norm| Box::new(Normed::new(norm)) as Box<dyn Space>).into_iter();
    let spaces = spaces.chain([
        Box::new(simplex_in(Domain::rectangle([0.0; 2], [1.0; 2]))) as _,
        Box::new(bent) as _,
    ]);
    let errors = (names.iter().map(|name| name.parse::<SpaceName>().unwrap_err()))
        .chain(spaces.map(|space| Voronoi::new(space, [[0.25, 0.25]]).err().unwrap()))
        .chain(Voronoi::new(simplex(), [[0.5, 0.6]]).err());
    snapshot(
        "errors-of-definitions",
        &errors.map(|error| format!("{error}\n")).collect::<String>(),
    );
}

#[test]
fn a_ball_that_is_nearly_flat_is_served_and_conforms() {
    for seed in 0..12 {
        let (hexagon, share) =
            (Polygonal::new(HEXAGON).unwrap(), [1e-2, 1e-3, 1e-4, 1e-6][seed % 4]);
        let rounded = Normed::new(move |way: Point| {
            hexagon.metric([0.0; 2], way) + share * way[0].hypot(way[1])
        });
        let sites = scatter(14, seed as u64)
            .into_iter()
            .map(|site| site.map(|x| if seed < 8 { (6.0 * x).floor() } else { x }));
        assert_eq!(conformance::check(&rounded, sites), Ok(()), "seed {seed}");
    }
    let boxy = Normed::new(|[x, y]: Point| (x.powi(60) + y.powi(60)).powf(60_f64.recip()));
    assert!(Voronoi::new(boxy, grid(2)).is_ok());
}

/// The Kullback–Leibler space as it could be written before a space could say that it is no metric. Its edges are
/// drawn bulged by this many radians.
struct Plain(f64);

impl Space for Plain {
    fn is_exact(&self) -> bool {
        false
    }

    fn distance(&self, a: &Site, b: &Site) -> f64 {
        KullbackLeibler.metric(a.to_f64(), b.to_f64())
    }

    fn nearer(&self, a: &Site, b: &Site, query: &Site) -> Ordering {
        KullbackLeibler.nearer(a, b, query)
    }

    fn in_circle(&self, triangle: [&Site; 3], query: &Site) -> Ordering {
        KullbackLeibler.in_circle(triangle, query)
    }

    fn orientation(&self, triangle: [&Site; 3]) -> Ordering {
        KullbackLeibler.orientation(triangle)
    }

    fn open_side(&self, triangle: [&Site; 3]) -> Option<usize> {
        KullbackLeibler.open_side(triangle)
    }

    fn center(&self, triangle: [&Site; 3]) -> Option<Point> {
        KullbackLeibler.center(triangle)
    }

    fn domain(&self) -> Domain {
        Domain::UPPER_HALF
    }

    fn bisector(&self, a: &Site, b: &Site, ends: [Option<Point>; 2]) -> Curve {
        let curve = KullbackLeibler.bisector(a, b, ends);
        match (ends, curve.as_arc()) {
            ([Some(from), Some(to)], Some((_, turn))) => Curve::arc(from, to, turn + self.0),
            _ => curve,
        }
    }
}

#[test]
fn the_kit_passes_a_one_way_space_and_finds_wrong_polygons() {
    let sites: Vec<Point> =
        scatter(12, 1).into_iter().map(|unit| KullbackLeibler.place(unit)).collect();
    assert_eq!(conformance::check(&Plain(0.0), &sites), Ok(()));
    let violation = conformance::check(&Plain(0.02), &sites).unwrap_err();
    assert!(violation.law().contains("nearest"), "{violation}");
    for vertex in Voronoi::new(Plain(0.0), &sites).unwrap().vertices() {
        assert_close(
            vertex.radius(),
            KullbackLeibler.metric(sites[vertex.sites()[0].index()], vertex.position()),
            1e-9,
        );
    }
}

#[test]
fn the_cells_of_a_part_fill_its_triangle_and_have_its_area() {
    let space = simplex();
    let fold = |[u, v]: Point| if u + v > 1.0 { [1.0 - u, 1.0 - v] } else { [u, v] };
    let tenths = grid(11)
        .into_iter()
        .filter(|site| site[0] + site[1] <= 10.0)
        .map(|site| site.map(|x| x / 10.0));
    let corners = vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
    let scattered = [1, 2, 3, 4, 7, 40]
        .map(|count| scatter(count, count as u64).into_iter().map(fold).collect());
    for sites in scattered.into_iter().chain([
        tenths.collect(),
        corners,
        vec![[0.1, 0.0], [0.5, 0.0], [0.8, 0.0]],
    ]) {
        let diagram = Voronoi::new(&space as &dyn Geometry, &sites).unwrap();
        verify_vertices(&diagram, &sites);
        // An octant of the sphere of radius 2.
        assert_close(diagram.cells().map(|cell| cell.area()).sum(), 2.0 * PI, 1e-5);
        assert_close(
            diagram.measures(&Clip::default()).unwrap().areas().iter().sum(),
            2.0 * PI,
            1e-5,
        );
        let tiling = diagram.tiling(&Clip::default().with_tolerance(1e-7)).unwrap();
        assert_close(tiling.area(), 0.5, 1e-9);
        let cells: Vec<Vec<Polygon>> = tiling.iter().collect();
        for probe in scatter(300, 9).into_iter().map(fold) {
            let holder =
                cells.iter().position(|cell| cell.iter().any(|polygon| polygon.contains(probe)));
            assert!(
                nearest(&space, &sites, probe).contains(&holder.unwrap()),
                "{probe:?} of {sites:?}"
            );
        }
        for (corner, area) in [([0.4, 0.4], 0.02), ([0.6, 0.6], 0.0)] {
            assert_close(
                diagram.tiling(&Clip::rectangle(corner, [2.0; 2]).unwrap()).unwrap().area(),
                area,
                1e-9,
            );
        }
    }
}

#[test]
fn an_inverse_that_folds_marks_a_border() {
    let roots = |domain| {
        Mapped::new(Euclidean, |point| point.map(f64::sqrt))
            .with_inverse(|point| point.map(|x| x * x), domain)
    };
    let sites = scatter(15, 1);
    for top in [1.0, f64::INFINITY] {
        assert_eq!(
            conformance::check(&roots(Domain::rectangle([0.0; 2], [top; 2])), &sites),
            Ok(())
        );
    }
    let square = Voronoi::new(roots(Domain::rectangle([0.0; 2], [1.0; 2])), &sites).unwrap();
    assert_close(square.cells().map(|cell| cell.area()).sum(), 1.0, 1e-5);
}

/// (x − y)³ + x − 1 at the first site, less the second's x. Its terms have three degrees.
struct Cubic;

impl Polynomial<2> for Cubic {
    fn eval<R: Ring>([[x, y], [level, _]]: [[R; 2]; 2], one: R) -> [R; 1] {
        [(x - y).squared() * (x - y) + x - one - level]
    }
}

#[test]
fn a_polynomial_has_its_exact_sign_for_every_type() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let scale = 2_f64.powi(rng.i32(-40..40));
        let [x, y] =
            [(); 2].map(|()| scale * if rng.bool() { rng.f64() } else { f64::from(rng.i8(..)) });
        let floats =
            [[x, y], [(x - y).powi(3) + x - 1.0, 0.0]].map(|point| Site::new(point).unwrap());
        let [[x, y], [level, _]] = floats.map(|site| site.to_rational());
        let truth = (&x - &y).pow(3) + &x - BigRational::from_integer(1.into()) - level;
        let rationals = floats.map(|site| Site::new(site.to_rational()).unwrap());
        assert_eq!(
            [sign(Cubic, floats.each_ref()), sign(Cubic, rationals.each_ref())],
            [truth.cmp(&BigRational::default()); 2]
        );
        let rounded = Site::new([truth.clone(), truth]).unwrap().to_f64()[0];
        assert!((values(Cubic, floats.each_ref())[0] - rounded).abs() <= 1e-15 * rounded.abs());
    }
    let [big, level] =
        [[i64::MAX, i64::MAX], [i64::MAX - 1, 0]].map(|point| Site::new(point).unwrap());
    assert!(sign(Cubic, [&big, &level]).is_eq());
}
