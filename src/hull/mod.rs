//! Convex hulls in three dimensions.
//!
//! Both algorithms ask an [`Oracle`] for the decisions that floats cannot prove, and both end with
//! a triangulated sphere whatever it answers. With the exact oracle of [`points`] they give the
//! very same hull, since [`faces`] merges coplanar triangles and puts them in a canonical order.
//! Read [`convex`] first.
//!
//! | file | its job |
//! |---|---|
//! | [`convex`] | the public [`ConvexHull`] |
//! | [`oracle`], [`points`] | the questions that a hull asks, with ties broken; their exact answers |
//! | [`quickhull`], [`interior_filter`] | Quickhull (Barber, Dobkin and Huhdanpaa), and a filter before it |
//! | [`divide`], [`merge`] | divide and conquer (Minakawa and Sugihara §2) |
//! | [`faces`] | from triangles to the true faces |

mod convex;
mod divide;
mod faces;
mod interior_filter;
mod merge;
mod oracle;
mod planar;
mod points;
mod quickhull;

pub use convex::{ConvexHull, Face, HullKind, HullMethod};
pub(crate) use divide::{add_point, convex_polygon, divide_and_conquer};
pub(crate) use oracle::{Minor, Oracle, X, Y, Z, perturbed, sees};
pub use planar::planar_hull;

#[cfg(test)]
mod tests;
