//! Shapes in the plane that diagrams are drawn in, as floats. Nothing here knows a metric.

mod accuracy;
mod arc;
mod box_tree;
mod curve;
mod domain;
mod line;
mod polygon;
mod rect;
mod traced;
pub(crate) mod vector;

pub(crate) use accuracy::Accuracy;
pub(crate) use box_tree::BoxTree;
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
