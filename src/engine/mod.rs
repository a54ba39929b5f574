//! The incremental construction, after Iri and Sugihara, on the dual of the Voronoi diagram.
//!
//! The [`Mesh`](crate::mesh::Mesh) keeps the topology valid; a [`Space`](crate::Space) only says
//! which of the valid changes to make.

mod abreast;
mod best_first;
mod bulk;
mod check;
mod crew;
mod dual;
mod hubs;
mod insert;
mod job;
mod log_step;
mod order;
mod predicates;
mod probe;
mod remove;
mod rounds;
mod search;
mod triangulation;

pub(crate) use best_first::{BestFirst, Query};
pub(crate) use insert::Inserted;
pub(crate) use order::Sorted;
pub(crate) use predicates::Predicates;
pub(crate) use search::Descent;
pub(crate) use triangulation::Triangulation;
