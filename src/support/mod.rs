//! General tools that know nothing of geometry: threads, memory and small containers.
//!
//! The files do not depend on one another, but for [`threads`], which allocates through [`memory`].
//! Read [`threads`] first. It is the only place that uses rayon, and it keeps every result
//! independent of the number of threads.

pub(crate) mod bits;
pub(crate) mod groups;
pub(crate) mod memory;
pub(crate) mod progress;
pub(crate) mod threads;
pub(crate) mod union_find;
