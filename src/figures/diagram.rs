//! The regions of figures.

use std::fmt;

use super::Figure;
use super::figure::{Polyline, along_chord, check_samples, count_along};
use super::noding::{SLACK, share_corners};
use crate::cells::{Clip, Dual, Grouping, Simplification, Subdivision, Tiling, chords_of};
use crate::diagram::{SiteTiles, Voronoi};
use crate::error::Error;
use crate::ids::SiteId;
use crate::mesh::NONE;
use crate::shape::vector::{length, max_norm, minus, plus};
use crate::shape::{Chord, Curve, Point, Polygon, Rect};
use crate::space::{Site, Space, admit_all, domain_of};
use crate::support::memory;

/// For each of some [`Figure`]s, the region that is nearer to it than to any other.
///
/// Figures are sampled, and the cells of each figure's samples are joined. In the Euclidean plane, a
/// point in a region is **at most half the spacing** farther from that region's figure than from the
/// nearest figure. In another space the bound is the length there of half a step.
///
/// Figures may touch, cross and share borders. What is equally far from two along a stretch that they
/// share goes to the earlier one. A polygon keeps all of its inside, except where a smaller
/// polygon lies, so a point or a line within one has no region there.
///
/// ```
/// use equidist::{Clip, Euclidean, Figure, FigureDiagram};
///
/// let road = Figure::polyline([[-9.0, -1.0], [9.0, -1.0]]);
/// let diagram = FigureDiagram::new(Euclidean, &[road, Figure::point([0.0, 1.0])], 0.01)?;
/// // The border is the parabola y = x² / 4.
/// let tiling = diagram.tiling(&Clip::rectangle([-2.0, -2.0], [2.0, 1.0])?)?;
/// assert!((tiling.polygons(1)[0].area() - 8.0 / 3.0).abs() < 1e-3);
/// # Ok::<(), equidist::Error>(())
/// ```
#[doc(alias("segment_voronoi", "generalized_voronoi"))]
pub struct FigureDiagram<S> {
    samples: Voronoi<S>,
    /// The first sample of each ring and line, and of each figure; and after them, the number of samples.
    lines: Vec<u32>,
    figures: Vec<u32>,
    /// The picture of each polygon, with its figure, from the smallest to the largest.
    figure_polygons: Vec<(u32, Vec<Chord>)>,
    /// The spacing, if it holds in the picture and edges are straight there.
    flat_spacing: Option<f64>,
}

/// The memory that a sample needs until its cell has been drawn, in the Euclidean plane. Other spaces
/// keep their vertices and edges, and need as much again.
pub(super) const BYTES_A_SAMPLE: u64 = 190;

/// The samples of all figures, and the first sample of each ring and line and of each figure.
type Samples = (Vec<Point>, Vec<u32>, Vec<u32>);

fn sample(space: &dyn Space, figures: &[Figure], mut spacing: f64) -> Result<Samples, Error> {
    let bytes =
        BYTES_A_SAMPLE * if space.is_straight() && space.quick_centers().is_some() { 1 } else { 2 };
    let check_memory =
        |count| memory::check("megabytes for the samples at this spacing", count * bytes);
    check_memory(Figure::count_samples(figures, spacing)?)?;
    let mut lines = Figure::lines(figures, spacing)?;
    if share_corners(&mut lines, spacing)? {
        // Shared corners move a line a little, and a finer spacing makes up for that.
        spacing *= 1.0 - 4.0 * SLACK;
        lines = Figure::lines(figures, spacing)?;
        share_corners(&mut lines, spacing)?;
    }
    let count =
        lines.iter().map(|line| count_along(&line.corners, spacing)).fold(0, u64::saturating_add);
    check_samples(count).and_then(|()| check_memory(count))?;
    let (mut points, mut starts, mut firsts) =
        (Vec::with_capacity(count as usize), Vec::new(), Vec::new());
    for Polyline { figure, corners } in lines {
        firsts.resize(figure as usize + 1, points.len() as u32);
        starts.push(points.len() as u32);
        points.push(corners[0]);
        corners.windows(2).for_each(|pair| points.extend(along_chord([pair[0], pair[1]], spacing)));
    }
    firsts.resize(figures.len() + 1, points.len() as u32);
    Ok((points, starts, firsts))
}

/// The sides of a polygon in the picture, where it may run past a seam.
fn picture_of(space: &dyn Space, polygon: &Polygon, spacing: f64) -> Vec<Chord> {
    let model = |point: Point| {
        Site::new(point).and_then(|site| space.admit(site)).map_or(point, |site| site.to_f64())
    };
    let is_own_picture = |&corner: &Point| {
        length(minus(space.to_model(corner), model(corner))) <= 1e-12 * max_norm(model(corner))
    };
    if space.periods() != [None; 2] || polygon.rings().flatten().all(is_own_picture) {
        return chords_of(polygon).collect();
    }
    let mut chords = Vec::new();
    for chord in chords_of(polygon) {
        let pictures: Vec<Point> = [chord[0]]
            .into_iter()
            .chain(along_chord(chord, spacing))
            .map(|point| space.to_picture(model(point)))
            .collect();
        chords.extend(pictures.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    chords
}

/// The same for each copy of the polygon that reaches between the seams.
pub(super) fn pictures_of(
    space: &dyn Space,
    polygon: &Polygon,
    spacing: f64,
) -> Result<Vec<Vec<Chord>>, Error> {
    let sides = picture_of(space, polygon, spacing);
    let shifts = domain_of(space).shifts(Rect::around(sides.iter().map(|side| side[0])))?;
    Ok(shifts
        .into_iter()
        .map(|shift| sides.iter().map(|side| side.map(|end| plus(end, shift))).collect())
        .collect())
}

impl<S: Space> FigureDiagram<S> {
    /// The diagram of `figures`, sampled at most `spacing` apart in their own coordinates.
    /// [`Figure::default_spacing`] suggests one.
    ///
    /// # Errors
    ///
    /// If the spacing is not positive or would need over 50 million samples or more memory than
    /// there is, or if a figure is not
    /// finite or leaves the space's domain. The error then has the figure's position.
    pub fn new(space: S, figures: &[Figure], spacing: f64) -> Result<Self, Error> {
        let (points, mut lines, firsts) = sample(&space, figures, spacing)?;
        let is_drawn_in_place = |point: &Point| {
            space.site(point).is_ok_and(|site| space.to_picture(site.to_f64()) == *point)
        };
        let flat_spacing =
            (space.is_straight() && points.iter().all(is_drawn_in_place)).then_some(spacing);
        let sites = admit_all(&space, points).map_err(|error| match error {
            Error::Site { index, reason } => Error::Site {
                index: firsts.partition_point(|&first| first as usize <= index) - 1,
                reason,
            },
            other => other,
        })?;
        let mut polygons: Vec<(u32, &Polygon)> = (0..)
            .zip(figures)
            .flat_map(|(i, figure)| figure.polygons().map(move |polygon| (i, polygon)))
            .collect();
        polygons.sort_by_cached_key(|(_, polygon)| polygon.area().max(0.0).to_bits());
        let mut figure_polygons = Vec::new();
        for (figure, polygon) in polygons {
            figure_polygons.extend(
                pictures_of(&space, polygon, spacing)?.into_iter().map(|sides| (figure, sides)),
            );
        }
        let samples = Voronoi::of_curves(space, sites, &lines)?;
        lines.push(samples.len() as u32);
        Ok(Self { samples, lines, figures: firsts, figure_polygons, flat_spacing })
    }

    /// The number of figures.
    pub fn len(&self) -> usize {
        self.figures.len() - 1
    }

    /// Whether there are no figures.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The diagram of the samples.
    pub fn samples(&self) -> &Voronoi<S> {
        &self.samples
    }

    /// The position of the figure that a sample is on, if there is such a sample.
    pub fn figure_of(&self, sample: impl Into<SiteId>) -> Option<usize> {
        let sample = sample.into();
        Some(self.figures.partition_point(|&first| first <= sample.0) - 1)
            .filter(|&figure| figure < self.len())
    }

    /// The picture of the figures' rings and lines, from sample to sample. A lone point is a curve of no length.
    pub fn outlines(&self) -> impl Iterator<Item = Curve> {
        let site = |sample: u32| self.samples.cell(SiteId(sample)).map(|cell| cell.site());
        let steps = self.lines.windows(2).flat_map(|line| {
            (line[0]..line[1].max(line[0] + 2) - 1).map(|from| [from, (from + 1).min(line[1] - 1)])
        });
        steps.filter_map(move |[from, to]| {
            Some(self.samples.space().geodesic(site(from)?, site(to)?))
        })
    }

    /// The regions as polygons, cut to `clip` and to the space's domain. Cell `i` is the region of figure `i`.
    ///
    /// In the Euclidean plane, corners that move a border by under a fiftieth of the spacing, and by under
    /// any tolerance that the clip sets, are left out. The bound still holds.
    ///
    /// # Errors
    ///
    /// As for [`Voronoi::tiling`].
    pub fn tiling(&self, clip: &Clip) -> Result<Tiling<'_>, Error> {
        // A spacing away from both figures, sampling errs by under a sixth of it, so this keeps the bound.
        let slack = |spacing: f64| (spacing / 50.0).min(clip.tolerance.unwrap_or(f64::INFINITY));
        let simplification = self
            .flat_spacing
            .map(|spacing| Simplification { clearance: 2.0 * spacing, slack: slack(spacing) });
        let grouping =
            Grouping { tiles: self.len(), simplification, figure_polygons: &self.figure_polygons };
        let tiles =
            FigureTiles { samples: SiteTiles(self.samples.erased()), firsts: &self.figures };
        Tiling::new(Box::new(tiles), Some(grouping), clip)
    }
}

impl<S: fmt::Debug> fmt::Debug for FigureDiagram<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FigureDiagram").field("samples", &self.samples).finish_non_exhaustive()
    }
}

/// One tile for each figure.
struct FigureTiles<'a> {
    samples: SiteTiles<'a, f64>,
    /// The first sample of each figure, and after them the number of samples.
    firsts: &'a [u32],
}

impl Subdivision for FigureTiles<'_> {
    fn dual(&self) -> &dyn Dual {
        &self.samples
    }

    fn tile_at(&self, vertex: u32) -> u32 {
        match self.samples.0.owners[vertex as usize] {
            NONE => NONE,
            sample => self.firsts.partition_point(|&first| first <= sample) as u32 - 1,
        }
    }

    fn contains(&self, tile: u32, point: Point) -> bool {
        let samples = self.samples.0;
        let point = Site::from_f64(samples.space.to_model(point)).ok();
        point
            .and_then(|point| samples.nearest_vertex(&point, None))
            .is_some_and(|canonical| self.tile_at(canonical) == tile)
    }

    fn cell_count(&self) -> usize {
        self.firsts.len() - 1
    }

    fn tile_of(&self, cell: usize) -> Option<u32> {
        Some(cell as u32)
    }

    fn cell_of(&self, tile: u32) -> usize {
        tile as usize
    }
}
