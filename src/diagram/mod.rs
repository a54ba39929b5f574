//! The Voronoi diagram as users see it: sites, cells, edges and vertices.
//!
//! A [`Voronoi`] is a Delaunay triangulation from the engine, read as its dual. Nothing of the dual
//! is stored:
//!
//! | in the diagram | in the mesh |
//! |---|---|
//! | a [`Cell`] | a vertex |
//! | an [`Edge`] | an edge that is no open side (Onishi §4.1) and no diagonal among cocircular sites |
//! | a [`Vertex`] | the triangles on one circle that has a centre |
//!
//! The engine numbers vertices in spatial order and holds each distinct site once. This folder
//! keeps the map between those vertices and the user's ids, so that cell `i` always belongs to
//! input `i`. Read [`voronoi`] first, and then [`dual`].

mod along_curves;
mod cell;
mod delaunay;
mod dual;
mod edge;
mod edit;
mod halo;
mod periodic;
mod tiling;
mod triangle;
mod vertex;
mod voronoi;

pub use cell::Cell;
pub use edge::Edge;
pub(crate) use tiling::SiteTiles;
pub use triangle::Triangle;
pub use vertex::Vertex;
pub use voronoi::Voronoi;
pub(crate) use voronoi::{Erased, triangulate};
