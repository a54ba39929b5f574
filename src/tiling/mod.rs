//! From the edges of a diagram to polygons that tile a region exactly.
//!
//! Exact topology does not make valid polygons: rounded vertices swap places and flattened curves
//! cross. But both cells at an edge draw it from the same floats, so the cells' outlines add up to
//! the region's. If each is also simple and counter-clockwise, they cover it exactly once.
//!
//! Most cells pass that test alone and lie inside the region; they are *plain*, and are drawn again
//! whenever they are asked for. The rest go through one planar overlay, decided by exact
//! predicates, in which each face is given to a cell that winds round it.

mod clip;
mod outline;
mod overlay;
mod pen;
mod rings;
mod status;
mod stencil;
mod sweep;
mod tiler;
mod winding;
mod window;

pub use clip::Clip;
pub(crate) use outline::{check as check_outline, chords_of};
pub(crate) use pen::Pen;
pub(crate) use stencil::Stencil;
pub use tiler::Tiling;
pub(crate) use tiler::{Owner, Tiles};
pub(crate) use window::{Place, Window};
