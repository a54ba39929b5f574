//! Constrained triangulations and their refinement, against their definitions.

use std::collections::{BTreeMap, BTreeSet};

use equidist::{
    ConstrainedDelaunay, Error, Euclidean, Figure, HalfPlane, Interpolator, PoincareDisk, Polygon,
    Refinement, Space, Sphere, Torus, TriangleMesh,
};

use crate::liar::Liar;
use crate::mesh_laws::{Point, area, least_angle, verify_mesh};
use crate::support::{assert_close, grid, scatter};

const SQUARE: [Point; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];

fn polygon(rings: &[&[Point]]) -> Figure {
    Figure::polygon(Polygon::new(
        rings[0].to_vec(),
        rings[1..].iter().map(|ring| ring.to_vec()).collect(),
    ))
}

fn pairs(count: usize, points: usize, rng: &mut fastrand::Rng) -> Vec<[usize; 2]> {
    (0..count).map(|_| [rng.usize(..points), rng.usize(..points)]).collect()
}

/// Points in general position, on a lattice, on a lattice that rounding has bent, and at a map offset.
fn layout(seed: u64) -> Vec<Point> {
    match seed % 4 {
        0 => scatter(30, seed),
        1 => grid(6),
        2 => grid(6).into_iter().map(|[x, y]| [0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x]).collect(),
        _ => grid(6).into_iter().map(|[x, y]| [5e5 + 0.1 * x, 4e6 + 0.1 * y]).collect(),
    }
}

fn by_places(mesh: &TriangleMesh) -> BTreeSet<BTreeSet<[u64; 2]>> {
    mesh.triangles()
        .iter()
        .map(|corners| {
            corners.map(|corner| mesh.points()[corner as usize].map(f64::to_bits)).into()
        })
        .collect()
}

fn total_area(mesh: &TriangleMesh) -> f64 {
    mesh.triangles().iter().map(|&corners| area(mesh, corners)).sum()
}

/// Asserts that the edges of each input segment make a path between its ends.
fn verify_sources(mesh: &TriangleMesh, segments: &[[u32; 2]]) {
    let mut odd = vec![BTreeSet::new(); segments.len()];
    let input = (0..)
        .zip(segments)
        .map(|(source, ends)| (source, ends.map(|end| mesh.input_points()[end as usize])));
    let edges = mesh
        .segments()
        .iter()
        .zip(mesh.sources())
        .flat_map(|(&ends, sources)| sources.iter().map(move |&source| (source, ends)));
    for (source, ends) in edges.chain(input) {
        ends.into_iter().for_each(|end| {
            _ = odd[source as usize].insert(end) || odd[source as usize].remove(&end)
        });
    }
    assert!(odd.iter().all(BTreeSet::is_empty) && mesh.omitted().is_empty());
}

#[test]
fn any_segments_give_the_same_constrained_triangles_in_any_order_and_one_at_a_time() {
    for seed in 0..200 {
        let (points, rng) = (layout(seed), &mut fastrand::Rng::with_seed(seed));
        let segments = pairs(seed as usize / 4 % 25, points.len(), rng);
        let bulk = ConstrainedDelaunay::new(Euclidean, &points, segments.clone()).unwrap();
        let mesh = bulk.mesh().unwrap();
        verify_mesh(&Euclidean, &mesh);
        verify_sources(&mesh, bulk.segments());
        assert_eq!(mesh.points()[..points.len()], points);
        for (ends, sources) in mesh.segments().iter().zip(mesh.sources()) {
            let ([a, b], [x, y]) = (
                segments[sources[0] as usize].map(|end| points[end]),
                mesh.points()[ends[1] as usize],
            );
            assert!(
                ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])).abs()
                    < 1e-13 * (1.0 + y.abs()),
                "seed {seed}"
            );
        }

        let mut singly = ConstrainedDelaunay::new(Euclidean, points.iter().rev(), []).unwrap();
        for &[a, b] in segments.iter().rev() {
            singly.insert_segment([b, a].map(|end| points.len() - 1 - end)).unwrap();
        }
        assert_eq!(by_places(&singly.mesh().unwrap()), by_places(&mesh), "seed {seed}");
        if seed % 5 == 0 {
            let bounds = Refinement::default().min_angle(20.0).max_area(total_area(&mesh) / 50.0);
            let fine = bulk.refine(&bounds).unwrap();
            verify_mesh(&Euclidean, &fine);
            verify_sources(&fine, bulk.segments());
            assert_eq!(
                by_places(&singly.refine(&bounds).unwrap()),
                by_places(&fine),
                "seed {seed}"
            );
            assert!(
                fine.triangles()
                    .iter()
                    .all(|&corners| area(&fine, corners) <= total_area(&mesh) / 49.999),
                "seed {seed}"
            );
        }
    }
}

/// Tries segments one at a time. Those that are refused must cross the one that the error names.
fn verify_geodesics(space: impl Space + Copy, points: &[Point], seed: u64) {
    let site = |point: usize| space.site(points[point]).unwrap();
    let mut constrained = ConstrainedDelaunay::new(space, points, []).unwrap();
    for ends in pairs(30, points.len(), &mut fastrand::Rng::with_seed(seed)) {
        if let Err(error) = constrained.insert_segment(ends) {
            let Error::Crossing { segments: [other, own], .. } = error else { panic!("{error}") };
            let other = constrained.segments()[other].map(|end| end as usize);
            let parts = |[a, b]: [usize; 2], [c, d]: [usize; 2]| {
                space.turn([&site(a), &site(b), &site(c)])
                    != space.turn([&site(a), &site(b), &site(d)])
            };
            assert!(
                own == constrained.segments().len() && parts(ends, other) && parts(other, ends)
            );
        }
    }
    let mesh = constrained.mesh().unwrap();
    verify_mesh(&space, &mesh);
    verify_sources(&mesh, constrained.segments());
    // By Euler's formula, and since all sides on the border turn one way, the triangles fill the hull.
    let sides: BTreeSet<[u32; 2]> =
        mesh.triangles().iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
    assert!(
        mesh.segments().iter().all(|&[a, b]| sides.contains(&[a, b]) || sides.contains(&[b, a]))
    );
    let border: BTreeMap<u32, u32> =
        sides.iter().filter(|&&[a, b]| !sides.contains(&[b, a])).map(|&[a, b]| (a, b)).collect();
    assert_eq!(
        mesh.triangles().len() + border.len() + if border.is_empty() { 4 } else { 2 },
        2 * points.len()
    );
    assert!(border.iter().all(|(&a, &b)| {
        space.turn([&site(a as usize), &site(b as usize), &site(border[&b] as usize)]).is_ge()
    }));
    let segments = constrained.segments().iter().map(|ends| ends.map(|end| end as usize));
    assert_eq!(
        by_places(&ConstrainedDelaunay::new(space, points, segments).unwrap().mesh().unwrap()),
        by_places(&mesh)
    );
}

#[test]
fn geodesics_constrain_the_sphere_and_the_hyperbolic_plane() {
    for seed in 0..60 {
        let placed = |place: fn(Point) -> Point| {
            scatter(25, seed).into_iter().map(place).collect::<Vec<_>>()
        };
        verify_geodesics(Sphere, &placed(|[u, v]| [360.0 * u - 180.0, 180.0 * v - 90.0]), seed);
        verify_geodesics(
            Sphere,
            &placed(|[u, v]| [150.0 + 60.0 * u - 360.0 * (u + 0.5).floor(), 80.0 * v]),
            seed,
        );
        verify_geodesics(HalfPlane, &placed(|[u, v]| [9.0 * u, 0.1 + v]), seed);
        verify_geodesics(
            HalfPlane,
            &grid(5).into_iter().map(|[x, y]| [x, y + 1.0]).collect::<Vec<_>>(),
            seed,
        );
        verify_geodesics(PoincareDisk, &placed(|[u, v]| [0.6 + 0.2 * u, v - 0.5]), seed);
    }
}

#[test]
fn any_chord_of_a_convex_ring_constrains_a_part_of_the_sphere() {
    let ring = (0..12)
        .map(|step| f64::from(step) / 2.0)
        .map(|angle| [30.0 * angle.cos(), 20.0 * angle.sin()]);
    let inner = scatter(20_000, 1).into_iter().map(|point| point.map(|x| 9.0 * x));
    verify_geodesics(Sphere, &ring.clone().chain(inner).collect::<Vec<_>>(), 0);
    (0..20).for_each(|seed| verify_geodesics(Sphere, &ring.clone().collect::<Vec<_>>(), seed));
}

#[test]
fn a_polygon_on_the_sphere_keeps_its_smaller_side() {
    let cap = [[0.0, -60.0], [120.0, -60.0], [-120.0, -60.0]];
    let island = [[10.0, 50.0], [40.0, 50.0], [25.0, 70.0]];
    let around = scatter(40, 1)
        .into_iter()
        .map(|[u, v]| Figure::point([360.0 * u - 180.0, 80.0 * v - 40.0]));
    let figures: Vec<Figure> =
        [polygon(&[&cap]), polygon(&[&island])].into_iter().chain(around).collect();
    let mesh = ConstrainedDelaunay::from_figures(Sphere, &figures).unwrap().mesh().unwrap();
    let found: BTreeSet<_> = mesh
        .triangles()
        .iter()
        .zip(mesh.figures())
        .map(|(corners, &figure)| (figure, corners.iter().sum::<u32>()))
        .collect();
    assert_eq!((found, mesh.triangles().len()), ([(0, 3), (1, 12)].into(), 2));
}

#[test]
fn each_triangle_knows_the_first_polygon_that_holds_it_by_the_even_odd_rule() {
    for seed in 0..60 {
        let (points, rng) = (layout(seed / 2 * 4 + seed % 2), &mut fastrand::Rng::with_seed(seed));
        let mut ring =
            || (0..rng.usize(3..6)).map(|_| points[rng.usize(..points.len())]).collect::<Vec<_>>();
        let rings: Vec<[Vec<Point>; 2]> = (0..3).map(|_| [ring(), ring()]).collect();
        let mut figures: Vec<Figure> =
            rings.iter().map(|[outer, inner]| polygon(&[outer, inner])).collect();
        figures.push(polygon(&[&SQUARE.map(|corner| corner.map(|x| 20.0 * x - 9.0))]));
        let mesh = ConstrainedDelaunay::from_figures(Euclidean, &figures).unwrap().mesh().unwrap();
        assert_close(total_area(&mesh), 400.0, 1e-12);
        for (&corners, &figure) in
            mesh.triangles().iter().zip(mesh.figures()).filter(|pair| area(&mesh, *pair.0) > 1e-9)
        {
            let [x, y] = [0, 1].map(|axis| {
                corners
                    .iter()
                    .map(|&corner| mesh.points()[corner as usize][axis] / 3.0)
                    .sum::<f64>()
            });
            let is_passed = |(a, b): &(&Point, &Point)| {
                (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1])
            };
            let passes = |ring: &Vec<Point>| {
                ring.iter().zip(ring.iter().cycle().skip(1)).filter(is_passed).count()
            };
            assert_eq!(
                rings
                    .iter()
                    .position(|rings| rings.iter().map(passes).sum::<usize>() % 2 == 1)
                    .unwrap_or(3),
                figure as usize
            );
        }
    }
}

#[test]
fn holes_at_points_empty_their_regions() {
    let points = [
        SQUARE.map(|corner| corner.map(|x| 4.0 * x)),
        SQUARE.map(|corner| corner.map(|x| x + 1.0)),
    ]
    .concat();
    let sides = (0..8).map(|corner| [corner, corner / 4 * 4 + (corner + 1) % 4]);
    let plate =
        ConstrainedDelaunay::new(Euclidean, points.iter().chain([&[9.0, 2.0]]), sides).unwrap();
    assert_eq!(
        total_area(&plate.enclosed([[1.5, 1.5], [99.0, 0.0]]).unwrap().mesh().unwrap()),
        15.0
    );
}

#[test]
fn without_sharp_corners_every_triangle_meets_the_bounds() {
    for seed in 0..40 {
        let (angle, unit) =
            ([20.0, 28.0, 28.0, 30.0][seed as usize % 4], [1.0, 1e-100, 1e100][seed as usize % 3]);
        let scaled = |point: Point| point.map(|x| x * unit);
        let hole = [[0.3, 0.3], [0.5, 0.3], [0.4, 0.3 + 0.1 * 3_f64.sqrt()]].map(scaled);
        let mut figures = vec![
            polygon(&[&SQUARE.map(scaled), &hole]),
            Figure::polyline([[0.1, 0.9], [0.9, 0.999]].map(scaled)),
        ];
        figures.extend(
            scatter(seed as usize, seed)
                .into_iter()
                .chain([[0.7, 1e-9]])
                .map(scaled)
                .map(Figure::point),
        );
        let size = |[x, _]: Point| (0.001 + 0.1 * x / unit) * unit * unit;
        let bounds = Refinement::default().min_angle(angle).size(&size);
        let mesh = ConstrainedDelaunay::from_figures(Euclidean, &figures)
            .unwrap()
            .refine(&bounds)
            .unwrap();
        verify_mesh(&Euclidean, &mesh);
        assert_close(total_area(&mesh) / unit / unit, 1.0 - 0.01 * 3_f64.sqrt(), 1e-12);
        for &corners in mesh.triangles() {
            let x = corners.iter().map(|&corner| mesh.points()[corner as usize][0] / 3.0).sum();
            assert!(
                least_angle(&mesh, corners) > angle - 1e-9
                    && area(&mesh, corners) <= 1.000_001 * size([x, 0.0]),
                "seed {seed}"
            );
        }
        assert!(mesh.coarse().is_empty());
    }
}

#[test]
fn thin_triangles_at_sharp_corners_are_few_and_are_listed() {
    for (slope, angle) in [(0.002, 20.0), (0.05, 28.0), (0.3, 33.0), (0.9, 28.0)] {
        let wedge = polygon(&[&[[0.0, 0.0], [1.0, 0.0], [0.7, 0.7 * slope]]]);
        let mesh = ConstrainedDelaunay::from_figures(Euclidean, &[wedge])
            .unwrap()
            .refine(&Refinement::default().min_angle(angle))
            .unwrap();
        let thin: Vec<u32> = (0..)
            .zip(mesh.triangles())
            .filter(|pair| least_angle(&mesh, *pair.1) < angle)
            .map(|pair| pair.0)
            .collect();
        assert_eq!(mesh.coarse(), thin);
        assert!(
            thin.iter().map(|&thin| area(&mesh, mesh.triangles()[thin as usize])).sum::<f64>()
                < 0.2 * total_area(&mesh)
        );
    }
}

#[test]
fn borders_that_nearly_coincide_are_not_filled_with_tiny_triangles() {
    for gap in [0.0, 1e-15, 1e-12, 1e-9] {
        let line = |from: f64, to: f64, lift: f64| {
            Figure::polyline([from, 0.5, to].map(|x| [x, 0.1 + 0.77 * x + lift]))
        };
        let figures = [
            polygon(&[&SQUARE]),
            Figure::polyline([[0.1, 0.177], [0.9, 0.793]]),
            line(0.2, 0.8, gap),
            line(0.3, 0.95, -gap),
        ];
        let mesh = ConstrainedDelaunay::from_figures(Euclidean, &figures)
            .unwrap()
            .refine(&Refinement::default().min_angle(25.0).max_area(0.01))
            .unwrap();
        verify_mesh(&Euclidean, &mesh);
        let thin: f64 =
            mesh.coarse().iter().map(|&thin| area(&mesh, mesh.triangles()[thin as usize])).sum();
        assert!(
            mesh.triangles().len() < 20_000 && thin < 0.05,
            "{gap}: {} triangles, {thin} thin",
            mesh.triangles().len()
        );
    }
}

#[test]
fn what_cannot_be_done_is_refused() {
    let square = ConstrainedDelaunay::new(Euclidean, SQUARE, []).unwrap();
    let refusal = |bounds: Refinement<'_>| square.refine(&bounds).unwrap_err().to_string();
    let bounds = Refinement::default();
    assert!(refusal(bounds.min_angle(40.0)).contains("from 0 to 33 degrees"));
    assert!(refusal(bounds.max_area(1e-12)).contains("triangles, but the limit is 50000000"));
    assert!(refusal(bounds.size(&|_| 1e-300).max_triangles(999)).contains("the limit is 999"));
    assert!(refusal(bounds.size(&|_| f64::NAN)).starts_with("the size function is NaN at"));
    assert!(
        ConstrainedDelaunay::new(Euclidean, SQUARE, [[0, 4]])
            .unwrap_err()
            .to_string()
            .contains("4 in segment 0")
    );
    assert!(ConstrainedDelaunay::new(Torus::new(2.0, 2.0).unwrap(), SQUARE, []).is_err());
    assert!(ConstrainedDelaunay::new(Sphere, SQUARE, []).unwrap().refine(&bounds).is_err());
    assert_eq!(
        ConstrainedDelaunay::new(Sphere, SQUARE, [[0, 1], [0, 2], [1, 3]]).unwrap_err().to_string(),
        "segment 1, from (0.0, 0.0) to (1.0, 1.0), crosses segment 2, from (1.0, 0.0) to (0.0, 1.0); only in the Euclidean plane may they cross"
    );
}

#[test]
fn points_on_one_line_have_segments_and_no_triangles() {
    for count in 0..5 {
        let line = ConstrainedDelaunay::new(
            Euclidean,
            (0..count).map(|i| [i as f64; 2]),
            (count > 0).then(|| [0, count - 1]),
        )
        .unwrap();
        for mesh in
            [line.mesh().unwrap(), line.refine(&Refinement::default().min_angle(20.0)).unwrap()]
        {
            assert_eq!(
                (mesh.triangles().len(), mesh.segments().len()),
                (0, count.saturating_sub(1))
            );
        }
    }
}

#[test]
fn any_answers_give_a_valid_mesh() {
    let mut inserted = 0;
    for seed in 0..600 {
        let points = if seed % 3 == 0 { grid(6) } else { scatter(30, seed) };
        let mut constrained = ConstrainedDelaunay::new(Liar::new(seed), &points, []).unwrap();
        for ends in pairs(20, points.len(), &mut fastrand::Rng::with_seed(seed)) {
            assert!(matches!(
                constrained.insert_segment(ends),
                Ok(_) | Err(Error::Crossing { .. })
            ));
        }
        let mesh = constrained.mesh().unwrap();
        let sides: BTreeSet<[u32; 2]> =
            mesh.triangles().iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        assert!(
            sides.len() == 3 * mesh.triangles().len()
                && sides.iter().all(|side| side[0] != side[1]),
            "seed {seed}"
        );
        let border = sides.iter().filter(|&&[a, b]| !sides.contains(&[b, a])).count();
        assert!(
            sides.is_empty() || mesh.triangles().len() + border + 2 <= 2 * points.len(),
            "seed {seed}"
        );
        inserted += mesh.segments().len();
        let ring = ConstrainedDelaunay::from_figures(Liar::new(seed), &[polygon(&[&points[..7]])]);
        assert!(ring.is_err() || ring.unwrap().mesh().unwrap().triangles().len() < 10);
    }
    assert!(inserted > 1000);
}

#[test]
fn break_lines_keep_a_ridge_and_meet_at_their_mean() {
    let ridge = |[x, _]: Point| 1.0 - (2.0 * x - 1.0).abs();
    let sites = [SQUARE.to_vec(), scatter(60, 3)].concat();
    let values: Vec<f64> = sites.iter().copied().map(ridge).collect();
    let function =
        Interpolator::with_breaks(&sites, &values, &[vec![[0.5, 0.0, 1.0], [0.5, 1.0, 1.0]]])
            .unwrap();
    let places = scatter(500, 4);
    places
        .iter()
        .zip(function.at_each(&places).unwrap())
        .for_each(|(&place, value)| assert_close(1.0 + value, 1.0 + ridge(place), 1e-12));

    let lines = [
        vec![[0.0, 0.0, f64::NAN], [1.0, 1.0, f64::NAN]],
        vec![[1.0, 0.0, f64::NAN], [0.0, 1.0, f64::NAN]],
    ];
    assert_eq!(
        Interpolator::with_breaks(SQUARE, &[0.0, 4.0, 2.0, 6.0], &lines).unwrap().at([0.5, 0.5]),
        Ok(Some(3.0))
    );
    assert!(
        Interpolator::with_breaks(SQUARE, &[0.0; 4], &[vec![[2.0, 0.0, f64::NAN]]])
            .unwrap_err()
            .to_string()
            .contains("break line 0")
    );
}
