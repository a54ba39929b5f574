//! Bulk insertion on many threads and in batches.
//!
//! This folder is an optimisation of inserting the sites one by one with
//! [`bowyer_watson`](super::bowyer_watson). It gives the same triangulation, with the same guard
//! against wrong answers. Every bulk insertion passes through it, but a small one is a single task
//! without batches. The division of work depends on the input alone, so any number of threads
//! builds the very same mesh. Read [`scheduler`] first.
//!
//! | file | its job |
//! |---|---|
//! | [`scheduler`] | divides a round into partitions, one for each task (Marot, Pellerin and Remacle) |
//! | [`task`] | inserts the sites of one partition one by one |
//! | [`batched`] | interleaves up to 32 insertions within a task, so that their tests can be vectorised |
//!
//! The mesh's side of this is in `mesh/parallel/`.

mod batched;
mod scheduler;
mod task;

pub(super) use scheduler::Scheduler;
