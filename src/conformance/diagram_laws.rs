//! The laws that a whole diagram must keep, judged by brute force.

use std::cmp::Ordering;

use super::Law;
use super::laws::{clear_order, require};
use crate::cells::Clip;
use crate::diagram::Voronoi;
use crate::exact::Scalar;
use crate::space::{Site, Space};

pub(super) fn all<T: Scalar>() -> [(&'static str, Law<T>); 2] {
    [
        ("no circle of the diagram holds a site", circles_are_empty),
        ("each point is in the cell of its nearest site", cells_are_nearest),
    ]
}

fn diagram<'a, T: Scalar>(
    space: &'a dyn Space<T>,
    sites: &[&Site<T>],
) -> Result<Voronoi<&'a dyn Space<T>, T>, String> {
    Voronoi::of_sites(space, sites.iter().copied().cloned().collect())
        .map_err(|error| error.to_string())
}

fn circles_are_empty<T: Scalar>(space: &dyn Space<T>, sites: &[&Site<T>]) -> Result<(), String> {
    let diagram = diagram(space, sites)?;
    if space.is_exact() {
        diagram.check_geometry().map_err(|defect| defect.to_string())?;
    }
    diagram.vertices().try_for_each(|vertex| {
        let Ok(center) = Site::from_f64(vertex.center()) else { return Ok(()) };
        let (radius, least) = (
            vertex.radius(),
            sites.iter().map(|site| space.distance(&center, site)).fold(f64::INFINITY, f64::min),
        );
        require(clear_order(least, radius) != Some(Ordering::Less), || {
            format!(
                "the vertex at {:?} has the radius {radius}, but a site is {least} from it",
                vertex.position()
            )
        })
    })
}

/// Probes a grid over the default view. A probe within the tolerance of its rightful cell passes.
fn cells_are_nearest<T: Scalar>(space: &dyn Space<T>, sites: &[&Site<T>]) -> Result<(), String> {
    const STEPS: usize = 17;
    let diagram = diagram(space, sites)?;
    let tiling = diagram.tiling(&Clip::default()).map_err(|error| error.to_string())?;
    let ([min, max], cells) = (tiling.bounds(), tiling.iter().collect::<Vec<_>>());
    let shares = (0..STEPS * STEPS).map(|i| {
        [(i % STEPS) as f64 + 0.382, (i / STEPS) as f64 + 0.414].map(|x| x / STEPS as f64)
    });
    let step = 3.0 * tiling.tolerance();
    shares.filter(|_| !sites.is_empty()).try_for_each(|share| {
        let [x, y] = [0, 1].map(|i| min[i] + share[i] * (max[i] - min[i]));
        let around = [[x, y], [x - step, y], [x + step, y], [x, y - step], [x, y + step]];
        let holder =
            cells.iter().position(|cell| cell.iter().any(|polygon| polygon.contains([x, y])));
        let is_right = |picture| {
            let Some(point) = Site::from_f64(space.to_model(picture))
                .ok()
                .filter(|_| space.domain().contains(picture))
            else {
                return true;
            };
            let own = holder.map_or(f64::MAX, |holder| space.distance(sites[holder], &point));
            sites
                .iter()
                .all(|site| clear_order(space.distance(site, &point), own) != Some(Ordering::Less))
        };
        require(around.into_iter().any(is_right), || {
            format!("{:?} of the picture is in the cell {holder:?}", [x, y])
        })
    })
}
