//! From the edges of a diagram to polygons that tile a region exactly.
//!
//! A correct Delaunay triangulation does not yet give valid polygons: rounded vertices can swap
//! places, and flattened curves can cross. This folder relies on one fact. Both cells at an edge
//! draw it from the same floats, so the boundaries of all cells add up to the region's boundary. If
//! each cell is also simple and counter-clockwise, the cells therefore cover the region exactly
//! once. The same holds for a patch of cells in place of one cell, so each fault can be repaired
//! where it is.
//!
//! The steps are the same in every space, and most run on all threads. They follow no one paper;
//! the repair rounds and snaps crossings, and is checked by Shamos and Hoey's sweep. Read [`build`]
//! first, since it calls the steps in order. It builds, cuts and tests the rings of each tile in
//! one pass.
//!
//! | step | in |
//! |---|---|
//! | choose the window | [`clip`], [`validity`], [`window`], [`perimeter`] |
//! | compute each Voronoi vertex | [`vertices`] |
//! | flatten each edge, so that no chord cuts off a site | [`flatten`] |
//! | prove most cells simple, which spares them the next three steps | [`stars`] |
//! | join a cell's edges into rings, and close them along the perimeter | [`boundary`], [`groups`] |
//! | cut the rings to the user's outline | [`outline`] |
//! | test that they are simple, and where they are not, flatten their edges more finely | [`simple`], [`build`] |
//! | make the rings wind round the perimeter once in all | [`build`] |
//! | repair what is left, a patch at a time | [`repair`], [`overlay`] |
//! | join the tiles of a cell that crosses a seam | [`parts`] |
//! | hand out the polygons, or measure them | [`tiling`], [`measures`] |
//!
//! These terms are used throughout:
//!
//! - A *tile* is a cell under its internal number, which is mostly that of its mesh vertex. The
//!   cells of several sites can make up one tile, as the samples of a figure do. [`subdivision`]
//!   has the traits through which a diagram describes its tiles.
//! - The *window* is the box or the disk that edges are cut to, and the *perimeter* is its
//!   boundary.
//! - An *outline* is a polygon that the user clips to. It lies inside the window.
//! - A tile is *tangled* if its rings cross or touch, or run clockwise.
//! - A *cheap* dual has straight edges, and vertices that take less time to compute than to read
//!   from memory. That is so in the Euclidean plane. Its vertices and edges are not stored.

mod boundary;
mod build;
mod clip;
mod flatten;
mod groups;
mod measures;
mod outline;
mod overlay;
mod parts;
mod perimeter;
mod repair;
mod simple;
mod stars;
mod subdivision;
#[cfg(test)]
mod tests;
mod tiling;
mod validity;
mod vertices;
mod window;

pub use clip::Clip;
pub(crate) use groups::{Grouping, Simplification};
pub(crate) use measures::Measurable;
pub use measures::Measures;
pub(crate) use outline::{Outline, near};
pub(crate) use overlay::node;
pub(crate) use subdivision::{Dual, Owner, Subdivision};
pub use tiling::Tiling;
pub(crate) use validity::{check_polygon, chords_of, polygons_of_sides};
