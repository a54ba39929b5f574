//! Writing results as files and pictures.

mod cells;
mod colors;
mod graph;
mod hull;
mod picture;
mod surface;
mod syntax;

pub use cells::{CellFormat, write_cells};
pub use colors::Colors;
pub use graph::{write_delaunay, write_summary};
pub use hull::{HullFormat, write_hull};
pub use picture::{Ink, Picture};
pub use surface::write_surface;
