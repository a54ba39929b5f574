//! Lloyd's iteration.

use crate::cells::{Clip, Outline};
use crate::diagram::Voronoi;
use crate::error::Error;
use crate::point::{Coordinates, collect};
use crate::shape::vector::{along, length, max_norm, minus, nearest_on_chord};
use crate::shape::{Point, Polygon, Rect, sides};
use crate::space::{Euclidean, Site, Space, admit_all};
use crate::support::progress::Step;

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
    relax_in(Euclidean, sites, clip, steps)
}

/// [`relax`] in any space that gives a [`centroid`](Space::centroid), as all built-in ones do. The results are in the
/// input's coordinates.
///
/// ```
/// use equidist::{Clip, Sphere, relax_in};
///
/// // Two sites on a sphere move apart until they are opposite.
/// let sites = relax_in(Sphere, [[-10.0, 0.0], [10.0, 0.0]], &Clip::default(), 1)?;
/// assert!((sites[0][0] + 90.0).abs() < 1e-6 && (sites[1][0] - 90.0).abs() < 1e-6);
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// As for [`relax`], or if a cell has no centroid. In a hyperbolic plane, the clip must keep away from the rim.
pub fn relax_in<P: Coordinates>(
    space: impl Space,
    sites: impl IntoIterator<Item = P>,
    clip: &Clip,
    steps: usize,
) -> Result<Vec<Point>, Error> {
    let sites = collect(sites, Site::new)?.iter().map(Site::to_f64).collect();
    iterate(&space, sites, clip.clone(), steps)
}

fn iterate(
    space: &dyn Space,
    mut sites: Vec<Point>,
    mut clip: Clip,
    steps: usize,
) -> Result<Vec<Point>, Error> {
    admit_all(space, &sites)?;
    let _counting = Step::Relaxation.begin(steps);
    for _ in 0..steps {
        let diagram = Voronoi::new(space, &sites)?;
        let tiling = diagram.tiling(&clip)?;
        if clip.bounds.is_none() {
            clip.bounds = Some(Rect::around(tiling.bounds()));
        }
        let region = clip.within(tiling.domain())?;
        // In a curved space, the centroid of a part of a box can be outside the box.
        let region = if space.is_straight() && space.periods() == [None; 2] {
            region.outline
        } else {
            region.region()
        };
        let moves = tiling.fold_blocks(&|moves: &mut Vec<_>, cell, polygons| {
            let to = diagram.cell(cell).and_then(|cell| space.centroid(cell.site(), polygons));
            let to = to.map(|to| {
                space.to_input(
                    region.as_ref().map_or(to, |region| kept_inside(to, polygons, region)),
                )
            });
            moves.extend((to != Some(sites[cell])).then_some((cell, to)));
        });
        Step::Relaxation.advance(1);
        if moves.iter().all(Vec::is_empty) {
            break;
        }
        for (cell, to) in moves.into_iter().flatten() {
            let allowed = "of finite area, in a space that gives centroids; a mapped space needs its inverse; in a hyperbolic plane, clip it away from the rim";
            sites[cell] = to.ok_or_else(|| {
                Error::parameter("the cell", format!("without a centroid for site {cell}"), allowed)
            })?;
        }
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
