//! The incremental construction, after Iri and Sugihara, on the dual of the Voronoi diagram.
//!
//! The [`Mesh`](crate::mesh::Mesh) keeps the topology valid; a [`Space`](crate::Space) only says
//! which of the valid changes to make.

mod abreast;
mod bulk;
mod check;
mod crew;
mod insert;
mod job;
mod log_step;
mod order;
mod probe;
mod remove;
mod rounds;
mod search;
mod triangulation;

pub(crate) use insert::Inserted;
pub(crate) use order::Sorted;
pub(crate) use triangulation::Triangulation;
