//! What a diagram of lifted sites needs to know about them.

use std::cmp::Ordering;

use crate::hull::{Oracle, X, Y, Z, perturbed};
use crate::shape::vector::key;
use crate::shape::{Curve, Domain, Point};

/// Sites at distinct places, numbered in order of x and then y. As an [`Oracle`] they are lifted
/// *downwards*, so that faces which are counter-clockwise from above have empty circles, and a tie
/// leaves the greatest site outside.
pub(super) trait LiftedSites: Oracle + Send {
    fn count(&self) -> u32;

    /// For a counter-clockwise triangle, as in [`Space`](crate::Space).
    fn open_side(&self, triangle: [u32; 3]) -> Option<usize>;

    /// In the model.
    fn center(&self, triangle: [u32; 3]) -> Point;

    /// As in [`Space`](crate::Space).
    fn sagitta(&self, sites: [u32; 2], ends: [Point; 2]) -> f64;

    /// The picture of the bisector of two sites, with the first on its left.
    fn bisector(&self, sites: [u32; 2], ends: [Option<Point>; 2]) -> Curve;

    /// `Less` if the first site beats the second at a point of the picture.
    fn nearer(&self, sites: [u32; 2], picture: Point) -> Option<Ordering>;

    /// In the model.
    fn position(&self, site: u32) -> Point;

    fn to_picture(&self, model: Point) -> Point;

    fn domain(&self) -> Domain;

    /// As in [`Space`](crate::Space).
    fn polygon_area(&self, ring: &[Point]) -> f64;
}

/// Whether the lift of three sites on one line, given in order, bends as a bowl does.
pub(super) fn is_convex(lifted_sites: &dyn LiftedSites, sites: [u32; 3]) -> bool {
    let is_upright = lifted_sites.minor(crate::hull::Minor::Line([sites[0], sites[2]], X)).is_eq();
    perturbed(lifted_sites, &sites, &[if is_upright { Y } else { X }, Z]).is_lt()
}

/// Sorts inputs by `compare`, and keeps the first of each run that is at the `same` place. The order must agree
/// with that of the floats `x`, wherever they differ.
///
/// Returns the kept inputs, and for each input the place of its run among them.
pub(super) fn distinct(
    x: impl Iterator<Item = f64>,
    compare: impl Fn(usize, usize) -> Ordering,
    same: impl Fn(usize, usize) -> bool,
) -> (Vec<u32>, Vec<u32>) {
    let mut order: Vec<(i64, u32)> = x.map(|x| key([x; 2])[0]).zip(0..).collect();
    order.sort_unstable_by_key(|entry| entry.0);
    let (mut kept, mut places) = (Vec::new(), vec![0; order.len()]);
    for level in order.chunk_by_mut(|a, b| a.0 == b.0) {
        level.sort_unstable_by(|a, b| compare(a.1 as usize, b.1 as usize).then(a.cmp(b)));
        for run in level.chunk_by(|a, b| same(a.1 as usize, b.1 as usize)) {
            run.iter().for_each(|entry| places[entry.1 as usize] = kept.len() as u32);
            kept.push(run[0].1);
        }
    }
    (kept, places)
}
