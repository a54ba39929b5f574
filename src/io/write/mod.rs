//! Writing results as files and pictures.

mod answers;
#[cfg(feature = "png")]
mod canvas;
mod cells;
mod colors;
mod graph;
mod hull;
mod layer;
mod picture;
#[cfg(feature = "png")]
mod png;
mod sheet;
mod surface;
mod svg;
mod syntax;

pub use answers::{write_circle, write_nearest, write_points, write_tree};
pub use cells::{CellFormat, write_cells};
pub use colors::Colors;
pub use graph::{write_delaunay, write_summary};
pub use hull::{HullFormat, write_hull};
pub use picture::{Ink, Picture};
pub use surface::write_surface;
