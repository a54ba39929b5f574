//! Shapes in the plane that diagrams are drawn in, as floats. Nothing here knows a metric.

mod arc;
mod curve;
mod domain;
mod line;
mod polygon;
mod rect;
mod traced;
pub(crate) mod vector;

#[cfg(feature = "io")]
pub(crate) use curve::polylines;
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
