//! Reading points and shapes from files as people save them.
//!
//! No input makes a reader panic, and none is misread in silence: where a file is ambiguous, the
//! reader adds a note or returns an error with the line. Numbers stay text until their type is
//! known, so that they can be read exactly. Read [`points`] first, which detects the format and
//! calls its reader.
//!
//! | format | in |
//! |---|---|
//! | delimited tables | [`layout`], [`split`] and [`table`], with [`dialect`], [`delimiter`], [`header`], [`columns`], [`geographic`] and [`decimal_evidence`] |
//! | TSPLIB, `.node`, word2vec | [`counted_table`] |
//! | GeoJSON | [`geojson`], with [`json`], [`json_stream`], [`properties`] and [`crs`] |
//! | WKT | [`wkt`], [`geometry_column`] |
//! | Triangle's `.poly` | [`poly`], for [`constraints`] |
//! | NumPy | [`npy`] |
//! | OBJ, OFF, PLY, STL | [`text_mesh`], [`ply_stl`] |
//!
//! [`text`] and [`pieces`] decode any encoding, [`number`] and [`angle`] parse numbers, and [`repair`]
//! mends outlines. [`other_formats`] names those that are not read.

mod angle;
mod columns;
mod constraints;
mod counted_table;
mod crs;
mod decimal_evidence;
mod delimiter;
mod dialect;
mod error;
mod geographic;
mod geojson;
mod geometry;
mod geometry_column;
mod header;
mod json;
mod json_stream;
mod layout;
mod npy;
mod number;
mod options;
mod other_formats;
mod pieces;
mod ply_stl;
mod points;
mod poly;
mod properties;
mod repair;
mod shapes;
mod source;
mod split;
mod table;
mod text;
mod text_mesh;
mod wkt;

pub use constraints::{read_breaks, read_constraints};
pub(super) use crs::Crs;
pub use error::ReadError;
pub use number::Readable;
pub(super) use number::{Mark, parse_column};
pub use options::ReadOptions;
pub use points::read_points;
pub use shapes::{read_clip, read_figures, read_polygons};
