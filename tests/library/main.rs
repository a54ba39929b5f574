//! The library, through its public interface.

mod cells;
#[path = "../../examples/common/counting.rs"]
mod counting;
mod diagram;
mod every_space;
mod geometries;
mod growth;
mod hull;
mod liar;
mod lifting;
mod noise;
#[path = "../../examples/common/noisy.rs"]
mod noisy;
mod oracle;
mod scalars;
mod spaces;
mod support;
#[cfg(feature = "parallel")]
mod threads;
