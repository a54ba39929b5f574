//! Queries against brute force.

use std::f64::consts::{PI, TAU};

use equidist::{
    Clip, Euclidean, HalfPlane, L1, PoincareDisk, Polygon, Space, Sphere, Voronoi, relax,
};

use crate::counting::Counting;
use crate::every_space::build;
use crate::geometries::Geometry;
use crate::oracle::distances;
use crate::support::{Layout, Point, assert_close, check, grid, scatter};

/// Prim's method on all pairs.
fn tree_length(count: usize, distance: impl Fn(usize, usize) -> f64) -> f64 {
    let (mut outside, mut total): (Vec<(f64, usize)>, f64) =
        ((1..count).map(|i| (distance(0, i), i)).collect(), 0.0);
    while let Some(place) =
        (0..outside.len()).min_by(|&a, &b| outside[a].0.total_cmp(&outside[b].0))
    {
        let (length, joined) = outside.swap_remove(place);
        total += length;
        outside.iter_mut().for_each(|(best, i)| *best = best.min(distance(joined, *i)));
    }
    total
}

pub fn queries_agree_with_brute_force(space: &dyn Geometry, layout: &[Point]) {
    let (diagram, sites) = build(space, layout);
    let lattice = grid(3).into_iter().map(|point| point.map(|x| 0.375 * x + 0.125));
    let queries: Vec<Point> =
        scatter(5, 1).into_iter().chain(lattice).map(|unit| space.place(unit)).collect();
    let batch = diagram.nearest_each(&queries).unwrap();
    let (triples, k) = (diagram.k_nearest_each(&queries, 3).unwrap(), sites.len().min(3));
    assert_eq!(triples.len(), k * queries.len());
    for (i, &query) in queries.iter().enumerate() {
        let mut truth: Vec<f64> = sites.iter().map(|&site| space.metric(site, query)).collect();
        let all = diagram.k_nearest(query, usize::MAX).unwrap();
        all.iter().for_each(|&(site, distance)| assert_close(distance, truth[site.index()], 1e-9));
        truth.sort_by(f64::total_cmp);
        assert_eq!(all.len(), sites.len());
        all.iter().zip(&truth).for_each(|(found, &distance)| assert_close(found.1, distance, 1e-9));
        for (found, expected) in triples[k * i..][..k].iter().zip(&all) {
            assert!(found == expected || (!space.is_exact() && found.1 < expected.1 + 1e-9));
        }
        for found in [
            diagram.nearest(query).unwrap(),
            diagram.nearest_from(i, query).unwrap(),
            batch.get(i).copied(),
        ] {
            assert_eq!(found.is_some(), !all.is_empty());
            found.into_iter().for_each(|found| {
                assert!(found == all[0] || (!space.is_exact() && found.1 < all[0].1 + 1e-9))
            });
        }
        assert_eq!(
            diagram.within(query, 1.2345).unwrap().len(),
            truth.iter().filter(|&&distance| distance <= 1.2345).count()
        );
    }
    let tree = diagram.spanning_tree();
    assert_eq!(tree.edges().len(), sites.len().saturating_sub(1));
    if !space.is_metric() {
        return;
    }
    assert_close(
        tree.length(),
        tree_length(sites.len(), |a, b| space.metric(sites[a], sites[b])),
        1e-9,
    );
    let grouped =
        |a: usize, b: usize| if a % 5 == b % 5 { 0.0 } else { space.metric(sites[a], sites[b]) };
    assert_close(
        diagram.spanning_tree_of_groups(|site| site.index() % 5).length(),
        tree_length(sites.len(), grouped),
        1e-9,
    );
}

#[test]
fn a_cold_search_takes_logarithmic_time_on_curves_and_clusters() {
    let shapes: [fn(Point) -> Point; 3] =
        [|[u, _]| [u, u * u], |[u, _]| (TAU * u).sin_cos().into(), |[u, v]| [u.powi(9), v.powi(9)]];
    for shape in shapes {
        let [few, many] = [1000, 64_000].map(|count| {
            let diagram =
                Voronoi::new(Counting::new(Euclidean), scatter(count, 1).into_iter().map(shape))
                    .unwrap();
            diagram.nearest([0.0; 2]).unwrap();
            let before = diagram.space().counts()[1];
            scatter(300, 2)
                .into_iter()
                .for_each(|query| assert!(diagram.nearest(query).unwrap().is_some()));
            (diagram.space().counts()[1] - before) / 300
        });
        assert!(many < 3 * few && many < 250, "{few} comparisons, and then {many}");
    }
}

/// The circle is empty, and none of the `candidates` is the centre of a larger one.
fn verify_circle(
    space: &dyn Geometry,
    sites: &[Point],
    circle: equidist::Circle,
    candidates: impl Iterator<Item = Point>,
) {
    let clearance = |point| distances(space, sites, point).into_iter().fold(f64::MAX, f64::min);
    assert_close(circle.radius(), clearance(circle.center()), 1e-9);
    candidates.for_each(|rival| {
        assert!(clearance(rival) <= circle.radius() + 1e-5, "{rival:?} beats {circle:?}")
    });
}

fn verify_circles(space: &dyn Geometry, layout: &Layout) {
    let (diagram, sites) = build(space, &layout.0);
    let Some(circle) = diagram.largest_empty_circle().unwrap() else {
        return assert!(sites.is_empty());
    };
    let corners: Vec<_> =
        diagram.convex_hull().into_iter().map(|site| diagram.cell(site).unwrap().site()).collect();
    let sides =
        (0..corners.len()).map(|i| space.geodesic(corners[i], corners[(i + 1) % corners.len()]));
    let border: Vec<Point> = sides
        .flat_map(|side| side.flatten(space.view()[0], space.view()[1], 1e-6).unwrap())
        .flatten()
        .collect();
    let hull = Polygon::new(border.clone(), vec![]);
    let fine = || grid(40).into_iter().map(|point| space.place(point.map(|x| (x + 0.3) / 40.0)));
    let along = border.windows(2).flat_map(|side| {
        (0..8).map(|step| {
            [0, 1].map(|i| side[0][i] + (side[1][i] - side[0][i]) * f64::from(step) / 8.0)
        })
    });
    verify_circle(
        space,
        &sites,
        circle,
        fine().filter(|&point| space.is_closed() || hull.contains(point)).chain(along),
    );
    let center = Space::site(&space, circle.center()).unwrap();
    let nudged = |side: usize| {
        space.distance(corners[side], &center)
            + space.distance(&center, corners[(side + 1) % corners.len()])
    };
    let is_on = |side: usize| {
        nudged(side) < space.distance(corners[side], corners[(side + 1) % corners.len()]) + 1e-9
    };
    assert!(space.is_closed() || hull.contains(circle.center()) || (0..corners.len()).any(is_on));

    let notched = Polygon::new(
        [[0.1, 0.1], [0.9, 0.1], [0.5, 0.4], [0.9, 0.9], [0.1, 0.8]]
            .map(|unit| space.place(unit))
            .to_vec(),
        vec![],
    );
    let circle = diagram
        .largest_empty_circle_in(&Clip::polygons([notched.clone()]).unwrap())
        .unwrap()
        .unwrap();
    verify_circle(
        space,
        &sites,
        circle,
        fine().filter(|&point| notched.contains(point)).chain(notched.exterior().iter().copied()),
    );
    let [x, y] = circle.center();
    assert!(
        (0..60)
            .map(|i| (f64::from(i) / 9.0).sin_cos())
            .any(|(sin, cos)| notched.contains([x + 1e-7 * cos, y + 1e-7 * sin]))
    );
}

#[test]
fn no_centre_has_a_larger_empty_circle() {
    let property: fn(Layout) = |layout| {
        verify_circles(&Euclidean, &layout);
        verify_circles(&HalfPlane, &layout);
        verify_circles(&PoincareDisk, &layout);
        verify_circles(&L1, &layout);
        verify_circles(&Sphere, &layout);
    };
    check(40, property);
}

#[test]
fn the_far_side_of_the_sphere_is_the_emptiest() {
    let radius = |sites: &[[i32; 2]]| {
        Voronoi::new(Sphere, sites).unwrap().largest_empty_circle().unwrap().unwrap().radius()
    };
    for alone in [[20, 30], [90, 0], [0, 90], [1, -2], [180, 88]] {
        assert_close(radius(&[alone]), PI, 1e-7);
    }
    assert_close(radius(&[[-30, 0], [30, 0], [0, 5]]), 150_f64.to_radians(), 1e-9);
}

/// The box has no vertex, so the centre is on its border, or inside an edge or a cell.
#[test]
fn no_point_of_a_region_on_the_sphere_is_emptier() {
    let diagram = Voronoi::new(Sphere, [[-120, -30], [90, 0]]).unwrap();
    let circle =
        diagram.largest_empty_circle_in(&Clip::rectangle([-40.0, 38.0], [-23.0, 53.0]).unwrap());
    assert_close(circle.unwrap().unwrap().radius(), PI - (-0.75_f64).acos() / 2.0, 1e-14);
    for seed in 0..150 {
        let places: Vec<Point> = scatter(4 + seed as usize % 3, seed)
            .into_iter()
            .map(|[u, v]| [360.0 * u - 180.0, 180.0 * v - 90.0])
            .collect();
        let ([a, b, c], sites) = places.split_first_chunk().unwrap();
        let clip = Clip::polygons([Polygon::new(vec![*a, *b, *c], vec![])]).unwrap();
        let circle =
            Voronoi::new(Sphere, sites).unwrap().largest_empty_circle_in(&clip).unwrap().unwrap();
        let mix = |from: Point, to: Point, share: f64| {
            [0, 1].map(|i| from[i] + share * (to[i] - from[i]))
        };
        verify_circle(
            &Sphere,
            sites,
            circle,
            grid(61).into_iter().map(|[u, v]| mix(*a, mix(*b, *c, u / 60.0), v / 60.0)),
        );
    }
}

#[test]
fn the_emptiest_place_of_a_ring_is_opposite_its_site() {
    let diagram = Voronoi::new(equidist::Pseudosphere, [[1.0, 2.0]]).unwrap();
    let circle = diagram
        .largest_empty_circle_in(&Clip::rectangle([0.0, 1.0], [6.0, 2.0]).unwrap())
        .unwrap()
        .unwrap();
    assert_close(circle.radius(), HalfPlane.metric([1.0, 2.0], [1.0 + PI, 1.0]), 1e-14);
}

#[test]
fn a_centroid_in_a_hole_gives_way_to_the_nearest_point_of_the_cell() {
    let square = |low: f64, high: f64| vec![[low, low], [high, low], [high, high], [low, high]];
    let frame = Polygon::new(square(0.0, 10.0), vec![square(2.0, 9.0)]);
    let [[x, y]] = relax([[1, 5]], &Clip::polygons([frame]).unwrap(), 1).unwrap()[..] else {
        panic!()
    };
    assert_eq!(x.min(y), 2.0);
    assert_close(x.max(y), (100.0 * 5.0 - 49.0 * 5.5) / 51.0, 1e-14);
    for seed in 0..20 {
        let arm = scatter(3, seed)[0][0] / 9.0 + 0.01;
        let vee = Polygon::new(vec![[0.0, 0.0], [3.1, 7.3], [0.0, arm], [-2.7, 6.1]], vec![]);
        let moved = relax([[0.0, 0.0]], &Clip::polygons([vee.clone()]).unwrap(), 1).unwrap();
        assert!(vee.contains(moved[0]), "{moved:?}");
    }
}

#[test]
fn a_step_of_relaxation_moves_each_site_to_the_mean_of_its_points() {
    let sites = scatter(6, 1);
    let frame = Polygon::new(
        vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]],
        vec![vec![[0.25, 0.25], [0.25, 0.5], [0.75, 0.5], [0.75, 0.25]]],
    );
    let mut sums = vec![[0.0; 3]; sites.len()];
    for point in grid(400)
        .into_iter()
        .map(|point| point.map(|x| (x + 0.5) / 400.0))
        .filter(|&point| frame.contains(point))
    {
        let nearest = crate::oracle::nearest(&Euclidean, &sites, point).pop_first().unwrap();
        sums[nearest] =
            [sums[nearest][0] + point[0], sums[nearest][1] + point[1], sums[nearest][2] + 1.0];
    }
    for (moved, [x, y, count]) in
        relax(&sites, &Clip::polygons([frame]).unwrap(), 1).unwrap().into_iter().zip(sums)
    {
        assert!(Euclidean.metric(moved, [x / count, y / count]) < 1e-3);
    }
}

#[test]
fn sibson_shares_are_the_areas_that_a_new_site_takes() {
    let sites: Vec<Point> = scatter(30, 1)
        .into_iter()
        .chain(grid(2).into_iter().map(|corner| corner.map(|x| 9.0 * x - 4.0)))
        .collect();
    let before = Voronoi::new(Euclidean, &sites).unwrap();
    for query in scatter(30, 2).into_iter().map(|point| point.map(|x| 0.3 + 0.4 * x)) {
        let mut after = before.clone();
        let whole = after.insert(query).map(|new| after.cell(new).unwrap().area()).unwrap();
        for (site, share) in before.natural_neighbors(query).unwrap() {
            assert_close(
                share,
                (before.cell(site).unwrap().area() - after.cell(site).unwrap().area()) / whole,
                1e-8,
            );
        }
    }
}

#[test]
fn sibson_reproduces_linear_functions_on_a_fine_grid_at_a_map_offset() {
    let origin = [512_345.67, 5_412_345.78];
    let place = |point: Point| [0, 1].map(|i| origin[i] + 0.01 * point[i]);
    let linear =
        |point: Point| 700.0 * (point[0] - origin[0]) - 300.0 * (point[1] - origin[1]) + 50.0;
    let sites: Vec<Point> = grid(9).into_iter().map(place).collect();
    let diagram = Voronoi::new(Euclidean, &sites).unwrap();
    let halves = grid(17).into_iter().map(|point| point.map(|x| x / 2.0));
    for query in
        scatter(200, 1).into_iter().map(|point| point.map(|x| 8.0 * x)).chain(halves).map(place)
    {
        assert_close(
            diagram.interpolate(query, |site| linear(sites[site.index()])).unwrap().unwrap(),
            linear(query),
            1e-12,
        );
    }
    assert_eq!(diagram.interpolate(place([-0.001, 4.0]), |_| 1.0), Ok(None));
    let line = Voronoi::new(Euclidean, [[0, 0], [4, 4], [8, 8]]).unwrap();
    assert_eq!(
        [[5, 5], [5, 4], [9, 9]]
            .map(|query| line.interpolate(query, |site| site.index() as f64).unwrap()),
        [Some(1.25), None, None]
    );
}
