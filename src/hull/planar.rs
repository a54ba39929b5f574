//! The convex hull of points in the plane, by Andrew's monotone chain after Akl and Toussaint's filter.

use crate::error::Error;
use crate::exact::Scalar;
use crate::exact::predicates::orientation;
use crate::ids::SiteId;
use crate::point::{Coordinates, collect};
use crate::shape::vector::dot;
use crate::space::Site;
use crate::support::threads;

/// The corners of the Euclidean convex hull of `points`, counter-clockwise from the least id.
///
/// It is what [`Voronoi::convex_hull`](crate::Voronoi::convex_hull) gives, but no diagram is built. A point in the middle of a
/// side is no corner, and of equal points the first is listed.
///
/// ```
/// let corners = equidist::planar_hull([[0, 0], [2, 2], [4, 0], [2, 0], [2, 1]])?;
/// assert!(corners.iter().map(|corner| corner.index()).eq([0, 2, 1]));
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// If a point is not finite, or there are over 500 million.
#[doc(alias = "convex_hull_2d")]
pub fn planar_hull<P: Coordinates>(
    points: impl IntoIterator<Item = P>,
) -> Result<Vec<SiteId>, Error> {
    Ok(corners(&collect(points, Site::new)?))
}

fn corners<T: Scalar>(sites: &[Site<T>]) -> Vec<SiteId> {
    const DIRECTIONS: [[f64; 2]; 8] = [
        [1.0, 0.0],
        [1.0, 1.0],
        [0.0, 1.0],
        [-1.0, 1.0],
        [-1.0, 0.0],
        [-1.0, -1.0],
        [0.0, -1.0],
        [1.0, -1.0],
    ];
    // What is inside the hull of any few points is no corner, so a sample's extremes will do.
    let sample = || (0..sites.len()).step_by(1 + sites.len() / 16_384);
    let extreme = |&way: &[f64; 2]| {
        sample()
            .max_by(|&a, &b| dot(sites[a].to_f64(), way).total_cmp(&dot(sites[b].to_f64(), way)))
    };
    let inner = chain(sites, DIRECTIONS.iter().filter_map(extreme).collect());
    let is_inside = |site: usize| {
        let is_left = |i: usize| {
            orientation(&sites[inner[i]].0, &sites[inner[(i + 1) % inner.len()]].0, &sites[site].0)
                .is_gt()
        };
        (0..inner.len()).all(is_left)
    };
    let outer = threads::blocks(sites.len(), |block| {
        block.filter(|&site| !is_inside(site)).collect::<Vec<_>>()
    });
    let mut hull = chain(sites, outer.concat());
    let least = (0..hull.len()).min_by_key(|&i| hull[i]).unwrap_or(0);
    hull.rotate_left(least);
    hull.into_iter().map(SiteId::new).collect()
}

/// The corners of the hull of the `chosen` sites, counter-clockwise.
fn chain<T: Scalar>(sites: &[Site<T>], mut chosen: Vec<usize>) -> Vec<usize> {
    chosen.sort_unstable_by_key(|&site| (&sites[site], site));
    chosen.dedup_by_key(|&mut site| &sites[site]);
    let half = |order: &mut dyn Iterator<Item = &usize>| {
        let mut half: Vec<usize> = Vec::new();
        for &site in order {
            while matches!(half[..], [.., a, b] if orientation(&sites[a].0, &sites[b].0, &sites[site].0).is_le())
            {
                half.pop();
            }
            half.push(site);
        }
        half.pop();
        half
    };
    if chosen.len() < 2 {
        chosen
    } else {
        [half(&mut chosen.iter()), half(&mut chosen.iter().rev())].concat()
    }
}
