//! The diagrams that a convex hull of lifted sites gives, in any space with a [`Lift`](crate::Lift).
//!
//! The hull asks the space's own in-circle test, so no lift is ever rounded.

mod delaunay;
mod layout;
mod lifted;
mod mosaic;
mod power;
mod regions;
mod regular;
mod rules;

pub use regions::{Region, Regions};
