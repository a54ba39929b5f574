//! The library, through its public interface.

mod cells;
mod diagram;
mod every_space;
mod geometries;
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
