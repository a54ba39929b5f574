//! The Voronoi diagram as users see it: sites, cells, edges and vertices.

mod along;
mod cell;
mod copies;
mod delaunay;
mod dual;
mod edge;
mod edit;
mod tiles;
mod vertex;
mod voronoi;

pub use cell::Cell;
pub use edge::Edge;
pub(crate) use tiles::Sites;
pub use vertex::Vertex;
pub(crate) use voronoi::Erased;
pub use voronoi::Voronoi;
