//! A space whose triangles are those between its geodesics.
//!
//! The engine triangulates the convex hull in a space's model. In the hyperbolic plane that is not the hull between
//! geodesics, which constraints need. It becomes so if the engine is given [`Space::turn`] for the orientation.

use std::cmp::Ordering;

use super::forward::forward;
use super::{Site, Space};
use crate::exact::{BatchFilter, Scalar};

#[derive(Clone, Copy)]
pub(crate) struct Geodesic<'a>(pub(crate) &'a dyn Space);

/// For sites on one geodesic, whether `query` is strictly between the `ends`.
pub(crate) fn is_between<T: Scalar>(
    space: &(impl Space<T> + ?Sized),
    [a, b]: [&Site<T>; 2],
    query: &Site<T>,
) -> bool {
    let is_nearer = |end, other| space.nearer(query, other, end).is_lt();
    space
        .in_diametral_circle([a, b], query)
        .map_or_else(|| is_nearer(a, b) && is_nearer(b, a), Ordering::is_lt)
}

impl Space for Geodesic<'_> {
    forward!(f64, |this| *this.0; is_exact, is_closed, distance, nearer, in_circle, center, bisector, turn);

    /// A closed space has no hull, and keeps its own.
    fn orientation(&self, triangle: [&Site; 3]) -> Ordering {
        if self.0.is_closed() { self.0.orientation(triangle) } else { self.0.turn(triangle) }
    }

    fn lies_between(&self, ends: [&Site; 2], query: &Site) -> bool {
        is_between(self.0, ends, query)
    }

    /// A filter stands for the model's orientation too.
    fn batch_filter(&self) -> Option<BatchFilter<'_>> {
        self.0.surface().and(self.0.batch_filter())
    }
}
