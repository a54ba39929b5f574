//! A space's predicates, as the engine calls them.
//!
//! The engine reaches its space through a trait object, so that it is compiled once and not once
//! for each space. Where a space has Euclidean circles, the floating-point filter runs inline here,
//! which spares most dynamic calls.

use std::cmp::Ordering;

use crate::exact::{BatchFilter, Number, Scalar};
use crate::space::{Site, Space};

/// A space, with cached copies of the properties that never change.
pub(crate) struct Predicates<'a, T: Scalar> {
    pub(super) space: &'a dyn Space<T>,
    pub(super) batch_filter: Option<BatchFilter<'a>>,
    pub(super) is_exact: bool,
    pub(super) is_closed: bool,
    has_plane_circles: bool,
}

impl<'a, T: Scalar> Predicates<'a, T> {
    pub(crate) fn new(space: &'a dyn Space<T>) -> Self {
        let batch_filter = space.batch_filter();
        Self {
            space,
            batch_filter,
            is_exact: space.is_exact(),
            is_closed: space.is_closed(),
            has_plane_circles: matches!(
                batch_filter,
                Some(BatchFilter::Circles { doubles_y: false })
            ),
        }
    }

    /// [`Space::in_circle`].
    #[inline(always)]
    pub(super) fn in_circle(&self, [a, b, c]: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        if self.has_plane_circles
            && let Some(sign) = T::Number::quick_in_circle::<false>([&a.0, &b.0, &c.0, &query.0])
        {
            return sign;
        }
        self.space.in_circle([a, b, c], query)
    }

    /// [`Space::orientation`]. In every space that has a batch filter, it agrees with the Euclidean
    /// orientation unless the sites are collinear.
    #[inline(always)]
    pub(crate) fn orientation(&self, [a, b, c]: [&Site<T>; 3]) -> Ordering {
        if self.batch_filter.is_some()
            && let Some(sign) = T::Number::quick_orientation([&a.0, &b.0, &c.0])
        {
            return sign;
        }
        self.space.orientation([a, b, c])
    }
}
