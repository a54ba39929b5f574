//! What people do with a diagram (Onishi §2.1).

mod empty_circle;
mod lloyd;
mod nearest;
mod sibson;
mod tree;

pub use lloyd::relax;
pub use tree::SpanningTree;
