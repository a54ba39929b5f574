//! Reading points from files as people save them.

mod columns;
mod dialect;
mod error;
mod listing;
mod npy;
mod number;
mod options;
mod points;
mod solid;
mod table;
mod text;

pub use error::ReadError;
pub use number::Readable;
pub(super) use number::{Mark, parse_column};
pub use options::ReadOptions;
pub use points::read_points;
