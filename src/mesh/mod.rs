//! A triangulated sphere that stays one whatever it is told. It knows no coordinates.

mod cavity;
mod path;
mod store;
mod validity;

pub(crate) use cavity::{Cavity, Territory};
pub(crate) use store::{GHOST, MAX_VERTICES, Mesh, NONE, Side};
