//! The in-circle test for three sites that no square passes through.
//!
//! Their ball is so large that only one corner of it is near: a wedge, symmetric about an axis of the
//! frame where balls are diamonds. Of the two sides at the middle site, the one that leans more lies
//! along the wedge, and its mirror image passes through the third site.

use std::cmp::Ordering;

use super::circle::{compare_squared, diamond_frame};
use crate::exact::predicates::{cross, orientation};
use crate::exact::{Scalar, formula};
use crate::space::Site;
use crate::space::site::sign;

formula! {
    /// Positive if the way from `c` to `d` is to the left of the way from `a` to `b`, mirrored in the first axis.
    Mirrored<const TURN>[ax, ay, bx, by, cx, cy, dx, dy] -> 1 {
        let [x, y] = diamond_frame::<R, TURN>([bx - ax, by - ay]);
        [cross([x, -y], diamond_frame::<R, TURN>([dx - cx, dy - cy]))]
    }
}

/// The answer, unless `query` is on the wedge. The triangle is counter-clockwise, and `middle` is
/// strictly between the others on both axes of the frame where balls are squares.
pub(super) fn in_circle<T: Scalar, const TURN: bool>(
    [before, middle, after]: [&Site<T>; 3],
    query: &Site<T>,
) -> Option<Ordering> {
    let widths = [0, 1].map(|axis| compare_squared::<T, TURN>(before, middle, axis));
    let is_along_first_axis = (widths[0] == widths[1]) != TURN;
    let mirrored = |sites: [&Site<T>; 4]| {
        let turn = sign(Mirrored::<TURN>, &sites);
        if is_along_first_axis { turn } else { turn.reverse() }
    };
    let (from, to, third) = if mirrored([before, middle, middle, after]).is_lt() {
        (before, middle, after)
    } else {
        (middle, after, before)
    };
    let depth = orientation(&from.0, &to.0, &query.0).min(mirrored([from, to, third, query]));
    depth.is_ne().then_some(depth.reverse())
}

#[cfg(test)]
mod tests {
    use super::super::{Rectilinear, circle};
    use crate::space::{Site, Space};

    fn agrees_with_the_general_test<const TURN: bool>() {
        let (mut rng, space, mut count) = (fastrand::Rng::with_seed(1), Rectilinear::<TURN>, 0);
        while count < 2000 {
            let [a, b, c, query] =
                [(); 4].map(|()| Site::new([rng.i32(-9..9), rng.i32(-9..9)]).unwrap());
            if space.orientation([&a, &b, &c]).is_gt()
                && space.open_side([&a, &b, &c]) == Some(2)
                && let Some(answer) = super::in_circle::<i32, TURN>([&a, &b, &c], &query)
            {
                assert_eq!(
                    answer,
                    circle::in_circle::<i32, TURN>([&a, &b, &c, &query], None, None)
                );
                count += 1;
            }
        }
    }

    #[test]
    fn a_wedge_is_the_limit_of_the_circle() {
        agrees_with_the_general_test::<false>();
        agrees_with_the_general_test::<true>();
    }
}
