//! Diagrams from lifted hulls, against the incremental engine and against brute force.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use equidist::{Euclidean, Fisher, HalfPlane, Lift, PoincareDisk, Regions, Voronoi};

use crate::every_space::build;
use crate::geometries::Geometry;
use crate::oracle::{SLACK, distances, verify_cover, verify_owners, view};
use crate::support::{Layout, Point, Topology, check, grid};

/// At each point, the sites of the region there have the least scores.
fn verify(space: &dyn Geometry, regions: &Regions, scores: impl Fn(Point) -> Vec<f64>) {
    let tiling = regions.tiling(&view(space)).unwrap();
    let sets: Vec<BTreeSet<usize>> =
        regions.iter().map(|region| region.sites().map(|site| site.index()).collect()).collect();
    verify_cover(&tiling);
    verify_owners(&tiling, |cell, point| {
        let scores = scores(point);
        let worst = sets[cell].iter().map(|&site| scores[site]).fold(f64::MIN, f64::max);
        (0..scores.len()).all(|site| sets[cell].contains(&site) || scores[site] >= worst - SLACK)
    });
    for region in regions.iter() {
        assert!(
            region
                .neighbors()
                .all(|other| other.neighbors().any(|back| back.index() == region.index()))
        );
    }
}

fn verify_lifts<G: Geometry + Lift + Copy + Send + 'static>(space: G, layout: &Layout) {
    let (diagram, mut sites) = build(&space, &layout.0);
    let mut lifted = Voronoi::by_lifting(space, &sites).unwrap();
    assert_eq!(Topology::of(&lifted), Topology::of(&diagram));
    lifted.insert(space.place([0.3, 0.7])).unwrap();
    assert_eq!(lifted.check_geometry(), Ok(()));
    if !sites.is_empty() {
        let farthest = Regions::farthest(space, &sites).unwrap();
        assert!(farthest.duplicates().eq(diagram.duplicates()));
        verify(&space, &farthest, |point| {
            distances(&space, &sites, point).into_iter().map(|distance| -distance).collect()
        });
    }
    sites = diagram
        .cells()
        .filter(|cell| cell.duplicate_of().is_none())
        .map(|cell| sites[cell.id().index()])
        .collect();
    for k in [1, 2, 3, sites.len() / 2, sites.len() * 3 / 4, sites.len().saturating_sub(1)] {
        match Regions::order(space, &sites, k) {
            Ok(regions) => verify(&space, &regions, |point| distances(&space, &sites, point)),
            Err(_) => assert!(k == 0 || k >= sites.len()),
        }
    }
}

#[test]
fn every_lifted_diagram_is_right_in_every_space_with_a_lift() {
    let property: fn(Layout) = |layout| {
        verify_lifts(Euclidean, &layout);
        verify_lifts(HalfPlane, &layout);
        verify_lifts(PoincareDisk, &layout);
        verify_lifts(Fisher, &layout);
    };
    check(60, property);
}

#[test]
fn a_site_with_many_neighbours_is_no_special_case() {
    let ring = (0..60)
        .map(|i| (TAU * f64::from(i) / 60.0).sin_cos())
        .map(|(y, x)| [x, y].map(|x| 0.5 + 0.4 * x));
    verify_lifts(Euclidean, &Layout(ring.chain([[0.5; 2]]).collect()));
}

#[test]
fn the_least_power_wins() {
    let property: fn(Layout, u64) = |layout, seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let is_flat = rng.u8(..4) == 0;
        let place = |[u, v]: Point| Euclidean.place(if is_flat { [u, u / 2.0] } else { [u, v] });
        let sites: Vec<(Point, f64)> =
            layout.0.iter().map(|&unit| (place(unit), f64::from(rng.i8(-3..6)))).collect();
        if !sites.is_empty() {
            let power = |point| {
                sites
                    .iter()
                    .map(|&(site, weight)| Euclidean.metric(site, point).powi(2) - weight)
                    .collect()
            };
            verify(&Euclidean, &Regions::power(sites.iter().copied()).unwrap(), power);
        }
    };
    check(300, property);
}

/// The pairs are the sides of the squares; a diagonal is nearest only at one point.
#[test]
fn ties_give_no_region_without_area() {
    assert_eq!(Regions::order(Euclidean, grid(5), 2).unwrap().len(), 2 * 4 * 5);
}

#[test]
fn an_order_that_would_take_hours_is_refused_at_once() {
    let error = Regions::order(Euclidean, grid(100), 4000).unwrap_err();
    assert!(error.to_string().contains("limit is 250000000"), "{error}");
}
