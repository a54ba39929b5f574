//! Voronoi diagrams in any geometry, and 3D convex hulls, that never hang, crash or come out broken.
//!
//! ```
//! use equidist::{Clip, L1, Voronoi};
//!
//! let diagram = Voronoi::new(L1, [[1, 1], [5, 2], [2, 6]])?;
//! assert_eq!(diagram.cell(0).unwrap().neighbors().count(), 2);
//! let tiling = diagram.tiling(&Clip::rectangle([0.0, 0.0], [8.0, 8.0])?)?;
//! assert_eq!(tiling.area(), 64.0);
//! # Ok::<(), equidist::Error>(())
//! ```
//!
//! | for | start at |
//! |---|---|
//! | cells, edges, Delaunay triangles, edits and queries | [`Voronoi`] |
//! | cells as polygons, and their areas | [`Clip`], [`Tiling`], [`Measures`] |
//! | the triangle that holds a point, and values between sites | [`Voronoi::locate`], [`Interpolator`] |
//! | concave outlines, and proximity graphs | [`AlphaShape`], [`Voronoi::gabriel_graph`] |
//! | a geometry, or one of your own | [`space`], [`conformance`] |
//! | farthest-site, order-k and power diagrams | [`Regions`] |
//! | regions of lines and areas, and centre lines | [`FigureDiagram`], [`MedialAxis`] |
//! | constrained triangulations, and meshes with good angles | [`ConstrainedDelaunay`] |
//! | spreading sites evenly | [`relax`], [`relax_in`] |
//! | convex hulls | [`ConvexHull`], [`planar_hull`] |
//! | more sites than fit in memory | [`Tile`] |
//! | watching or cancelling long work | [`Progress`] |
//!
//! Whatever a [`Space`] answers, a diagram is a valid subdivision. Where its predicates are exact, as
//! they are for floats, integers and rationals in most built-in spaces, it is the true one.
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | `parallel` (default) | work on all cores, in rayon's current pool; results are the same without it |
//! | `io` | the module `io`: reading files, and writing results and SVG |
//! | `png` | PNG as well |
//! | `geotiff` | rasters as GeoTIFF as well |
//! | `geo-types` | that crate's points as sites, and `From` for its polygons and geometries |
//! | `cli` | the command `equidist` |

#![deny(unsafe_code)]

mod cells;
pub mod conformance;
mod constrained;
mod diagram;
mod engine;
mod error;
mod exact;
mod figures;
#[cfg(feature = "geo-types")]
mod geo;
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
mod support;

pub use cells::{Clip, Measures, Tiling};
pub use constrained::{ConstrainedDelaunay, Refinement, TriangleMesh};
pub use diagram::{Cell, Edge, Triangle, Vertex, Voronoi};
pub use error::{Defect, DomainError, Error};
pub use exact::Scalar;
pub use figures::{
    Figure, FigureDiagram, MedialAxis, MedialEdge, MedialLine, samples_by_differences,
};
pub use hull::{ConvexHull, Face, HullKind, HullMethod, planar_hull};
pub use ids::{EdgeId, SiteId, TriangleId, VertexId};
pub use lifting::{Region, Regions};
pub use num_bigint::BigInt;
pub use num_rational::{BigRational, Ratio};
pub use point::Coordinates;
pub use query::{
    AlphaShape, Grid, Interpolation, Interpolator, Location, SpanningTree, Tile, TileStep, relax,
    relax_in,
};
pub use shape::{Curve, CurveKind, Domain, Polygon};
pub use space::{
    Circle, Cylinder, Euclidean, Fisher, HalfPlane, Klein, KullbackLeibler, L1, LInfinity, Lift,
    Lp, NativePolar, PoincareDisk, Polar, Polygonal, Pseudosphere, Site, Space, Sphere, Torus,
};
pub use support::progress::Progress;

/// The manual's examples run as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/writing-a-space.md")]
#[doc = include_str!("../docs/surfaces.md")]
#[doc = include_str!("../docs/meshing.md")]
#[doc = include_str!("../docs/migrating.md")]
#[cfg_attr(feature = "io", doc = include_str!("../docs/tutorial.md"))]
struct Manual;
