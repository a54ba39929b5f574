//! Constrained Delaunay triangulations, and their refinement.
//!
//! The engine triangulates the points, and segments are then forced into that mesh. Every step is guarded as the
//! engine's are, so the mesh stays valid whatever a space answers. A point that is computed, such as a crossing or a
//! circumcentre, is rounded first, and then tested exactly as any other.
//!
//! A *segment* is a pair of input points. Points on it and crossings cut it into *pieces*, each of which is an edge and
//! may belong to several segments, its *sources*. Refinement cuts pieces into *subsegments*.
//!
//! Read [`input`] first, and then [`triangulation`].
//!
//! | file | its job |
//! |---|---|
//! | [`input`], [`output`] | what users give, and what they get |
//! | [`triangulation`], [`trace`] | inserting a segment |
//! | [`pieces`] | which edges are constrained, and by what |
//! | [`crossings`] | cutting segments where they cross |
//! | [`regions`] | which triangles are kept, and in which polygon |
//! | [`refine`] | adding points until angles and areas are good |

mod crossings;
mod input;
mod output;
mod pieces;
mod refine;
mod regions;
mod trace;
mod triangulation;

pub use input::ConstrainedDelaunay;
pub use output::TriangleMesh;
pub use refine::Refinement;
