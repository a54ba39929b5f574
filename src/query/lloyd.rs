//! Lloyd's iteration.

use crate::cells::Clip;
use crate::diagram::Voronoi;
use crate::error::Error;
use crate::point::Coordinates;
use crate::shape::{Point, centroid};
use crate::space::{Euclidean, admit_all};

/// Spreads sites evenly over a region of the Euclidean plane: each of `steps` moves every site to the
/// centre of gravity of its clipped cell.
///
/// A site whose cell is empty, as a repeat's is, stays where it is for that step. In a concave region a
/// centre of gravity can lie outside. The default clip is fixed by the sites as they start.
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
            moves.extend(centroid(polygons).filter(|&to| to != sites[cell]).map(|to| (cell, to)));
        });
        if moves.iter().all(Vec::is_empty) {
            break;
        }
        moves.into_iter().flatten().for_each(|(cell, to)| sites[cell] = to);
    }
    Ok(sites)
}
