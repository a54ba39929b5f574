//! Queries on a finished diagram (Onishi §2.1).
//!
//! Each follows the edges of the Delaunay graph and takes its distances from the space, so all but
//! Sibson's interpolation work in any geometry. None changes the diagram.
//! Read [`nearest`] first, since the others build on its search.

mod empty_circle;
mod lloyd;
mod nearest;
mod sibson;
mod tree;

pub use lloyd::{relax, relax_in};
pub use tree::SpanningTree;
