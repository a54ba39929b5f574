//! Convex hulls in three dimensions. The algorithms ask an oracle, and never trust it.

mod convex;
mod divide;
mod faces;
mod merge;
mod oracle;
mod points;
mod quick;
mod sieve;

pub use convex::{ConvexHull, Face, HullKind, HullMethod};
pub(crate) use divide::{add_point, convex_polygon, divide_and_conquer};
pub(crate) use oracle::{Minor, Oracle, X, Y, Z, perturbed, sees};

#[cfg(test)]
mod tests;
