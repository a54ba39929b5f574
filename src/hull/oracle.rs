//! The only questions that a hull asks, and a consistent way of breaking their ties.

use std::cmp::Ordering;

use smallvec::SmallVec;

pub(crate) const X: usize = 0;
pub(crate) const Y: usize = 1;
pub(crate) const Z: usize = 2;

/// The determinant of the vectors from the first point to the others, along some axes.
#[derive(Clone, Copy)]
pub(crate) enum Minor {
    Line([u32; 2], usize),
    Plane([u32; 3], [usize; 2]),
}

/// Numbered points in space.
pub(crate) trait Oracle: Sync {
    /// `Greater` if the last point is on the side from which the others run counter-clockwise.
    fn orientation(&self, points: [u32; 4]) -> Ordering;

    /// The sign of a smaller determinant. Only [`X`] with [`Y`] is asked for in general position.
    fn minor(&self, minor: Minor) -> Ordering;
}

/// The orientation of d + 1 distinct points, projected onto d axes, after each has been moved by an
/// infinitesimal (Edelsbrunner and Mücke's simulation of simplicity). It is never `Equal`.
///
/// Points move down in z, by far less up in y, and by far less again up in x; on each axis a point
/// moves far more than any with a lower number.
pub(crate) fn perturbed(oracle: &dyn Oracle, points: &[u32], axes: &[usize]) -> Ordering {
    expanded(oracle, points, axes, X).then(Ordering::Less)
}

/// With only the axes from `moved` on perturbed.
fn expanded(oracle: &dyn Oracle, points: &[u32], axes: &[usize], moved: usize) -> Ordering {
    let exact = match (points, axes) {
        (&[a, b, c, d], _) => oracle.orientation([a, b, c, d]),
        (&[a, b, c], &[u, v]) => oracle.minor(Minor::Plane([a, b, c], [u, v])),
        (&[a, b], &[u]) => oracle.minor(Minor::Line([a, b], u)),
        _ => Ordering::Greater,
    };
    exact.then_with(|| {
        let mut rows: SmallVec<[usize; 4]> = (0..points.len()).collect();
        rows.sort_unstable_by_key(|&row| std::cmp::Reverse(points[row]));
        let columns = (0..axes.len()).rev().filter(|&column| axes[column] >= moved);
        let mut terms = columns.flat_map(|column| rows.iter().map(move |&row| (row, column))).map(
            |(row, column)| {
                let (mut points, mut rest) = (
                    SmallVec::<[u32; 4]>::from_slice(points),
                    SmallVec::<[usize; 3]>::from_slice(axes),
                );
                points.remove(row);
                let axis = rest.remove(column);
                let cofactor = expanded(oracle, &points, &rest, axis + 1);
                if ((row + column) % 2 == 0) == (axis == Z) { cofactor } else { cofactor.reverse() }
            },
        );
        terms.find(|term| term.is_ne()).unwrap_or(Ordering::Equal)
    })
}

/// Whether `point` is outside the face with these corners, ties broken.
#[inline]
pub(crate) fn sees(oracle: &dyn Oracle, [a, b, c]: [u32; 3], point: u32) -> bool {
    oracle
        .orientation([a, b, c, point])
        .then_with(|| perturbed(oracle, &[a, b, c, point], &[X, Y, Z]))
        .is_gt()
}
