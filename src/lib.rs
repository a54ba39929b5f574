//! Voronoi diagrams in any geometry, that never hang, crash or come out broken.

#![deny(unsafe_code)]

pub mod conformance;
mod diagram;
mod engine;
mod error;
mod exact;
mod figures;
#[cfg(feature = "geo-types")]
mod geo;
mod groups;
mod hull;
mod ids;
#[cfg(feature = "io")]
pub mod io;
mod lifting;
mod mesh;
mod point;
mod query;
mod shape;
pub mod space;
mod threads;
mod tiling;

pub use diagram::{Cell, Edge, Vertex, Voronoi};
pub use error::{Defect, DomainError, Error};
pub use exact::Scalar;
pub use figures::{Figure, FigureDiagram, MedialAxis, MedialEdge, samples_by_differences};
pub use hull::{ConvexHull, Face, HullKind, HullMethod};
pub use ids::{EdgeId, SiteId, VertexId};
pub use lifting::{Region, Regions};
pub use num_bigint::BigInt;
pub use num_rational::{BigRational, Ratio};
pub use point::Coordinates;
pub use query::{SpanningTree, relax};
pub use shape::{Curve, CurveKind, Domain, Polygon};
pub use space::{
    Circle, Euclidean, Fisher, HalfPlane, Klein, L1, LInfinity, Lift, Lp, PoincareDisk, Polar,
    Pseudosphere, Site, Space, Sphere,
};
pub use tiling::{Clip, Tiling};
