//! What is read off a finished diagram (Onishi §2.1).
//!
//! Each query follows the edges of the Delaunay graph and takes its distances from the space, so most work in any
//! geometry. None changes the diagram. Read [`nearest`] and [`locate`] first, since the others build on their searches.

mod alpha;
mod breaks;
mod empty_circle;
mod graphs;
mod grid;
mod interpolate;
mod lloyd;
mod locate;
mod nearest;
mod raster;
mod sibson;
mod tile;
mod tree;

pub use alpha::AlphaShape;
pub use grid::Grid;
pub use interpolate::{Interpolation, Interpolator};
pub use lloyd::{relax, relax_in};
pub use locate::Location;
pub use tile::{Tile, TileStep};
pub use tree::SpanningTree;
