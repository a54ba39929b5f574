//! The laws that a whole diagram must keep, judged by brute force.

use std::cmp::Ordering;

use super::Law;
use super::laws::{clear_order, require};
use crate::cells::{Clip, Tiling};
use crate::diagram::Voronoi;
use crate::exact::Scalar;
use crate::shape::vector::{along, midpoint};
use crate::shape::{Point, Polygon, sides};
use crate::space::{Site, Space};

pub(super) fn all<T: Scalar>() -> [(&'static str, Law<T>); 3] {
    [
        ("no circle of the diagram holds a site", circles_are_empty),
        ("each point is in the cell of its nearest site", cells_are_nearest),
        ("each corner of a polygon is nearest to its site", corners_are_nearest),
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
            sites.iter().map(|site| space.distance(site, &center)).fold(f64::INFINITY, f64::min),
        );
        require(clear_order(space, least, radius) != Some(Ordering::Less), || {
            format!(
                "the vertex at {:?} has the radius {radius}, but a site is {least} from it",
                vertex.position()
            )
        })
    })
}

/// Requires that no site is plainly nearer than `own` to a point of the picture, and to all that is within the
/// tolerance of it.
fn require_nearest<T: Scalar>(
    space: &dyn Space<T>,
    sites: &[&Site<T>],
    tiling: &Tiling<'_>,
    (own, picture): (Option<usize>, Point),
) -> Result<(), String> {
    let steps = (0..9).map(|i| [i / 3, i % 3].map(|step| [0.0, 1.0, -1.0][step]));
    let around: Vec<Point> =
        steps.map(|step| along(picture, step, 3.0 * tiling.tolerance())).collect();
    let (domain, place) = (space.domain(), |point| Site::from_f64(space.to_model(point)));
    let points: Vec<Site<T>> =
        around.iter().flat_map(|&point| place(domain.pulled_in(point))).collect();
    let is_inside = around.iter().all(|&point| domain.contains(point));
    require(!is_inside || !points.is_empty(), || {
        format!("{picture:?} is in the domain, but has no place in the model")
    })?;
    let Some(own) = own else {
        return require(!is_inside, || format!("{picture:?} of the picture is in no cell"));
    };
    let is_nearer = |rival: &Site<T>, point: &Site<T>| {
        clear_order(space, space.distance(rival, point), space.distance(sites[own], point))
            == Some(Ordering::Less)
    };
    match sites
        .iter()
        .position(|rival| !points.is_empty() && points.iter().all(|point| is_nearer(rival, point)))
    {
        Some(rival) => Err(format!(
            "{picture:?} of the picture is in the cell {own}, but site {rival} is nearer"
        )),
        None => Ok(()),
    }
}

/// Probes the sites themselves, and a grid over the default view.
fn cells_are_nearest<T: Scalar>(space: &dyn Space<T>, sites: &[&Site<T>]) -> Result<(), String> {
    const STEPS: usize = 17;
    let diagram = diagram(space, sites)?;
    let tiling = diagram.tiling(&Clip::default()).map_err(|error| error.to_string())?;
    let ([min, max], cells) = (tiling.bounds(), tiling.iter().collect::<Vec<_>>());
    let grid = (0..STEPS * STEPS).filter(|_| !sites.is_empty()).map(|i| {
        let shares = [(i % STEPS) as f64 + 0.382, (i / STEPS) as f64 + 0.414];
        [0, 1].map(|i| min[i] + shares[i] / STEPS as f64 * (max[i] - min[i]))
    });
    diagram.cells().map(|cell| cell.position()).chain(grid).try_for_each(|probe| {
        let holder =
            cells.iter().position(|cell| cell.iter().any(|polygon| polygon.contains(probe)));
        require_nearest(space, sites, &tiling, (holder, probe))
    })
}

/// Probes each corner and the middle of each side, which finds faults that are too small for a grid.
fn corners_are_nearest<T: Scalar>(space: &dyn Space<T>, sites: &[&Site<T>]) -> Result<(), String> {
    let diagram = diagram(space, sites)?;
    let tiling = diagram.tiling(&Clip::default()).map_err(|error| error.to_string())?;
    tiling.iter().enumerate().try_for_each(|(cell, polygons)| {
        let mut probes = polygons
            .iter()
            .flat_map(Polygon::rings)
            .flat_map(sides)
            .flat_map(|[from, to]| [from, midpoint(from, to)]);
        probes.try_for_each(|probe| require_nearest(space, sites, &tiling, (Some(cell), probe)))
    })
}
