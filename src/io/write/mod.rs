//! Writing results as files and pictures.
//!
//! Each writer streams to any `Write`, prints floats so that they read back the same, and escapes
//! users' text for its format ([`syntax`]). Long files are formatted on all threads ([`records`]), with the
//! same output for any number.
//! Read [`cells`] first for data files. For pictures, read [`picture`], which collects the
//! [`layer`]s that [`svg`] and `png` render.

mod answers;
#[cfg(feature = "png")]
mod canvas;
mod cells;
mod colors;
mod decorations;
mod features;
mod graph;
mod hull;
mod layer;
mod mesh;
mod picture;
#[cfg(feature = "png")]
mod png;
mod raster;
mod records;
mod shapes;
mod surface;
mod svg;
mod syntax;

pub use answers::{
    write_circle, write_graph, write_nearest, write_points, write_tree, write_values,
};
pub use cells::{CellFormat, write_cells, write_measured_cells};
pub use colors::Colors;
pub use graph::{write_delaunay, write_summary};
pub use hull::{HullFormat, write_hull};
pub use mesh::{MeshFormat, write_mesh};
pub use picture::{Ink, Picture};
#[cfg(feature = "geotiff")]
pub use raster::write_geotiff;
pub use raster::write_npy_raster;
pub use shapes::{write_alpha_shape, write_centerlines};
pub use surface::write_surface;
