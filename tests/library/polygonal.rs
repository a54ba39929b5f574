//! Polygonal distances against L1 and L∞, and against their definition where ties are everywhere.

use std::collections::BTreeSet;

use equidist::{BigRational, Clip, L1, LInfinity, Polygonal, Scalar, Space, Voronoi};

use crate::geometries::{Geometry, HEXAGON, KITE};
use crate::support::{Layout, Point, Topology, assert_close, check, scatter};

fn neighbors<S: Space<T>, T: Scalar>(diagram: &Voronoi<S, T>) -> BTreeSet<[usize; 2]> {
    diagram
        .edges()
        .map(|edge| crate::support::rotated(edge.sites().map(|site| site.index())))
        .collect()
}

#[test]
fn a_diamond_is_l1_and_a_square_is_l_infinity() {
    fn property(Layout(sites): Layout) {
        let twins: [(&dyn Space, _); 2] = [
            (&L1, [[1, 0], [0, 1], [-1, 0], [0, -1]]),
            (&LInfinity, [[1, 1], [-1, 1], [-1, -1], [1, -1]]),
        ];
        for (twin, corners) in twins {
            let (ours, theirs) = (
                Voronoi::new(Polygonal::new(corners).unwrap(), &sites).unwrap(),
                Voronoi::new(twin, &sites).unwrap(),
            );
            assert_eq!(
                (neighbors(&ours), ours.vertices().len()),
                (neighbors(&theirs), theirs.vertices().len())
            );
            let clip = Clip::rectangle([-2.0; 2], [3.0; 2]).unwrap();
            let areas = [ours.measures(&clip).unwrap(), theirs.measures(&clip).unwrap()];
            areas[0]
                .areas()
                .iter()
                .zip(areas[1].areas())
                .for_each(|(&a, &b)| assert_close(a, b, 1e-9));
            for query in crate::support::grid(5).into_iter().map(|point| point.map(|x| x / 4.0)) {
                assert_eq!(ours.nearest(query), theirs.nearest(query));
            }
        }
    }
    check(300, property as fn(Layout));
}

/// A random convex polygon with small integer corners.
fn lattice_ball(rng: &mut fastrand::Rng) -> Polygonal {
    loop {
        let cloud: Vec<[i32; 2]> =
            (0..rng.usize(3..12)).map(|_| [rng.i32(-4..5), rng.i32(-4..5)]).collect();
        let hull = Voronoi::new(equidist::Euclidean, &cloud).unwrap().convex_hull();
        if let Ok(ball) = Polygonal::new(hull.iter().map(|site| cloud[site.index()])) {
            return ball;
        }
    }
}

#[test]
fn a_tied_point_goes_to_the_site_that_is_nearer_in_the_plane() {
    let mut rng = fastrand::Rng::with_seed(1);
    for seed in 0..300 {
        let ball = [HEXAGON.to_vec(), KITE.to_vec()]
            .get(seed % 5)
            .map_or_else(|| lattice_ball(&mut rng), |corners| Polygonal::new(corners).unwrap());
        let sites: Vec<Point> =
            (0..rng.usize(2..30)).map(|_| [(); 2].map(|()| f64::from(rng.i32(0..7)))).collect();
        let diagram = Voronoi::new(&ball, &sites).unwrap();
        assert_eq!(diagram.check_geometry(), Ok(()), "{ball:?} {sites:?}");
        let tiling = diagram.tiling(&Clip::rectangle([-12.0; 2], [18.0; 2]).unwrap()).unwrap();
        let cells: Vec<_> = tiling.iter().collect();
        for (i, unit) in scatter(200, seed as u64).into_iter().enumerate() {
            let probe = unit.map(|x| 3.0 + (x - 0.5) * [8.0, 30.0][i % 2]);
            let score = |&site: &usize| {
                ball.metric(sites[site], probe)
                    + 1e-11 * equidist::Euclidean.metric(sites[site], probe).powi(2)
            };
            let best = (0..sites.len()).min_by(|a, b| score(a).total_cmp(&score(b))).unwrap();
            assert!(
                cells[best].iter().any(|cell| cell.contains(probe)),
                "{ball:?} {sites:?} {probe:?}"
            );
            assert_eq!(diagram.nearest(probe).unwrap().unwrap().0.index(), best);
        }
    }
}

#[test]
fn every_type_and_scale_gives_one_diagram() {
    let (ball, mut rng) = (Polygonal::new(KITE).unwrap(), fastrand::Rng::with_seed(2));
    let sites: Vec<[i32; 2]> = (0..60).map(|_| [rng.i32(0..9), rng.i32(0..9)]).collect();
    let expected = Topology::of(&Voronoi::new(&ball, &sites).unwrap());
    let far = sites.iter().map(|site| site.map(|x| i64::from(x) + (1 << 60)));
    assert_eq!(Topology::of(&Voronoi::new(&ball, far).unwrap()), expected);
    let thirds = sites.iter().map(|site| site.map(|x| BigRational::new(x.into(), 3.into())));
    assert_eq!(Topology::of(&Voronoi::new(&ball, thirds).unwrap()), expected);
    for scale in [2_f64.powi(-1000), 2_f64.powi(1000)] {
        let scaled = |points: &[[i32; 2]]| {
            points.iter().map(|point| point.map(|x| f64::from(x) * scale)).collect::<Vec<_>>()
        };
        assert_eq!(Topology::of(&Voronoi::new(&ball, scaled(&sites)).unwrap()), expected);
        assert_eq!(
            Topology::of(&Voronoi::new(Polygonal::new(scaled(&KITE)).unwrap(), &sites).unwrap()),
            expected
        );
    }
}

#[test]
fn batches_agree_with_single_tests() {
    let regular = |count: i32| {
        (0..count)
            .map(move |i| (-std::f64::consts::TAU * f64::from(i) / f64::from(count)).sin_cos())
    };
    for ball in [Polygonal::new(KITE), Polygonal::new(regular(6)), Polygonal::new(regular(41))] {
        let decimals =
            crate::support::grid(30).into_iter().map(|point| point.map(|x| 0.1 * x + 1.0));
        let diagram =
            Voronoi::new(ball.unwrap(), scatter(4000, 1).into_iter().chain(decimals)).unwrap();
        assert_eq!(diagram.check_geometry(), Ok(()));
    }
}
