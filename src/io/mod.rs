//! Reading points, figures and outlines from files, and writing results and pictures. Needs the
//! feature `io`.
//!
//! Start at [`read_points`] and [`write_cells`]. A reader tells the format from the content, and
//! refuses what is ambiguous with an error that names the line.
//!
//! ```
//! use equidist::io::{self, ReadOptions};
//! use equidist::{Clip, Euclidean, Voronoi};
//!
//! let file = "name;x;y\nAsh;0,5;1\nElm;3,5;1\n";
//! let (points, rows) = io::read_points::<f64, 2>(file.as_bytes(), &ReadOptions::default())?;
//! let diagram = Voronoi::new(Euclidean, points)?;
//!
//! let mut geojson = Vec::new();
//! io::write_cells(&mut geojson, &diagram.tiling(&Clip::default())?, &rows, io::CellFormat::GeoJson)?;
//! assert!(String::from_utf8(geojson)?.contains(r#"{"site":1,"name":"Elm"}"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod read;
mod row_lines;
mod rows;
mod texts;
mod write;

pub use read::{
    ReadError, ReadOptions, Readable, read_breaks, read_clip, read_constraints, read_figures,
    read_points, read_polygons,
};
pub use rows::Rows;
#[cfg(feature = "geotiff")]
pub use write::write_geotiff;
pub use write::{
    CellFormat, Colors, HullFormat, Ink, MeshFormat, Picture, write_alpha_shape, write_cells,
    write_centerlines, write_circle, write_delaunay, write_graph, write_hull, write_measured_cells,
    write_mesh, write_nearest, write_npy_raster, write_points, write_summary, write_surface,
    write_tree, write_values,
};
