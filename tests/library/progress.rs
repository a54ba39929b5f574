//! Watching work, and cancelling it.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use equidist::space::Normed;
use equidist::{Clip, Error, Euclidean, Progress, Torus, Voronoi};

use crate::support::scatter;

#[test]
fn the_share_of_inserted_sites_grows_and_cancelling_stops_all_threads() {
    let (progress, calls, shares) =
        (Progress::new(), Arc::new(AtomicUsize::new(0)), Arc::new(Mutex::new(Vec::new())));
    let (handle, later_calls, seen) = (progress.clone(), calls.clone(), shares.clone());
    let space = Normed::new(move |[x, y]: [f64; 2]| {
        let mut seen = seen.lock().unwrap();
        seen.extend(handle.step().map(|step| step.1));
        seen.dedup();
        if seen.last() > Some(&0.01) {
            handle.cancel();
            later_calls.fetch_add(1, Relaxed);
        }
        x.hypot(y)
    });
    let outcome = progress.watch(|| Voronoi::new(space, scatter(200_000, 1)));
    assert!(matches!(outcome, Err(Error::Cancelled { .. })) && progress.step().is_none());
    assert!(shares.lock().unwrap().is_sorted() && (1..200_000).contains(&calls.load(Relaxed)));
}

#[test]
fn cancelled_work_leaves_diagrams_and_other_work_as_they_were() {
    let (progress, sites) = (Progress::new(), scatter(300, 2));
    let mut diagram = Voronoi::new(Torus::new(1.0, 1.0).unwrap(), &sites).unwrap();
    progress.cancel();
    assert!(progress.watch(|| diagram.insert([0.5, 0.5])).is_err());
    assert!(progress.watch(|| diagram.vertices().count()).is_err());
    assert!(progress.watch(|| diagram.tiling(&Clip::default()).is_ok()).is_err());
    assert_eq!((diagram.len(), diagram.vertices().count()), (300, 600));
    assert_eq!(Progress::new().watch(|| Voronoi::new(Euclidean, &sites).unwrap().len()), Ok(300));
}

#[test]
#[should_panic = "the caller's own"]
fn a_panic_passes_through() {
    let _ = Progress::new().watch(|| panic!("the caller's own"));
}
