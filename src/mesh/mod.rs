//! The half-edge mesh of a triangulated sphere. It knows no coordinates.
//!
//! A triangulation of the plane becomes one of the sphere when a *ghost vertex* at infinity is
//! joined to every vertex of the convex hull. The surface of a 3D convex hull is a sphere already.
//!
//! Each operation takes its geometric decisions from a callback, and has a combinatorial *guard*
//! that overrules any decision that would break the mesh. So whatever the callback answers, the
//! mesh stays a sphere, and has no double edge except those to the ghost while all vertices are
//! collinear. This is the topology-oriented method of Iri and Sugihara (§5).
//!
//! Read [`store`] first, and then [`cavity`].
//!
//! | file | its job |
//! |---|---|
//! | [`store`] | triangles and half-edges |
//! | [`cavity`], [`boundary_edge`] | inserting a vertex into a Delaunay triangulation |
//! | [`hole`] | removing a vertex |
//! | [`strip`] | inserting an edge |
//! | [`path`] | the mesh of collinear vertices |
//! | [`cone`], [`assemble`] | adding a vertex to a 3D hull; building a mesh triangle by triangle |
//! | [`parallel`], [`renumber`] | support for fast bulk insertion |
//! | [`role`] | what a triangle is in the dual diagram |
//! | [`validity`] | the check that all of this holds |

mod assemble;
mod boundary_edge;
mod cavity;
mod cone;
mod hole;
mod parallel;
mod path;
mod renumber;
mod role;
mod store;
mod strip;
mod validity;

pub(crate) use boundary_edge::BoundaryEdge;
pub(crate) use cavity::Cavity;
pub(crate) use cone::Cone;
pub(crate) use hole::ShortList;
pub(crate) use parallel::{CavityBatch, Partition};
pub(crate) use role::Role;
pub(crate) use store::{GHOST, HalfEdge, Mesh, NONE};
pub(crate) use strip::Strip;
