//! Outlines, proximity graphs and centre lines against their definitions.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use equidist::{Clip, Euclidean, LInfinity, MedialAxis, Polygon, SiteId, Voronoi};

use crate::every_space::build;
use crate::geometries::Geometry;
use crate::support::{Layout, Point, assert_close, check, grid, scatter};

fn pairs(edges: Vec<[SiteId; 2]>) -> BTreeSet<[usize; 2]> {
    let set: BTreeSet<_> = edges.iter().map(|edge| edge.map(SiteId::index)).collect();
    assert_eq!(set.len(), edges.len(), "an edge is listed twice");
    set
}

pub fn graphs_agree_with_brute_force(space: &dyn Geometry, layout: &[Point]) {
    let (diagram, sites) = build(space, layout);
    if !space.is_metric() {
        return assert!(diagram.relative_graph().is_err() && diagram.gabriel_graph().is_err());
    }
    let firsts: Vec<usize> = diagram
        .cells()
        .filter(|cell| cell.duplicate_of().is_none())
        .map(|cell| cell.id().index())
        .collect();
    let (relative, gabriel) =
        (pairs(diagram.relative_graph().unwrap()), diagram.gabriel_graph().map(pairs));
    let site = |i: usize| diagram.cell(i).unwrap().site();
    for [a, b] in
        firsts.iter().flat_map(|&a| firsts.iter().filter(move |&&b| a < b).map(move |&b| [a, b]))
    {
        let (others, distance) =
            (firsts.iter().filter(|&&c| c != a && c != b), |a: usize, b: usize| {
                space.metric(sites[a], sites[b])
            });
        let margin = others
            .clone()
            .map(|&c| distance(a, c).max(distance(b, c)) - distance(a, b))
            .fold(f64::MAX, f64::min);
        // Without a Gabriel graph, balls have flat sides. Their distances are exact here, and their ties must be right.
        if margin.abs() > 1e-9 || gabriel.is_err() {
            assert_eq!(relative.contains(&[a, b]), margin >= 0.0, "{a} and {b} of {sites:?}");
        }
        let (Ok(gabriel), None) = (&gabriel, space.period()) else { continue };
        // The middle of the geodesic is found by bisection.
        let path = space.geodesic(site(a), site(b)).flatten([-1e3; 2], [1e3; 2], 1e-4).unwrap();
        let lead = |point: Point| {
            space.metric(sites[a], space.unpicture(point))
                - space.metric(sites[b], space.unpicture(point))
        };
        let Some(&[mut from, mut to]) = path
            .iter()
            .flat_map(|line| line.windows(2))
            .find(|side| lead(side[0]) * lead(side[1]) <= 0.0)
        else {
            continue;
        };
        for _ in 0..30 {
            let middle = [0, 1].map(|i| from[i].midpoint(to[i]));
            *(if lead(middle) < 0.0 { &mut from } else { &mut to }) = middle;
        }
        let margin = others
            .map(|&c| space.metric(sites[c], space.unpicture(from)) - distance(a, b) / 2.0)
            .fold(f64::MAX, f64::min);
        assert!(
            margin.abs() < 1e-2 || gabriel.contains(&[a, b]) == (margin > 0.0),
            "{a} and {b} of {sites:?}"
        );
    }
}

#[test]
fn a_grid_has_its_rows_and_columns_and_in_l_infinity_both_diagonals() {
    let (round, square) =
        (Voronoi::new(Euclidean, grid(5)).unwrap(), Voronoi::new(LInfinity, grid(5)).unwrap());
    assert_eq!(
        [round.gabriel_graph(), round.relative_graph(), square.relative_graph()]
            .map(|edges| edges.unwrap().len()),
        [40, 40, 72]
    );
}

#[test]
fn an_outline_is_the_union_of_the_small_triangles_and_by_default_the_least_whole_one() {
    fn property(Layout(sites): Layout) {
        let diagram = Voronoi::new(Euclidean, &sites).unwrap();
        let triangles: Vec<(f64, f64)> = (diagram.triangles())
            .map(|corners| {
                let [a, b, c] = corners.map(|site| sites[site.index()]);
                let area = Polygon::new(vec![a, b, c], vec![]).area();
                (
                    Euclidean.metric(a, b) * Euclidean.metric(b, c) * Euclidean.metric(c, a)
                        / (4.0 * area),
                    area,
                )
            })
            .collect();
        let is_whole = |radius: f64| {
            let shape = diagram.outline(Some(radius)).unwrap();
            let inside = triangles.iter().map(|triangle| triangle.0 <= radius * (1.0 + 1e-11));
            let covered: BTreeSet<SiteId> = diagram
                .triangles()
                .zip(inside)
                .filter(|pair| pair.1)
                .flat_map(|pair| pair.0)
                .collect();
            shape.polygons().len() == 1
                && covered.len() == sites.len() - diagram.duplicates().count()
        };
        let least = diagram.outline(None).unwrap();
        assert!(
            triangles.is_empty()
                || (is_whole(least.radius())
                    && least == diagram.outline(Some(least.radius())).unwrap())
        );
        for radius in triangles.iter().map(|triangle| triangle.0 * (1.0 + 1e-9)) {
            let shape = diagram.outline(Some(radius)).unwrap();
            let area = triangles
                .iter()
                .filter(|triangle| triangle.0 <= radius)
                .map(|triangle| triangle.1)
                .sum();
            assert_close(shape.polygons().iter().map(Polygon::area).sum(), area, 1e-9);
            assert!(Clip::polygons(shape.polygons().to_vec()).is_ok());
            assert!(radius >= least.radius() || !is_whole(radius));
        }
    }
    check(150, property as fn(Layout));
    // The circumradius is half of the hypotenuse.
    let right = Voronoi::new(Euclidean, [[0_i64, 0], [3, 0], [0, 4]]).unwrap();
    assert_eq!(right.outline(None).unwrap().radius(), 2.5);
    assert!(
        right.outline(Some(2.5_f64.next_down())).unwrap().polygons().is_empty()
            && right.outline(Some(-1.0)).is_err()
    );
}

/// The lines are inside, in one piece, with a loop for each hole, and as far from the border as they say.
fn verify_axis(polygon: &Polygon, axis: &MedialAxis, loops: usize, spacing: f64) {
    let border: Vec<[Point; 2]> = polygon
        .rings()
        .flat_map(|ring| (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]]))
        .collect();
    let clearance = |point: Point| {
        let gap = |&[a, b]: &[Point; 2]| {
            let share = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]))
                / Euclidean.metric(a, b).powi(2);
            Euclidean.metric(point, [0, 1].map(|i| a[i] + share.clamp(0.0, 1.0) * (b[i] - a[i])))
        };
        border.iter().map(gap).fold(f64::MAX, f64::min)
    };
    let mut pieces: BTreeMap<[u64; 2], usize> = BTreeMap::new();
    for (number, line) in axis.lines().iter().enumerate() {
        for (&point, &radius) in line.points().iter().zip(line.radii()) {
            assert!(
                polygon.contains(point)
                    && (radius - clearance(point)).abs() <= 0.2 * spacing.min(radius) + 1e-12,
                "{point:?}: {radius}"
            );
        }
        assert!(
            line.points()
                .windows(2)
                .all(|side| polygon.contains([0, 1].map(|i| side[0][i].midpoint(side[1][i]))))
        );
        let ends = [line.points()[0], line.points()[line.points().len() - 1]];
        let [from, to] = ends.map(|end| *pieces.entry(end.map(f64::to_bits)).or_insert(number));
        pieces.values_mut().filter(|piece| **piece == from).for_each(|piece| *piece = to);
    }
    assert_eq!(pieces.values().collect::<BTreeSet<_>>().len(), 1, "{polygon:?}");
    assert_eq!(axis.lines().len() + 1 - pieces.len(), loops, "{polygon:?}");
    let circle = axis.largest_circle().unwrap();
    assert!((circle.radius() - clearance(circle.center())).abs() < 1e-12);
    let probes = scatter(300, 1)
        .into_iter()
        .map(|unit| unit.map(|x| 20.0 * x - 10.0))
        .filter(|&probe| polygon.contains(probe));
    assert!(probes.map(clearance).all(|radius| radius <= circle.radius() + spacing / 2.0));
}

#[test]
fn a_polygon_has_one_centre_line_however_narrow_it_is() {
    let spiky = (0..40).map(|seed| {
        let corner = |([u, _], i): (Point, i32)| {
            Point::from((-TAU * f64::from(i) / 30.0).sin_cos())
                .map(|x| x * (1e-4 + 9.0 * u.powi(3)))
        };
        (Polygon::new(scatter(30, seed).into_iter().zip(0..).map(corner).collect(), vec![]), 0)
    });
    let square = |half: f64| vec![[-half, -half], [half, -half], [half, half], [-half, half]];
    let necks = [1e-1, 1e-5, 1e-11].map(|gap| {
        (
            Polygon::new(
                vec![
                    [-9.0, 0.0],
                    [0.3, 1.0],
                    [9.0, 0.0],
                    [9.0, 3.0],
                    [0.3, 1.0 + gap],
                    [-9.0, 3.0],
                ],
                vec![],
            ),
            0,
        )
    });
    let others = [
        (Polygon::new(square(9.0), vec![]), 0),
        (Polygon::new(square(9.0), vec![square(8.9999)]), 1),
        (Polygon::new(vec![[-9.0, 0.1], [9.0, 1.3], [8.7, 1.2801]], vec![]), 0),
        // A hole that touches the middle of a side is no island.
        (Polygon::new(square(9.0), vec![vec![[0.3, -9.0], [3.0, 0.0], [-3.0, 0.0]]]), 0),
    ];
    for (polygon, loops) in spiky.chain(necks).chain(others) {
        for spacing in [0.3, 50.0] {
            verify_axis(
                &polygon,
                &MedialAxis::centerline(&polygon, spacing).unwrap(),
                loops,
                spacing,
            );
            verify_axis(
                &polygon,
                &MedialAxis::new(Euclidean, &polygon, spacing, 0.0).unwrap(),
                loops,
                spacing,
            );
        }
    }
}

#[test]
fn a_centre_line_runs_into_sharp_corners_but_not_into_blunt_ones() {
    let pencil =
        Polygon::new(vec![[0.0, -1.0], [10.0, -1.0], [16.0, 0.0], [10.0, 1.0], [0.0, 1.0]], vec![]);
    let axis = MedialAxis::centerline(&pencil, 0.05).unwrap();
    let [line] = axis.lines() else { panic!("{} lines", axis.lines().len()) };
    let xs = || line.points().iter().map(|point| point[0]);
    assert!((xs().fold(f64::MAX, f64::min) - 1.0).abs() < 0.05 && xs().fold(0.0, f64::max) > 15.9);
    assert!(line.points().iter().all(|point| point[1].abs() < 0.01));
}

#[test]
fn the_relative_graph_has_every_tie_of_a_ball_with_flat_sides() {
    let (mut rng, hexagon) = (
        fastrand::Rng::with_seed(1),
        equidist::Polygonal::new([[1, 0], [1, 1], [0, 1], [-1, 0], [-1, -1], [0, -1]]).unwrap(),
    );
    for _ in 0..400 {
        // Sites on a few lines along the sides of balls, and some others.
        let mut layout: Vec<Point> =
            (0..rng.usize(..6)).map(|_| [rng.i32(0..16), rng.i32(0..16)].map(f64::from)).collect();
        for _ in 0..rng.usize(1..4) {
            let ([x, y], [u, v]) = (
                [rng.i32(4..12), rng.i32(4..12)],
                rng.choice([[1, 0], [0, 1], [1, 1], [1, -1]]).unwrap(),
            );
            layout.extend(
                (-5..6).filter(|_| rng.bool()).map(|i| [x + i * u, y + i * v].map(f64::from)),
            );
        }
        layout.iter_mut().flatten().for_each(|x| *x /= 8.0);
        [&equidist::L1 as &dyn Geometry, &LInfinity, &hexagon]
            .into_iter()
            .for_each(|space| graphs_agree_with_brute_force(space, &layout));
    }
}
