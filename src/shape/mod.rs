//! Points, curves and polygons in the picture, as floats. Nothing here knows a metric.
//!
//! The main job of this folder is *flattening*: replacing a [`Curve`] by chords that stay within a
//! tolerance of it. Flattening keeps a curve's end points bit for bit, and takes a bounded number
//! of samples whatever the curve does. Read [`curve`] first, and then [`accuracy`], which has the
//! rule for when a chord is close enough.

mod accuracy;
mod arc;
mod box_tree;
mod convex;
mod curve;
mod domain;
mod line;
mod polygon;
mod rect;
mod traced;
pub(crate) mod vector;

pub(crate) use accuracy::Accuracy;
pub(crate) use box_tree::BoxTree;
pub(crate) use convex::convex_corners;
pub(crate) use curve::Bends;
pub use curve::{Curve, CurveKind};
pub use domain::Domain;
pub(crate) use line::Line;
pub use polygon::Polygon;
pub(crate) use polygon::{centroid, sides, signed_area, winding_number};
pub(crate) use rect::Rect;

/// A point or a vector.
pub(crate) type Point = [f64; 2];

/// A straight piece from one point to another.
pub(crate) type Chord = [Point; 2];
