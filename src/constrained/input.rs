//! Points, segments and polygons, as users give them.

use std::borrow::Cow;
use std::fmt;
use std::sync::OnceLock;

use super::TriangleMesh;
use super::refine::{Refinement, refine};
use super::regions::KeptRegion;
use super::trace::Geometry;
use super::triangulation::{Constrained, Crossing, Numbered};
use crate::diagram::Voronoi;
use crate::error::Error;
use crate::figures::Figure;
use crate::mesh::NONE;
use crate::point::{Coordinates, check_count, collect};
use crate::shape::Point;
use crate::space::{Euclidean, Geodesic, Site, Space, Surface, admit_all};
use crate::support::progress::{Scope, checkpoint};

/// A triangulation that has given segments among its edges, and is otherwise as near to Delaunay's as can be.
///
/// Segments may overlap, repeat, have no length or pass through points, and in the Euclidean plane they may cross. A
/// crossing becomes a new point, rounded to floats. Input points never move. The triangles are the same for any order of
/// the input, and whether segments come at once or one at a time.
///
/// ```
/// use equidist::{ConstrainedDelaunay, Euclidean, Refinement};
///
/// let corners = [[0.0, 0.0], [4.0, 0.0], [4.0, 2.0], [0.0, 2.0]];
/// let mut field = ConstrainedDelaunay::new(Euclidean, corners, [[0, 2]])?;
/// field.insert_segment([1, 3])?;
/// let mesh = field.mesh()?;
/// assert_eq!((mesh.points()[4], mesh.triangles().len()), ([2.0, 1.0], 4));
///
/// let fine = field.refine(&Refinement::default().min_angle(25.0).max_area(0.1))?;
/// assert!(fine.triangles().len() >= 80);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("CDT", "PSLG", "constraint", "triangulate_polygon"))]
pub struct ConstrainedDelaunay<S = Euclidean> {
    space: S,
    input: SegmentGraph,
}

/// All but the space, so that the work is compiled once.
#[derive(Clone)]
struct SegmentGraph {
    points: Vec<Point>,
    segments: Vec<[u32; 2]>,
    inside: KeptRegion,
    /// By polygon.
    figure_of: Vec<u32>,
    /// Whether the space is the Euclidean plane in the input's own coordinates, where new points can be made.
    is_plane: bool,
    /// In the plane it is built on first use, since refinement starts afresh.
    built: OnceLock<PartialTriangulation>,
}

#[derive(Clone)]
struct PartialTriangulation {
    /// Once segments cross, this has only some of them, and the crossings are found whenever a mesh is asked for.
    constrained: Constrained,
    has_crossings: bool,
}

impl<S: Space> ConstrainedDelaunay<S> {
    /// The triangulation of the convex hull of `points`. Each of the `segments` is the geodesic between the points at
    /// two positions.
    ///
    /// # Errors
    ///
    /// If a point is not in the space, a segment names no point, segments cross outside the Euclidean plane, or the space
    /// wraps round or is no metric.
    pub fn new<P: Coordinates<Scalar = f64>>(
        space: S,
        points: impl IntoIterator<Item = P>,
        segments: impl IntoIterator<Item = [usize; 2]>,
    ) -> Result<Self, Error> {
        let points: Vec<Point> = collect(points, |point| Ok(point.coordinates()))?;
        let segments = segments
            .into_iter()
            .enumerate()
            .map(|(index, ends)| checked(index, ends, points.len()));
        let segments = segments.collect::<Result<_, _>>()?;
        Ok(Self { input: SegmentGraph::new(&space, points, segments)?, space })
    }

    /// The triangulation of the corners of some figures, with their lines and rings as segments. Both are numbered in the
    /// order in which they come, and a curve is cut into short segments.
    ///
    /// If there are polygons, only what is inside one is kept, by the even-odd rule on its rings. They need not be valid.
    /// On the sphere, the inside is the smaller side.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new). For a point that is not in the space, the error has the position of its figure.
    pub fn from_figures(space: S, figures: &[Figure]) -> Result<Self, Error> {
        Ok(Self { input: SegmentGraph::of_figures(&space, figures)?, space })
    }

    /// Keeps only the regions that segments enclose, as Triangle does, less each region that has one of the `holes` inside.
    ///
    /// # Errors
    ///
    /// If a hole is not finite, or the space is not the Euclidean plane.
    pub fn enclosed<P: Coordinates<Scalar = f64>>(
        mut self,
        holes: impl IntoIterator<Item = P>,
    ) -> Result<Self, Error> {
        self.input.require_plane("one without holes at points")?;
        self.input.inside =
            KeptRegion::Enclosed(holes.into_iter().map(Site::new).collect::<Result<_, _>>()?);
        Ok(self)
    }

    /// Adds a segment between two of the points, and returns its position. It changes only the triangles that it crosses.
    /// Once segments cross each other, the work is left until a mesh is asked for.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new). The triangulation is then unchanged.
    pub fn insert_segment(&mut self, ends: [usize; 2]) -> Result<usize, Error> {
        self.input.insert_segment(&self.space, ends)
    }

    /// The ends of each input segment, as positions among the input points.
    pub fn segments(&self) -> &[[u32; 2]] {
        &self.input.segments
    }

    /// The triangles as they are.
    ///
    /// # Errors
    ///
    /// If there are over ten million crossings, or there is not enough memory.
    pub fn mesh(&self) -> Result<TriangleMesh, Error> {
        self.input.mesh(&self.space)
    }

    /// The triangles after points have been added until they are within some `bounds`.
    ///
    /// # Errors
    ///
    /// If the space is not the Euclidean plane, a bound makes no sense, or more triangles are needed than the limit.
    #[doc(alias("Ruppert", "quality_mesh"))]
    pub fn refine(&self, bounds: &Refinement<'_>) -> Result<TriangleMesh, Error> {
        self.input.refine(bounds)
    }
}

impl ConstrainedDelaunay {
    /// The mesh of the whole hull, and a diagram that has its points for sites and its triangles for Delaunay's. Only
    /// points may be located in that.
    pub(crate) fn into_diagram(self) -> Result<(TriangleMesh, Voronoi<Euclidean>), Error> {
        let geometry = Geometry::new(&Geodesic(&Euclidean));
        let constrained = self.input.finished(&geometry)?.into_owned();
        let (mesh, numbers) = TriangleMesh::numbered(&constrained, &self.input.points, &[], &[]);
        let mut vertex_of = vec![NONE; mesh.points().len()];
        (0..).zip(&numbers).skip(1).for_each(|(vertex, &point)| vertex_of[point as usize] = vertex);
        Ok((mesh, Voronoi::assemble(Euclidean, constrained.triangulation, numbers, vertex_of)?))
    }
}

fn checked(index: usize, ends: [usize; 2], count: usize) -> Result<[u32; 2], Error> {
    check_count(index + 1)?;
    match ends.iter().find(|&&end| end >= count) {
        Some(end) => Err(Error::parameter(
            "an end",
            format!("{end} in segment {index}"),
            format!("one of the {count} points, counting from 0"),
        )),
        None => Ok(ends.map(|end| end as u32)),
    }
}

fn numbered(segments: &[[u32; 2]]) -> impl Iterator<Item = Numbered> {
    segments.iter().copied().zip(0..)
}

impl SegmentGraph {
    fn new(space: &dyn Space, points: Vec<Point>, segments: Vec<[u32; 2]>) -> Result<Self, Error> {
        if space.periods() != [None; 2] || !space.is_metric() {
            return Err(Error::parameter(
                "the space",
                "one without constraints",
                "a metric that does not wrap round, such as the plane, the sphere or a hyperbolic plane",
            ));
        }
        let sites = admit_all(space, &points)?;
        let is_plane = space.surface() == Some(Surface::Plane)
            && sites.iter().zip(&points).all(|(site, point)| site.to_f64() == *point);
        let input = Self {
            points,
            segments,
            inside: KeptRegion::Hull,
            figure_of: Vec::new(),
            is_plane,
            built: OnceLock::new(),
        };
        if !is_plane {
            input.build(&Geometry::new(&Geodesic(space)), sites)?;
        }
        Ok(input)
    }

    fn build(
        &self,
        geometry: &Geometry<'_>,
        sites: Vec<Site>,
    ) -> Result<&PartialTriangulation, Error> {
        let mut constrained = Constrained::new(geometry, sites)?;
        match constrained.insert_all(geometry, numbered(&self.segments)) {
            Err(crossing) if !self.is_plane => Err(self.refusal(crossing)),
            outcome => Ok(self.built.get_or_init(|| PartialTriangulation {
                constrained,
                has_crossings: outcome.is_err(),
            })),
        }
    }

    fn built(&self, geometry: &Geometry<'_>) -> Result<&PartialTriangulation, Error> {
        self.built
            .get()
            .map_or_else(|| self.build(geometry, admit_all(geometry.space.0, &self.points)?), Ok)
    }

    fn of_figures(space: &dyn Space, figures: &[Figure]) -> Result<Self, Error> {
        let (mut points, mut segments, mut firsts) = (Vec::new(), Vec::new(), Vec::new());
        let (mut polygon_of, mut figure_of) = (Vec::new(), Vec::new());
        for (index, figure) in (0..).zip(figures) {
            firsts.push(points.len());
            for (lines, is_polygon) in figure.chains() {
                for line in lines.into_iter().filter(|line| !line.is_empty()) {
                    // A ring's last corner is its first.
                    let (first, sides, corners) =
                        (points.len(), line.len() - 1, line.len() - usize::from(is_polygon));
                    check_count(first + corners)?;
                    segments.extend((0..sides).map(|side| {
                        [side, if side + 1 < corners { side + 1 } else { 0 }]
                            .map(|end| (first + end) as u32)
                    }));
                    points.extend(&line[..corners]);
                }
                polygon_of
                    .resize(segments.len(), if is_polygon { figure_of.len() as u32 } else { NONE });
                figure_of.extend(is_polygon.then_some(index));
            }
        }
        let inside =
            if figure_of.is_empty() { KeptRegion::Hull } else { KeptRegion::Polygons(polygon_of) };
        match Self::new(space, points, segments) {
            Err(Error::Site { index, reason }) => Err(Error::Site {
                index: firsts.partition_point(|&first| first <= index) - 1,
                reason,
            }),
            outcome => Ok(Self { inside, figure_of, ..outcome? }),
        }
    }

    fn refusal(&self, Crossing(segments): Crossing) -> Error {
        let segments = segments.map(|segment| segment as usize);
        let ends =
            segments.map(|segment| self.segments[segment].map(|end| self.points[end as usize]));
        Error::Crossing { segments, ends: Box::new(ends) }
    }

    fn require_plane(&self, value: &str) -> Result<(), Error> {
        if self.is_plane {
            Ok(())
        } else {
            Err(Error::parameter("the space", value, "the Euclidean plane"))
        }
    }

    fn insert_segment(&mut self, space: &dyn Space, ends: [usize; 2]) -> Result<usize, Error> {
        let (index, space) = (self.segments.len(), Geodesic(space));
        let (ends, geometry) = (checked(index, ends, self.points.len())?, Geometry::new(&space));
        self.built(&geometry)?;
        checkpoint();
        let _whole = Scope::unwatched();
        self.segments.push(ends);
        if let Some(built) = self.built.get_mut().filter(|built| !built.has_crossings)
            && let Err(crossing) = built.constrained.insert_whole(&geometry, (ends, index as u32))
        {
            built.has_crossings = self.is_plane;
            if !self.is_plane {
                let error = self.refusal(crossing);
                self.segments.pop();
                return Err(error);
            }
        }
        Ok(index)
    }

    /// The triangulation with all segments.
    fn finished(&self, geometry: &Geometry<'_>) -> Result<Cow<'_, Constrained>, Error> {
        let PartialTriangulation { constrained, has_crossings } = self.built(geometry)?;
        Ok(match has_crossings {
            true => Cow::Owned(constrained.with_crossings(geometry, numbered(&self.segments))?),
            false => Cow::Borrowed(constrained),
        })
    }

    fn mesh(&self, space: &dyn Space) -> Result<TriangleMesh, Error> {
        let space = Geodesic(space);
        let geometry = Geometry::new(&space);
        let constrained = self.finished(&geometry)?;
        Ok(TriangleMesh::new(
            &constrained,
            &self.points,
            &constrained.labels(&geometry, &self.inside),
            &self.figure_of,
        ))
    }

    fn refine(&self, bounds: &Refinement<'_>) -> Result<TriangleMesh, Error> {
        self.require_plane("one without refinement")?;
        bounds.check()?;
        // Where points go depends on the order of the triangles, so that must not depend on the order of the input.
        let geometry = Geometry::new(&Geodesic(&Euclidean));
        let mut constrained = Constrained::sorted(&geometry, self.points.iter().copied())?;
        if constrained.insert_all(&geometry, numbered(&self.segments)).is_err() {
            constrained = constrained.with_crossings(&geometry, numbered(&self.segments))?;
        }
        let mut labels = constrained.labels(&geometry, &self.inside);
        let coarse = refine(&mut constrained, &mut labels, bounds)?;
        let mut mesh = TriangleMesh::new(&constrained, &self.points, &labels, &self.figure_of);
        mesh.coarse = coarse;
        Ok(mesh)
    }
}

impl<S: fmt::Debug> fmt::Debug for ConstrainedDelaunay<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ConstrainedDelaunay")
            .field("space", &self.space)
            .field("points", &self.input.points.len())
            .field("segments", &self.input.segments.len())
            .finish()
    }
}
