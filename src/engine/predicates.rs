//! A space's predicates, as the engine calls them.
//!
//! The engine reaches its space through a trait object, so it is compiled once and not once for each
//! space. Where a space has the plane's circles, the filter for them runs inline and spares most calls.

use std::cmp::Ordering;

use crate::exact::{Number, Scalar, Screen};
use crate::space::{Site, Space};

/// A space, with the answers that never change.
pub(crate) struct Predicates<'a, T: Scalar> {
    pub(super) space: &'a dyn Space<T>,
    pub(super) screen: Option<Screen>,
    pub(super) is_exact: bool,
    pub(super) is_closed: bool,
    has_plane_circles: bool,
}

impl<'a, T: Scalar> Predicates<'a, T> {
    pub(crate) fn new(space: &'a dyn Space<T>) -> Self {
        let screen = space.screen();
        Self {
            space,
            screen,
            is_exact: space.is_exact(),
            is_closed: space.is_closed(),
            has_plane_circles: matches!(screen, Some(Screen::Round { is_tall: false })),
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

    /// [`Space::orientation`]. Every space with a screen has the plane's, unless the sites are on a line.
    #[inline(always)]
    pub(super) fn orientation(&self, [a, b, c]: [&Site<T>; 3]) -> Ordering {
        if self.screen.is_some()
            && let Some(sign) = T::Number::quick_orientation([&a.0, &b.0, &c.0])
        {
            return sign;
        }
        self.space.orientation([a, b, c])
    }
}
