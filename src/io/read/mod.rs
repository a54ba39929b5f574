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
mod listing;
mod npy;
mod number;
mod options;
mod points;
mod shapes;
mod solid;
mod table;
mod text;
mod wkt;

pub use error::ReadError;
pub use number::Readable;
pub(super) use number::{Mark, parse_column};
pub use options::ReadOptions;
pub use points::read_points;
pub use shapes::{read_figures, read_polygons};
