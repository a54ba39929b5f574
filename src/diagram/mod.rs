//! The Voronoi diagram as users see it: sites, cells, edges and vertices.

mod along;
mod borders;
mod cell;
mod copies;
mod delaunay;
mod dual;
mod edge;
mod edit;
mod junctions;
mod survey;
mod tiles;
mod vertex;
mod voronoi;

pub(crate) use borders::{Borders, Thinning};
pub use cell::Cell;
pub(crate) use dual::{Role, bisector_between, center_of};
pub use edge::Edge;
pub(crate) use junctions::{Circles, Junctions};
pub use vertex::Vertex;
pub use voronoi::Voronoi;
