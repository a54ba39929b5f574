//! A triangulated sphere that stays one whatever it is told. It knows no coordinates.

mod batch;
mod cavity;
mod cone;
mod hole;
mod path;
mod shell;
mod store;
mod validity;

pub(crate) use batch::Batch;
pub(crate) use cavity::{Cavity, Territory};
pub(crate) use cone::Cone;
pub(crate) use hole::Few;
pub(crate) use store::{GHOST, Mesh, NONE, Side};
