//! Geometries: the [`Space`] trait, the spaces that come with the library, and help with your own.
//!
//! A space answers every question that needs a number, and no other part of the library asks which
//! geometry it has. Read [`Space`] first, and then [`Euclidean`], which is the shortest example.
//! The hyperbolic spaces follow Onishi's §3 to §5, and [`Stable`] follows Yamada and Sugihara's §2.
//!
//! | you have | use |
//! |---|---|
//! | a strictly convex unit ball, symmetric or not | [`Normed`] |
//! | a convex polygon as the unit ball | [`Polygonal`] |
//! | a convex function and its gradient | [`Bregman`] |
//! | a map into another space that keeps distances | [`Mapped`] |
//! | the name of a built-in space, at run time | [`SpaceName`] |
//! | anything else | implement [`Space`], with the help of [`predicate`], and test it with [`conformance`](crate::conformance) |

mod admission;
mod bregman;
mod centroid;
mod circle;
mod disk;
mod euclidean;
mod fisher;
mod forward;
mod geodesic;
mod half_plane;
mod klein;
mod lp;
mod mapped;
mod memo;
pub mod models;
mod name;
mod native_polar;
mod normed;
mod peaks;
mod periodic;
mod polar;
mod polygonal;
mod pow_table;
pub mod predicate;
mod pseudosphere;
mod rectilinear;
mod site;
mod sphere;
mod stable;
mod surface;
mod traits;

pub(crate) use admission::admit_all;
pub use bregman::{Bregman, KullbackLeibler};
pub(crate) use circle::circle_bounds;
pub use disk::PoincareDisk;
pub use euclidean::Euclidean;
pub use fisher::Fisher;
pub(crate) use geodesic::{Geodesic, is_between};
pub use half_plane::HalfPlane;
pub use klein::Klein;
pub use lp::Lp;
pub use mapped::Mapped;
pub use name::SpaceName;
pub use native_polar::NativePolar;
pub use normed::{Norm, Normed};
pub(crate) use peaks::bisect;
pub use periodic::{Cylinder, Torus};
pub use polar::Polar;
pub use polygonal::Polygonal;
pub use pseudosphere::Pseudosphere;
pub use rectilinear::{L1, LInfinity};
pub use site::Site;
pub use sphere::Sphere;
pub use stable::Stable;
pub(crate) use surface::{Offset, Surface, View};
use traits::corners;
pub use traits::{Border, Circle, Lift, Space};
pub(crate) use traits::{bisector_between, center_of, domain_of};
