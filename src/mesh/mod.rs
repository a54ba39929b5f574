//! A triangulated sphere that stays one whatever it is told. It knows no coordinates.

mod batch;
mod cavity;
mod cone;
mod hole;
mod path;
mod role;
mod shell;
mod spread;
mod store;
mod territory;
mod validity;
mod wall;

pub(crate) use batch::Batch;
pub(crate) use cavity::Cavity;
pub(crate) use cone::Cone;
pub(crate) use hole::Few;
pub(crate) use role::Role;
pub(crate) use store::{GHOST, Mesh, NONE, Side};
pub(crate) use territory::Territory;
pub(crate) use wall::Wall;
