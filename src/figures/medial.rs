//! The medial axis of a polygon, from the diagram of its border.

use super::{Figure, FigureDiagram};
use crate::cells::{Outline, check_polygon};
use crate::error::Error;
use crate::ids::SiteId;
use crate::shape::{Curve, Polygon, Rect};
use crate::space::Space;

/// The centres of the circles inside a polygon that touch its border twice: its skeleton.
///
/// ```
/// use equidist::{Euclidean, MedialAxis, Polygon};
///
/// let bar = Polygon::new(vec![[0.0, 0.0], [9.0, 0.0], [9.0, 2.0], [0.0, 2.0]], vec![]);
/// // The branches into the corners cut off less than 3 of the border, so only the spine stays.
/// let axis = MedialAxis::new(Euclidean, &bar, 0.05, 3.0)?;
/// assert!(axis.edges().iter().all(|edge| edge.curve().ends().iter().all(|end| (end.unwrap()[1] - 1.0).abs() < 0.05)));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "skeleton")]
pub struct MedialAxis {
    edges: Vec<MedialEdge>,
}

/// A short piece of a [`MedialAxis`]. Pieces that meet share their end bit for bit.
#[derive(Clone, Debug)]
pub struct MedialEdge {
    curve: Curve,
    radii: [f64; 2],
}

impl MedialEdge {
    /// The piece in the picture.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The distance from each end to the border, in the space's metric.
    pub fn radii(&self) -> [f64; 2] {
        self.radii
    }
}

impl MedialAxis {
    /// The axis of `polygon`, from samples at most `spacing` apart on its border.
    ///
    /// `pruning` removes twigs: a piece stays only if the two places where its circles touch are further
    /// apart than this along the border, in the space's metric (Ogniewicz and Ilg's residual). That never
    /// cuts the axis in two, or opens its loop round a hole. With 0, every corner has its branch.
    ///
    /// # Errors
    ///
    /// If the polygon is not valid, `pruning` is negative or NaN, or as for [`FigureDiagram::new`].
    pub fn new(
        space: impl Space,
        polygon: &Polygon,
        spacing: f64,
        pruning: f64,
    ) -> Result<Self, Error> {
        if pruning.is_nan() || pruning < 0.0 {
            return Err(Error::parameter("the pruning", pruning, "at least 0"));
        }
        check_polygon(0, polygon)?;
        let FigureDiagram { samples, lines, figure_polygons, .. } =
            FigureDiagram::new(space, &[Figure::polygon(polygon.clone())], spacing)?;
        let inside = Outline::new(figure_polygons.into_iter().flat_map(|solid| solid.1).collect());
        let sites: Vec<_> = samples.cells().map(|cell| cell.site()).collect();
        let mut travelled = vec![0.0];
        for pair in sites.windows(2) {
            travelled
                .push(travelled[travelled.len() - 1] + samples.space().distance(pair[0], pair[1]));
        }
        let is_kept = |[a, b]: [SiteId; 2]| {
            let ring = lines.partition_point(|&start| start <= a.0);
            let (a, b, first, last) =
                (a.index(), b.index(), lines[ring - 1] as usize, lines[ring] as usize - 1);
            let (way, round) =
                ((travelled[a] - travelled[b]).abs(), travelled[last] - travelled[first]);
            let is_step = [1, last - first - 1].contains(&a.abs_diff(b));
            !(first..=last).contains(&b) || (!is_step && way.min(round - way) > pruning)
        };
        let edges = samples.edges().filter(|edge| is_kept(edge.sites())).filter_map(|edge| {
            let [from, to] = edge.vertices().map(|end| {
                end.filter(|end| {
                    Rect::DRAWABLE.contains(end.position()) && inside.contains(end.position())
                })
            });
            Some(MedialEdge { radii: [from?.radius(), to?.radius()], curve: edge.curve() })
        });
        Ok(Self { edges: edges.collect() })
    }

    /// The pieces, in no particular order.
    pub fn edges(&self) -> &[MedialEdge] {
        &self.edges
    }
}
