//! The medial axis of a polygon, from the diagram of its border.
//!
//! [`border`] samples the polygon, and [`graph`] prunes the Voronoi edges that are inside it.

mod border;
mod graph;

use super::diagram::pictures_of;
use crate::cells::{Outline, check_polygon};
use crate::error::Error;
use crate::shape::{Curve, Point, Polygon};
use crate::space::{Circle, Euclidean, Space};
use border::Border;
use graph::Graph;

/// The centres of the circles inside a polygon that touch its border twice: its skeleton.
///
/// The border is sampled more finely wherever the polygon is narrower than the spacing. So in the Euclidean plane the axis is
/// inside the polygon and in one piece, however narrow its necks are.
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
    lines: Vec<MedialLine>,
    largest_circle: Option<Circle>,
}

/// A run of a [`MedialAxis`] between its ends and junctions, or a whole ring. Lines that meet share their end bit for bit.
#[derive(Clone, Debug, PartialEq)]
pub struct MedialLine {
    points: Vec<Point>,
    radii: Vec<f64>,
}

impl MedialLine {
    /// The corners in the picture, of which there are at least two.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The distance from the border to each, in the space's metric.
    pub fn radii(&self) -> &[f64] {
        &self.radii
    }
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
    /// If the polygon is not valid, `pruning` is negative or NaN, or as for [`FigureDiagram::new`](crate::FigureDiagram::new).
    pub fn new(
        space: impl Space,
        polygon: &Polygon,
        spacing: f64,
        pruning: f64,
    ) -> Result<Self, Error> {
        if pruning.is_nan() || pruning < 0.0 {
            return Err(Error::parameter("the pruning", pruning, "at least 0"));
        }
        Self::pruned(&space, polygon, spacing, |graph, border| {
            let places = places_on_rings(border);
            graph.prune(|link, _| {
                let Some([a, b]) = border
                    .diagram
                    .edge(link.edge)
                    .map(|edge| edge.sites().map(|site| places[site.index()]))
                else {
                    return false;
                };
                let way = (a.travelled - b.travelled).abs();
                a.ring == b.ring && way.min(places[a.ring].travelled - way) <= pruning
            });
        })
    }

    /// The axis in the Euclidean plane without its whiskers, which are the branches to corners of over 60° and to shallow
    /// bays. What is left runs along the middle of a river or a road, and into each arm of it.
    ///
    /// ```
    /// use equidist::{MedialAxis, Polygon};
    ///
    /// let road = Polygon::new(vec![[0.0, 0.0], [9.0, 0.0], [9.0, 2.0], [0.0, 2.0]], vec![]);
    /// let axis = MedialAxis::centerline(&road, 0.25)?;
    /// let [line] = axis.lines() else { panic!("it is in one piece") };
    /// assert!(line.points().iter().all(|point| point[1] == 1.0));
    /// assert_eq!(axis.largest_circle().unwrap().radius(), 1.0);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn centerline(polygon: &Polygon, spacing: f64) -> Result<Self, Error> {
        Self::pruned(&Euclidean, polygon, spacing, |graph, _| graph.prune_whiskers())
    }

    fn pruned(
        space: &dyn Space,
        polygon: &Polygon,
        spacing: f64,
        prune: impl FnOnce(&mut Graph, &Border<'_>),
    ) -> Result<Self, Error> {
        check_polygon(0, polygon)?;
        let border = Border::new(space, polygon, spacing)?;
        let mut graph =
            Graph::new(&border, &Outline::new(pictures_of(space, polygon, spacing)?.concat()));
        let widest =
            graph.nodes.iter().filter(|node| !node.1.is_nan()).max_by(|a, b| a.1.total_cmp(&b.1));
        let largest_circle = widest.map(|&(center, radius)| Circle {
            center,
            radius: border
                .clearance(center, 0..border.samples.len() as u32)
                .map_or(radius, |clearance| clearance.min(radius)),
        });
        prune(&mut graph, &border);
        let edges = graph.links.iter().filter(|link| link.is_kept).filter_map(|link| {
            let edge = border.diagram.edge(link.edge)?;
            let [from, to] = edge.vertices().map(|end| Some(graph.nodes[end?.id().index()].1));
            Some(MedialEdge { curve: edge.curve(), radii: [from?, to?] })
        });
        let edges = edges.collect();
        let lines = graph.into_lines().into_iter().map(|nodes| {
            let (points, radii) = nodes.into_iter().unzip();
            MedialLine { points, radii }
        });
        Ok(Self { edges, lines: lines.collect(), largest_circle })
    }

    /// The pieces, joined into lines.
    pub fn lines(&self) -> &[MedialLine] {
        &self.lines
    }

    /// The largest circle in the polygon, whatever was pruned. Its radius is off by at most half the spacing, and where the
    /// border is straight it stays inside.
    #[doc(alias("inscribed_circle", "pole_of_inaccessibility"))]
    pub fn largest_circle(&self) -> Option<Circle> {
        self.largest_circle
    }

    /// The pieces, in no particular order.
    pub fn edges(&self) -> &[MedialEdge] {
        &self.edges
    }
}

/// A sample's ring, named by its last sample, and the way to it along that ring.
#[derive(Clone, Copy)]
struct RingPlace {
    ring: usize,
    travelled: f64,
}

/// By sample. The last of a ring has travelled all the way round.
fn places_on_rings(border: &Border<'_>) -> Vec<RingPlace> {
    let mut places = vec![RingPlace { ring: usize::MAX, travelled: 0.0 }; border.samples.len()];
    for ring in 0..places.len() {
        let (mut sample, mut travelled) = (ring, 0.0);
        while places[ring].ring == usize::MAX {
            let [from, to] = border.ends(sample as u32).map(|end| border.diagram.site_at(end));
            travelled += border.diagram.space.distance(from, to);
            sample = border.samples[sample].next as usize;
            places[sample] = RingPlace { ring, travelled };
        }
    }
    places
}
