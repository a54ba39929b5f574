//! Geometries: the [`Space`] trait, and the spaces that come with the library.

mod contract;
mod disk;
mod euclidean;
mod forward;
mod half_plane;
pub mod models;
mod site;

pub use contract::{Circle, Space};
pub use disk::PoincareDisk;
pub use euclidean::Euclidean;
pub use half_plane::HalfPlane;
pub use site::Site;
