//! The conflict test: whether a point is inside the circumcircle of a triangle.
//!
//! It extends the space's in-circle test in two ways, so that the answer is always yes or no: to
//! triangles that have the ghost vertex as a corner, and to points that are exactly on the circle.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use super::Predicates;
use crate::exact::Scalar;
use crate::mesh::{GHOST, Mesh};
use crate::space::Site;

/// A point, with all that is needed to test it against the triangles of a mesh and to
/// [`locate`](super::locate) it among them.
pub(super) struct QueryPoint<'a, T: Scalar> {
    pub(super) predicates: &'a Predicates<'a, T>,
    pub(super) mesh: &'a Mesh,
    pub(super) sites: &'a [Site<T>],
    pub(super) point: &'a Site<T>,
}

impl<T: Scalar> QueryPoint<'_, T> {
    #[inline(always)]
    pub(super) fn site(&self, vertex: u32) -> &Site<T> {
        &self.sites[vertex as usize]
    }

    /// Whether the triangle with these corners is in conflict with the point, so that inserting the
    /// point would destroy it.
    #[inline(always)]
    pub(super) fn conflicts(&self, [a, b, c]: [u32; 3]) -> bool {
        if let Some(first) = self.real_site(a)
            && let Some(second) = self.real_site(b)
            && let Some(third) = self.real_site(c)
        {
            let answer = self.predicates.in_circle([first, second, third], self.point);
            return if answer.is_eq() {
                conflicts_on_tie(self.predicates, first, second, third, self.point)
            } else {
                answer.is_lt()
            };
        }
        conflicts_with_ghost(self.predicates, self.sites, (a, b), c, self.point)
    }

    /// [`conflicts`](Self::conflicts) for a triangle whose circle the point is known to be on.
    #[inline(always)]
    pub(super) fn conflicts_on_tie(&self, [a, b, c]: [u32; 3]) -> bool {
        conflicts_on_tie(self.predicates, self.site(a), self.site(b), self.site(c), self.point)
    }

    /// The site of a vertex, or `None` for the ghost. One comparison serves as both the test for
    /// the ghost and the bounds check.
    #[inline(always)]
    pub(super) fn real_site(&self, vertex: u32) -> Option<&Site<T>> {
        const { assert!(GHOST == 0) };
        self.sites[1..].get((vertex as usize).wrapping_sub(1))
    }
}

/// A triangle with the ghost has one real edge, which is on the convex hull. Its "circumcircle" is
/// the open half-plane outside that edge, together with the inside of the edge itself.
#[inline(never)]
fn conflicts_with_ghost<T: Scalar>(
    predicates: &Predicates<'_, T>,
    sites: &[Site<T>],
    (a, b): (u32, u32),
    c: u32,
    point: &Site<T>,
) -> bool {
    let ([GHOST, from, to] | [to, GHOST, from] | [from, to, _]) = [a, b, c];
    let (from, to) = (&sites[from as usize], &sites[to as usize]);
    match predicates.orientation([from, to, point]) {
        Ordering::Equal => predicates.space.lies_between([from, to], point),
        turn => turn.is_gt(),
    }
}

/// Breaks a tie by symbolic perturbation. Of four sites on one circle, the greatest by x and then y
/// counts as just outside the circle of the others. That amounts to giving each site an
/// infinitesimal weight, so all ties are broken consistently.
#[inline(never)]
fn conflicts_on_tie<T: Scalar>(
    predicates: &Predicates<'_, T>,
    a: &Site<T>,
    b: &Site<T>,
    c: &Site<T>,
    point: &Site<T>,
) -> bool {
    let mut triangle = [a, b, c];
    let greatest =
        select_unpredictable(a.precedes(c) & b.precedes(c), 2, usize::from(a.precedes(b)));
    let is_outside = !point.precedes(triangle[greatest]);
    if predicates.is_closed && is_outside {
        return predicates.orientation(triangle).is_lt();
    }
    triangle[greatest] = point;
    !is_outside & predicates.orientation(triangle).is_gt()
}
