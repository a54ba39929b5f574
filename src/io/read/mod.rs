//! Reading points from files as people save them.

mod clues;
mod columns;
mod counted;
mod delimiter;
mod dialect;
mod error;
mod geojson;
mod geometry;
mod geometry_column;
mod json_stream;
mod listing;
mod npy;
mod number;
mod options;
mod pieces;
mod points;
mod properties;
mod shapes;
mod solid;
mod source;
mod table;
mod text;
mod wkt;

pub use error::ReadError;
pub use number::Readable;
pub(super) use number::{Mark, parse_column};
pub use options::ReadOptions;
pub use points::read_points;
pub use shapes::{read_figures, read_polygons};
