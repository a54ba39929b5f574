//! From the edges of a diagram to polygons that tile a region exactly.
//!
//! Exact topology does not make valid polygons: rounded vertices swap places and flattened curves
//! cross. But both cells at an edge draw it from the same floats, so the cells' outlines add up to
//! the region's. If each is also simple and counter-clockwise, they cover it exactly once.
//!
//! Most cells pass that test alone, once they are cut to the bounds or closed along the rim of a disk. They
//! are *plain*, and are drawn again whenever they are asked for. The rest, and those that a user's outline
//! cuts, go through one planar overlay, decided by exact predicates, in which each face is given to a cell
//! that winds round it.

mod clip;
mod contour;
mod outline;
mod overlay;
mod pen;
mod perimeter;
mod rings;
mod settle;
mod status;
mod stencil;
mod sweep;
mod tiler;
mod tiles;
mod winding;
mod window;

pub use clip::Clip;
pub(crate) use outline::{check as check_outline, chords_of};
pub(crate) use pen::Pen;
pub(crate) use stencil::Stencil;
pub use tiler::Tiling;
pub(crate) use tiles::{Owner, Tiles};
pub(crate) use window::{Place, Window};
