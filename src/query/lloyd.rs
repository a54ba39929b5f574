//! Lloyd's iteration.

use crate::cells::{Clip, Outline};
use crate::diagram::Voronoi;
use crate::error::Error;
use crate::point::Coordinates;
use crate::shape::vector::{along, length, max_norm, minus, nearest_on_chord};
use crate::shape::{Point, Polygon, centroid, sides};
use crate::space::{Euclidean, admit_all};

/// Spreads sites evenly over a region of the Euclidean plane: each of `steps` moves every site to the
/// centre of gravity of its clipped cell.
///
/// A site whose cell is empty, as a repeat's is, stays where it is for that step. A site whose centre
/// of gravity is outside a concave region goes to the nearest point of its clipped cell. The default clip is fixed by the sites as they start.
///
/// ```
/// let strip = equidist::Clip::rectangle([0.0, 0.0], [4.0, 1.0])?;
/// assert_eq!(equidist::relax([[1.5, 0.2], [2.5, 0.2]], &strip, 1)?, [[1.0, 0.5], [3.0, 0.5]]);
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// As for [`Voronoi::new`] and [`Voronoi::tiling`].
#[doc(alias("Lloyd", "centroidal_voronoi"))]
pub fn relax<P: Coordinates>(
    sites: impl IntoIterator<Item = P>,
    clip: &Clip,
    steps: usize,
) -> Result<Vec<Point>, Error> {
    let mut sites: Vec<Point> =
        admit_all(&Euclidean, sites)?.iter().map(|site| site.to_f64()).collect();
    let mut clip = clip.clone();
    for _ in 0..steps {
        let diagram = Voronoi::new(Euclidean, &sites)?;
        let tiling = diagram.tiling(&clip)?;
        if clip.bounds.is_none() {
            clip = Clip::rectangle(tiling.bounds()[0], tiling.bounds()[1])?;
        }
        let moves = tiling.fold_blocks(&|moves: &mut Vec<_>, cell, polygons| {
            let to = centroid(polygons).map(|to| {
                clip.outline.as_ref().map_or(to, |outline| kept_inside(to, polygons, outline))
            });
            moves.extend(to.filter(|&to| to != sites[cell]).map(|to| (cell, to)));
        });
        if moves.iter().all(Vec::is_empty) {
            break;
        }
        moves.into_iter().flatten().for_each(|(cell, to)| sites[cell] = to);
    }
    Ok(sites)
}

/// The point of a clipped cell that is nearest to `point`. Where rounding leaves that just outside the
/// `outline`, it is moved in by a few ulps.
fn kept_inside(point: Point, cell: &[Polygon], outline: &Outline) -> Point {
    if cell.iter().any(|polygon| polygon.contains(point)) {
        return point;
    }
    let gap = |foot: &Point| length(minus(*foot, point));
    let border = cell.iter().flat_map(Polygon::rings).flat_map(sides);
    let feet = border.map(|[from, to]| nearest_on_chord(point, from, to));
    let foot = feet.min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(point);
    let ulp = f64::EPSILON * max_norm(foot).max(outline.bounds().size());
    let directions = (0..9).map(|i| [i / 3, i % 3].map(|step| [0.0, 1.0, -1.0][step]));
    let mut around = [1.0, 4.0, 16.0].into_iter().flat_map(|ulps| {
        directions.clone().map(move |direction| along(foot, direction, ulps * ulp))
    });
    around.find(|&near| outline.contains(near)).unwrap_or(foot)
}
