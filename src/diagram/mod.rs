//! The Voronoi diagram as users see it: sites, cells, edges and vertices.

mod cell;
mod copies;
mod delaunay;
mod dual;
mod edge;
mod groups;
mod ids;
mod junctions;
mod tiles;
mod vertex;
mod voronoi;

pub use cell::Cell;
pub use edge::Edge;
pub use ids::{EdgeId, SiteId, VertexId};
pub use vertex::Vertex;
pub use voronoi::Voronoi;
