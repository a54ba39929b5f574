//! What the mesh needs for the batches and threads of `engine/parallel/`. It is only an
//! optimisation of [`Cavity`](super::Cavity), and keeps the same guarantee.
//!
//! Read [`partition`] first: it says why threads never touch the same triangle. [`batch`] grows
//! many cavities in one loop.

mod batch;
mod partition;

pub(crate) use batch::CavityBatch;
pub(crate) use partition::Partition;
