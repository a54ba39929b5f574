//! Any sequence of edits gives the diagram of the sites that are left.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use equidist::{Euclidean, Voronoi};

use crate::every_space::build;
use crate::geometries::{Diagram, Geometry};
use crate::liar::Liar;
use crate::oracle;
use crate::support::{Point, Topology, scatter};

fn assert_fresh(live: &Diagram<'_>, sites: &BTreeMap<usize, Point>) {
    let ids: Vec<usize> = sites.keys().copied().collect();
    let fresh = Voronoi::new(*live.space(), sites.values()).unwrap();
    assert_eq!(live.check_geometry(), Ok(()));
    assert!(
        live.cells().map(|cell| cell.id().index()).eq(ids.iter().copied())
            && live.len() == ids.len()
    );
    assert_eq!(Topology::of(live), Topology::renamed(&fresh, |site| ids[site]));
    let repeats =
        fresh.duplicates().map(|(repeat, first)| [repeat, first].map(|site| ids[site.index()]));
    assert!(live.duplicates().map(|(repeat, first)| [repeat.index(), first.index()]).eq(repeats));
}

/// Twice down to nothing, with a spell in which all new sites are on one line.
pub fn edits_equal_a_fresh_build(space: &dyn Geometry, layout: &[Point]) {
    let (mut live, places) = build(space, layout);
    let mut sites: BTreeMap<usize, Point> = places.into_iter().enumerate().collect();
    let mut rng = fastrand::Rng::with_seed(layout.len() as u64);
    for is_flat in [false, true] {
        for step in 0.. {
            let [u, v] = layout.get(rng.usize(..=layout.len())).copied().unwrap_or([0.5; 2]);
            let place = space.place([u, if is_flat && step != 6 { 0.25 } else { v }]);
            match (
                rng.choice(sites.keys().copied()),
                if step < 8 { rng.u8(..4) } else { rng.u8(2..8) },
            ) {
                (None, _) if step >= 8 => break,
                (None, _) | (_, 0..2) => {
                    assert!(sites.insert(live.insert(place).unwrap().index(), place).is_none())
                }
                (Some(site), 2) => assert!(
                    live.move_site(site, place).is_ok() && sites.insert(site, place).is_some()
                ),
                (Some(site), _) => assert!(
                    live.remove(site) && sites.remove(&site).is_some() && !live.remove(site)
                ),
            }
            assert_fresh(&live, &sites);
            if step == 8 && !sites.is_empty() {
                oracle::verify_cover(&live.tiling(&oracle::view(space)).unwrap());
            }
        }
    }
}

/// Large enough for the search hierarchy, and with a site that has hundreds of neighbours.
#[test]
fn a_large_diagram_can_be_turned_over_site_by_site() {
    let ring = (0..300).map(|i| (TAU * f64::from(i) / 300.0).sin_cos().into());
    let mut sites: BTreeMap<usize, Point> =
        [[0.0; 2]].into_iter().chain(ring).enumerate().collect();
    let mut live = Diagram::new(&Euclidean, sites.values()).unwrap();
    assert!(live.remove(0) && sites.remove(&0).is_some());
    assert_fresh(&live, &sites);
    for (step, place) in scatter(3000, 1).into_iter().enumerate() {
        sites.insert(live.insert(place).unwrap().index(), place);
        if step % 2 == 0 {
            assert!(live.remove(sites.pop_first().unwrap().0));
        }
    }
    assert_fresh(&live, &sites);
    for (&id, place) in &sites {
        assert_eq!(live.nearest(place).unwrap(), Some((id.into(), 0.0)));
    }
}

#[test]
fn any_answers_leave_edits_valid() {
    for seed in 0..300 {
        let count = 3 + seed as usize % 120;
        let mut live =
            Voronoi::along_curves(Liar::new(seed), scatter(count, seed).chunks(7)).unwrap();
        let mut rng = fastrand::Rng::with_seed(seed);
        for site in rng.choose_multiple(0..count, count) {
            live.move_site(site, [rng.f64(), rng.f64()]).unwrap();
            assert!(live.k_nearest([rng.f64(), rng.f64()], 3).unwrap().len() == live.len().min(3));
            assert!(live.remove(site));
            assert_eq!(live.check_topology(), Ok(()), "seed {seed}");
            if live.len() == 9 {
                assert_eq!(live.spanning_tree().edges().len(), 8);
                assert!(live.largest_empty_circle().is_ok());
            }
        }
    }
}
