//! The incremental construction of a Delaunay triangulation, which is the dual of the Voronoi
//! diagram.
//!
//! It is Bowyer and Watson's algorithm in the topology-oriented form of Iri and Sugihara. A
//! [`Space`](crate::Space) only chooses among changes that the [`Mesh`](crate::mesh::Mesh) knows to
//! be valid, and every walk has a step limit. So each operation ends, and leaves a triangulated
//! sphere, whatever the space answers. With exact answers the result is the Delaunay triangulation,
//! with ties broken by the coordinates alone.
//!
//! Read [`bowyer_watson`] first. It is the whole algorithm for one site.
//!
//! | file | its job |
//! |---|---|
//! | [`bowyer_watson`] | inserts one site: locate, grow the conflict region, retriangulate |
//! | [`locate`], [`conflict`] | the walk and the in-circle test that those steps use |
//! | [`triangulation`], [`predicates`] | the data, and the space as the engine calls it |
//! | [`insert`], [`remove`] | edit a finished triangulation |
//! | [`bulk`], [`order`], [`brio`] | insert many sites, in an order that keeps walks short |
//! | [`log_step`] | the order for sites along curves (Yamada and Sugihara §3.2) |
//! | [`parallel`] | an optimisation of bulk insertion, with batches and threads |
//! | [`search`] | finds nearest sites |
//! | [`dual`] | says which triangles are Voronoi vertices (Onishi §4.1) |
//! | [`check`] | verifies a result |

mod bowyer_watson;
mod brio;
mod bulk;
mod check;
mod conflict;
mod dual;
mod insert;
mod locate;
mod log_step;
mod order;
mod parallel;
mod place;
mod predicates;
mod remove;
mod search;
mod triangulation;

pub(crate) use insert::Inserted;
pub(crate) use order::Sorted;
pub(crate) use place::Place;
pub(crate) use predicates::Predicates;
pub(crate) use search::{BestFirst, Descent, Query};
pub(crate) use triangulation::Triangulation;
