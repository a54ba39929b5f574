//! Triangles, point location and interpolation against their definitions.

use std::cmp::Ordering;

use equidist::{
    BigRational, Clip, Euclidean, Grid, HalfPlane, Interpolation, Interpolator, Location,
    PoincareDisk, Space, Sphere, Torus, Voronoi, planar_hull, relax_in,
};

use crate::every_space::build;
use crate::geometries::Geometry;
use crate::support::{Layout, Point, assert_close, check, grid, scatter};

const METHODS: [Interpolation; 3] =
    [Interpolation::Nearest, Interpolation::Linear, Interpolation::Natural];

pub fn points_are_located_in_the_triangles_that_hold_them(space: &dyn Geometry, layout: &[Point]) {
    let (diagram, sites) = build(space, layout);
    let (corners, across) = (diagram.triangle_indices(), diagram.triangle_neighbor_indices());
    assert_eq!([corners.len(), across.len()], [3 * diagram.triangle_count(); 2]);
    for (id, own) in diagram.triangles().enumerate() {
        let triangle = diagram.triangle(id).unwrap();
        assert!(
            triangle.corners() == own
                && own.iter().all(|site| triangle.vertex().unwrap().sites().contains(site))
        );
        for (i, other) in triangle.neighbors().into_iter().enumerate() {
            assert_eq!(
                across[3 * id + i],
                other.map_or(u32::MAX, |other| other.id().index() as u32)
            );
            assert!(other.is_none_or(|other| {
                (1..3).all(|step| other.corners().contains(&own[(i + step) % 3]))
            }));
            assert!(other.is_none_or(|other| {
                other.neighbors().iter().flatten().any(|back| back.id().index() == id)
            }));
        }
    }
    let lattice = grid(8).into_iter().map(|point| point.map(|x| x / 8.0));
    let queries: Vec<Point> = scatter(20, 1)
        .into_iter()
        .chain(lattice)
        .map(|unit| space.place(unit))
        .chain(sites.clone())
        .collect();
    let turn =
        |corners| if space.is_metric() { space.turn(corners) } else { space.orientation(corners) };
    let points: Vec<_> = queries.iter().map(|query| diagram.space().site(query).unwrap()).collect();
    for ((query, point), location) in
        queries.iter().zip(&points).zip(diagram.locate_each(&queries).unwrap())
    {
        assert_eq!(diagram.locate(query), Ok(location));
        let site = |id| diagram.cell(id).unwrap().site();
        let depth = |[a, b, c]: [_; 3]| {
            let [a, b, c] = [a, b, c].map(site);
            let least = [[a, b, point], [b, c, point], [c, a, point]].map(turn).into_iter().min();
            least.filter(|_| turn([a, b, c]).is_gt()).unwrap_or(Ordering::Less)
        };
        let first = diagram.cells().find(|cell| cell.site() == point).map(|cell| cell.id());
        match location {
            Location::Site { site, .. } => assert_eq!(Some(site), first),
            _ if space.period().is_some() => assert!(
                first.is_none()
                    && (sites.is_empty()
                        || space.periods()[1].is_none()
                        || location.triangle().is_some())
            ),
            Location::Triangle(id) => {
                assert!(depth(diagram.triangle(id).unwrap().corners()).is_gt())
            }
            Location::Edge { sites: [a, b], .. } => {
                assert!(
                    turn([site(a), site(b), point]).is_eq()
                        && first.is_none()
                        && diagram.delaunay_edges().any(|edge| edge == [a, b])
                );
            }
            _ => assert!(
                first.is_none() && diagram.triangles().all(|triangle| depth(triangle).is_lt()),
                "{query:?} in {sites:?}"
            ),
        }
    }
}

#[test]
fn the_hull_is_the_same_without_a_diagram() {
    fn property(Layout(sites): Layout) {
        assert_eq!(
            planar_hull(&sites).unwrap(),
            Voronoi::new(Euclidean, &sites).unwrap().convex_hull()
        );
    }
    check(500, property as fn(Layout));
    property(Layout(scatter(40_000, 1)));
}

#[test]
fn a_plane_comes_back_on_sites_edges_and_the_hull_at_any_scale() {
    fn property(Layout(layout): Layout) {
        for (scale, shift) in
            [(1.0, 0.0), (1.0, 4e6), (2_f64.powi(-700), 0.0), (2_f64.powi(700), 0.0)]
        {
            let (place, plane) = (
                |unit: &Point| unit.map(|x| scale * x + shift),
                |[u, v]: &Point| 2.0 * u - 3.0 * v,
            );
            let (diagram, values) = (
                Voronoi::new(Euclidean, layout.iter().map(place)).unwrap(),
                layout.iter().map(plane).collect::<Vec<_>>(),
            );
            let queries: Vec<Point> =
                grid(17).into_iter().map(|point| point.map(|x| x / 16.0)).collect();
            for method in [Interpolation::Linear, Interpolation::Natural] {
                let found = Interpolator::new(&diagram, &values, method)
                    .unwrap()
                    .at_each(queries.iter().map(place))
                    .unwrap();
                for (query, value) in queries.iter().zip(found) {
                    let is_outside = diagram.locate(place(query)) == Ok(Location::Outside);
                    assert!(
                        if is_outside {
                            value.is_nan()
                        } else {
                            (value - plane(query)).abs() < 1e-9
                        },
                        "{method:?} {scale} {query:?}: {value}"
                    );
                }
            }
        }
    }
    check(60, property as fn(Layout));
    property(Layout(vec![[0.0, 0.0], [0.5, 0.5], [1.0, 1.0]]));
}

/// Sibson's definition: insert the point, and see how much area each cell loses.
#[test]
fn natural_neighbours_weigh_by_the_area_that_they_lose() {
    for space in [&Sphere as &dyn Geometry, &Torus::new(8.0, 5.0).unwrap()] {
        let (diagram, sites) = build(space, &scatter(40, 1));
        let values: Vec<f64> = scatter(40, 2).into_iter().map(|pair| pair[0]).collect();
        let function = Interpolator::new(&diagram, &values, Interpolation::Natural).unwrap();
        for query in
            scatter(30, 3).into_iter().chain([[0.0, 0.0], [0.0, 0.5]]).map(|unit| space.place(unit))
        {
            let after = Voronoi::new(space, sites.iter().chain([&query])).unwrap();
            let losses =
                diagram.cells().zip(after.cells()).map(|(old, new)| old.area() - new.area());
            let expected = losses.zip(&values).map(|(loss, value)| loss * value).sum::<f64>()
                / after.cell(40).unwrap().area();
            assert_close(function.at(query).unwrap().unwrap(), expected, 1e-9);
        }
    }
}

#[test]
fn on_the_sphere_linear_weights_are_those_of_the_flat_triangle() {
    let octahedron =
        Voronoi::new(Sphere, [[0, 0], [90, 0], [0, 90], [180, 0], [-90, 0], [0, -90]]).unwrap();
    let function =
        Interpolator::new(&octahedron, &[1.0, 2.0, 4.0, 0.0, 0.0, 0.0], Interpolation::Linear)
            .unwrap();
    for place in [[20, 30], [70, 0], [0, 45]] {
        let [x, y, z] = Sphere::embed(place.map(f64::from));
        assert_close(
            function.at(place).unwrap().unwrap(),
            (x + 2.0 * y + 4.0 * z) / (x + y + z),
            1e-12,
        );
    }
    // Stations a metre apart cover only their own patch.
    let patch = Voronoi::new(
        Sphere,
        scatter(50, 1).into_iter().map(|[u, v]| [13.0 + 1e-4 * u, 52.0 + 1e-4 * v]),
    )
    .unwrap();
    let east: Vec<f64> = scatter(50, 1).into_iter().map(|unit| unit[0]).collect();
    for method in [Interpolation::Linear, Interpolation::Natural] {
        let function = Interpolator::new(&patch, &east, method).unwrap();
        assert_close(function.at([13.000_04, 52.000_05]).unwrap().unwrap(), 0.4, 1e-5);
        assert_eq!(
            [[14.0, 52.0], [-166.999_96, -52.000_05]].map(|far| function.at(far)),
            [Ok(None), Ok(None)]
        );
    }
}

#[test]
fn repeats_give_their_mean_and_a_missing_value_is_named() {
    let exact = [[0, 0], [3, 0], [0, 0], [0, 3], [3, 0], [0, 0]]
        .map(|site| site.map(|x| BigRational::new(x.into(), 3.into())));
    let diagram = Voronoi::new(Euclidean, &exact).unwrap();
    for method in METHODS {
        let function =
            Interpolator::new(&diagram, &[1.0, 5.0, 2.0, 0.0, 5.0, 6.0], method).unwrap();
        assert_eq!(function.at(&exact[0]), Ok(Some(3.0)));
        assert_eq!(function.disagreements(), [(2.into(), 0.into()), (5.into(), 0.into())]);
    }
    let refusal = |values: &[f64]| {
        Interpolator::new(&diagram, values, Interpolation::Linear).unwrap_err().to_string()
    };
    assert!(
        refusal(&[0.0, 0.0, 0.0, f64::NAN, 0.0, 0.0]).contains("site 3")
            && refusal(&[0.0]).contains("6")
    );
    assert!(
        Interpolator::new(
            &Voronoi::new(HalfPlane, [[0, 1]]).unwrap(),
            &[0.0],
            Interpolation::Linear
        )
        .is_err()
    );
}

#[test]
fn a_raster_has_the_value_at_the_middle_of_each_pixel() {
    let (sites, grid) = (scatter(300, 1), Grid::new([-0.1, 0.0], [1.1, 0.95], 0.02).unwrap());
    let (diagram, values) = (Voronoi::new(Euclidean, &sites).unwrap(), scatter(150, 2).concat());
    assert_eq!((grid.columns(), grid.rows()), (60, 48));
    for method in METHODS {
        let function = Interpolator::new(&diagram, &values, method).unwrap();
        for (pixel, value) in function.raster(&grid).unwrap().into_iter().enumerate() {
            let middle = [-0.09 + 0.02 * (pixel % 60) as f64, 0.94 - 0.02 * (pixel / 60) as f64];
            let nearest = values[diagram.nearest(middle).unwrap().unwrap().0.index()];
            match function.at(middle).unwrap() {
                Some(single) => assert_close(
                    value,
                    if method == Interpolation::Nearest { nearest } else { single },
                    1e-9,
                ),
                None => assert!(value.is_nan()),
            }
        }
    }
}

#[test]
fn a_mapped_site_relaxes_to_the_centroid_in_its_base() {
    let logarithms = equidist::space::Mapped::new(Euclidean, |point| point.map(f64::ln));
    let clip = Clip::rectangle([1.0; 2], [4.0, 9.0]).unwrap();
    assert!(relax_in(&logarithms, [[3, 2]], &clip, 1).is_err());
    let domain = equidist::Domain::rectangle([0.0; 2], [f64::INFINITY; 2]);
    let space = logarithms.with_inverse(|point| point.map(f64::exp), domain);
    let [x, y] = relax_in(space, [[3, 2]], &clip, 1).unwrap()[0];
    assert!((x - 2.0).hypot(y - 3.0) < 1e-12, "{x}, {y}");
}

/// The centroid of a region is where the integral of 1 − cos d, or of cosh d − 1, is least.
#[test]
fn a_relaxed_site_has_the_least_energy() {
    type Energy = fn(f64) -> f64;
    let energies: [(&dyn Geometry, Energy); 6] = [
        (&Sphere, |d| -d.cos()),
        (&HalfPlane, f64::cosh),
        (&PoincareDisk, f64::cosh),
        (&equidist::Klein, f64::cosh),
        (&equidist::NativePolar, f64::cosh),
        (&equidist::Fisher, |d| (d / std::f64::consts::SQRT_2).cosh()),
    ];
    for (space, energy) in energies {
        let at = |[u, v]: Point| {
            [0, 1].map(|i| {
                space.view()[0][i]
                    + (space.view()[1][i] - space.view()[0][i]) * [0.5 + 0.25 * u, 0.4 + 0.3 * v][i]
            })
        };
        let clip = Clip::rectangle(at([0.0; 2]), at([1.0; 2])).unwrap();
        let site = relax_in(space, [space.place([0.3; 2])], &clip, 1).unwrap()[0];
        let total = |site: Point| {
            let part =
                |[u, v]: Point| {
                    let ring = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]
                        .map(|[i, j]| at([(u + i) / 60.0, (v + j) / 60.0]));
                    space.polygon_area(&ring)
                        * energy(space.metric(
                            site,
                            space.unpicture(at([(u + 0.5) / 60.0, (v + 0.5) / 60.0])),
                        ))
                };
            grid(60).into_iter().map(part).sum::<f64>()
        };
        let step = 0.003 * (at([1.0; 2])[0] - at([0.0; 2])[0]);
        for [x, y] in [[step, 0.0], [-step, 0.0], [0.0, step], [0.0, -step]] {
            assert!(
                total([site[0] + x, site[1] + y]) > total(site),
                "{site:?} in {:?}",
                space.view()
            );
        }
    }
    assert!(
        relax_in(PoincareDisk, [[0.1, 0.2]], &Clip::default(), 1)
            .unwrap_err()
            .to_string()
            .contains("rim")
    );
}
