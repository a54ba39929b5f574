//! From the edges of a diagram to polygons that tile a region exactly.
//!
//! Exact topology does not make valid polygons: rounded vertices swap places and flattened curves cross. But
//! both cells at an edge draw it from the same floats, so the boundaries of all cells add up to the region's.
//! If each is also simple and counter-clockwise, they cover the region exactly once. The same holds with a
//! patch of cells in place of one cell, so each fault can be repaired where it is.
//!
//! The steps are the same in every space, and each runs on all threads. Read [`build`] first.
//!
//! | step | in |
//! |---|---|
//! | compute each Voronoi vertex | [`vertices`] |
//! | flatten each edge, so that no chord cuts off a site | [`flatten`] |
//! | join a cell's edges, and close them along the sides of the window or the rim of a disk | [`boundary`] |
//! | cut that to the user's outline | [`outline`] |
//! | test it, and where it crosses itself, flatten those edges more finely | [`stars`], [`simple`], [`build`] |
//! | untangle what is left, a patch at a time | [`repair`], [`overlay`] |

mod boundary;
mod build;
mod clip;
mod flatten;
mod groups;
mod outline;
mod overlay;
mod perimeter;
mod repair;
mod simple;
mod stars;
mod subdivision;
#[cfg(test)]
mod tests;
mod tiling;
mod vertices;
mod window;

pub use clip::Clip;
pub(crate) use clip::{check_polygon, chords_of};
pub(crate) use groups::{Grouping, Thinning};
pub(crate) use outline::Outline;
pub(crate) use subdivision::{Dual, Owner, Subdivision};
pub use tiling::Tiling;
