//! The areas of clipped cells in a space's own measure, and their neighbours.

use super::{Clip, Tiling};
use crate::error::Error;
use crate::ids::SiteId;
use crate::shape::{Point, Polygon, Rect};
use crate::support::progress::checkpoint;
use crate::support::threads;

/// Curves stray by this share of the region's size, where an area is taken from a polygon.
const TOLERANCE: f64 = 1e-7;

/// For each cell of a diagram, its area inside a [`Clip`] and its neighbours.
///
/// Areas are in the space's own measure, so on the sphere they are steradians, and serve as weights. The
/// area of a cell that the clip leaves whole is good to rounding, if the space has a formula for it. Any
/// other is that of a polygon whose curves stray by 10⁻⁷ of the region's size, whatever the clip's tolerance.
///
/// ```
/// use equidist::{Clip, Sphere, Voronoi};
///
/// let stations = Voronoi::new(Sphere, [[0, 90], [0, -90], [0, 0], [90, 0], [180, 0], [-90, 0]])?;
/// let north = stations.measures(&Clip::rectangle([-180.0, 0.0], [180.0, 90.0])?)?;
/// assert!((north.areas()[2] - std::f64::consts::PI / 3.0).abs() < 1e-6);
/// assert!(north.neighbors(0).eq([2, 3, 4, 5]));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "area_weights")]
pub struct Measures {
    areas: Vec<f64>,
    /// Those of all cells in a row, and where each cell's end.
    neighbors: Vec<u32>,
    ends: Vec<usize>,
}

/// What a diagram must tell of itself to be measured.
pub(crate) struct Measurable<'a> {
    pub(crate) tiling: &'a (dyn Fn(&Clip) -> Result<Tiling<'a>, Error> + Sync),
    /// As in [`Space`](crate::Space).
    pub(crate) polygon_area: &'a (dyn Fn(&[Point]) -> f64 + Sync),
    /// The area of a whole cell, if there is a formula for it.
    pub(crate) cell_area: &'a (dyn Fn(usize) -> Option<f64> + Sync),
    pub(crate) neighbors: &'a (dyn Fn(usize) -> Vec<u32> + Sync),
}

impl Measures {
    pub(crate) fn new(cells: &Measurable<'_>, clip: &Clip) -> Result<Self, Error> {
        let tiling = (cells.tiling)(clip)?;
        let mut areas = Self::of_whole_cells(cells, &tiling);
        let (size, count) = (tiling.edges.window.bounds.size(), tiling.len());
        drop(tiling);
        if areas.iter().any(|area| area.is_nan()) {
            let fine = (cells.tiling)(
                &clip.clone().with_tolerance((TOLERANCE * size).max(f64::from_bits(1))),
            )?;
            let area = |polygon: &Polygon| {
                let outer = (cells.polygon_area)(polygon.exterior());
                // A hole that touches the rim of a disk would cancel an infinite area.
                outer
                    + polygon
                        .holes()
                        .filter(|_| outer.is_finite())
                        .map(cells.polygon_area)
                        .sum::<f64>()
            };
            let found = fine.fold_blocks(&|found: &mut Vec<_>, cell, polygons| {
                found.extend(
                    areas[cell].is_nan().then(|| (cell, polygons.iter().map(area).sum::<f64>())),
                );
            });
            areas.iter_mut().filter(|area| area.is_nan()).for_each(|area| *area = 0.0);
            found.into_iter().flatten().for_each(|(cell, area)| areas[cell] = area);
        }
        let lists = threads::lazy_map(threads::ranges(count), |block| {
            let list = |cell| {
                checkpoint();
                let mut around = (cells.neighbors)(cell);
                around.sort_unstable();
                around.dedup();
                around
            };
            block.map(list).collect::<Vec<_>>()
        });
        let (mut neighbors, mut ends) = (Vec::new(), Vec::with_capacity(count));
        for around in lists.flatten() {
            neighbors.extend(around);
            ends.push(neighbors.len());
        }
        Ok(Self { areas, neighbors, ends })
    }

    /// The area of each cell that the clip leaves whole and that has a formula, and else NaN.
    fn of_whole_cells(cells: &Measurable<'_>, tiling: &Tiling<'_>) -> Vec<f64> {
        let window = &tiling.edges.window;
        // The side of a box may cut a cell that goes on beyond it, as no rim or seam does.
        let has_no_side = window.domain.is_disk || window.domain.wraps != [false; 2];
        if has_no_side && window.outline.is_none() && window.bounds == window.domain.bounds {
            return threads::generate(tiling.len(), |cell| {
                (cells.cell_area)(cell).unwrap_or(f64::NAN)
            });
        }
        let found = tiling.fold_blocks(&|found: &mut Vec<_>, cell, polygons| {
            let corners = polygons.iter().flat_map(|polygon| polygon.exterior().iter().copied());
            let reach = Rect::around(corners).grown([window.tolerance; 2]);
            // A cell may have a part beyond a seam, but then the part in view reaches the clip's border.
            let is_cut = !window.bounds.surrounds(reach)
                || window.outline.as_ref().is_some_and(|outline| outline.comes_near(reach));
            found.extend((!is_cut).then(|| Some((cell, (cells.cell_area)(cell)?))).flatten());
        });
        let mut areas = vec![f64::NAN; tiling.len()];
        found.into_iter().flatten().for_each(|(cell, area)| areas[cell] = area);
        areas
    }

    /// The area of each cell: 0 if it is empty, and infinite if it reaches the rim of a hyperbolic plane.
    pub fn areas(&self) -> &[f64] {
        &self.areas
    }

    /// The cells that share an edge with this one, in increasing order, whether or not that edge is
    /// inside the clip. There are none if there is no such cell.
    pub fn neighbors(&self, cell: impl Into<SiteId>) -> impl ExactSizeIterator<Item = usize> {
        let cell = cell.into().index();
        let start = || cell.checked_sub(1).map_or(0, |before| self.ends[before]);
        let around = self.ends.get(cell).map_or(&[][..], |&end| &self.neighbors[start()..end]);
        around.iter().map(|&other| other as usize)
    }
}
