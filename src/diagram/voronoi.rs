//! Building a diagram, and the link between inputs and mesh vertices.

use std::fmt;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use prefetch_index::prefetch_index;

use super::edit::SharedVertices;
use super::halo::Halo;
use super::triangle::TriangleIds;
use super::vertex::Numbering;
use crate::engine::{Predicates, Sorted, Triangulation};
use crate::error::{Defect, Error};
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::mesh::{GHOST, NONE, Role};
use crate::point::Coordinates;
use crate::shape::Point;
use crate::space::{Site, Space, admit_all};
use crate::support::progress::Step;
use crate::support::{memory, threads};

/// The Voronoi diagram of some sites in a [`Space`], with its dual, the Delaunay graph.
///
/// Cell `i` belongs to input `i`. A site that repeats an earlier one keeps its id and has an empty
/// cell. Where four or more sites are on one circle, the diagram has one vertex; the Delaunay
/// triangles there follow a rule on the coordinates, so the order of the input never matters.
///
/// ```
/// use equidist::{Euclidean, Voronoi};
///
/// let square = Voronoi::new(Euclidean, [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]])?;
/// let vertices: Vec<_> = square.vertices().map(|vertex| vertex.position()).collect();
/// assert_eq!(vertices, [[1.0, 1.0]]);
/// assert_eq!((square.edges().count(), square.triangles().count()), (4, 2));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("Delaunay", "triangulation", "Thiessen"))]
pub struct Voronoi<S: ?Sized, T: Scalar = f64> {
    pub(crate) triangulation: Triangulation<T>,
    /// By mesh vertex: the first input at that place, or at the place that this is a copy of.
    pub(crate) owners: Vec<u32>,
    /// By input: its canonical vertex, or [`NONE`] once it has been removed. That is its only
    /// vertex, unless the space is [periodic](super::periodic).
    pub(super) vertex_of: Vec<u32>,
    pub(super) removed: usize,
    pub(super) halo: Halo,
    pub(super) shared: OnceLock<SharedVertices>,
    pub(super) numbering: OnceLock<Numbering>,
    pub(super) triangle_ids: OnceLock<TriangleIds>,
    pub(super) roles: OnceLock<Vec<Role>>,
    /// It comes last, so that a diagram coerces to an [`Erased`] one.
    pub(crate) space: S,
}

/// A diagram whose space is a trait object. Long methods are written on this, so that they are compiled once for
/// all spaces, and those of [`Voronoi`] only hand on to them.
pub(crate) type Erased<'a, T> = Voronoi<dyn Space<T> + 'a, T>;

/// A triangulation, the first input at each vertex, and each input's vertex.
type Parts<T> = Result<(Triangulation<T>, Vec<u32>, Vec<u32>), Error>;

/// The compiler shares a generic function between crates if it is never inlined. This instance makes it compile
/// the engine for `f64` here, so that a user's program does not have to.
#[used]
static TRIANGULATE_F64: fn(&dyn Space, Vec<Site>) -> Parts<f64> = triangulate;

/// The sites are in the model already.
#[inline(never)]
pub(crate) fn triangulate<T: Scalar>(space: &dyn Space<T>, sites: Vec<Site<T>>) -> Parts<T> {
    let count = sites.len();
    memory::check("megabytes for the mesh", 52 * sites.len() as u64)?;
    let _counting = Step::Sites.begin(count);
    let Sorted { sites, inputs: owners, repeats } = Sorted::new(sites);
    // Building needs the most memory, so it comes before the last table.
    let triangulation = Triangulation::build(&Predicates::new(space), sites);
    let vertex_of = threads::generate(count, |_| AtomicU32::new(NONE));
    threads::for_each(owners.len(), |vertex| {
        if let Some(&ahead) = owners.get(vertex + 32) {
            prefetch_index(&vertex_of, ahead as usize);
        }
        if let Some(slot) = vertex_of.get(owners[vertex] as usize) {
            slot.store(vertex as u32, Relaxed);
        }
    });
    let mut vertex_of: Vec<u32> = vertex_of.into_iter().map(AtomicU32::into_inner).collect();
    for (input, place) in repeats {
        vertex_of[input as usize] = place;
    }
    Ok((triangulation, owners, vertex_of))
}

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The diagram of `sites`, in O(n log n) expected time.
    ///
    /// # Errors
    ///
    /// If a site is not finite or not in the space's domain, or there are over 500 million.
    pub fn new<P: Coordinates<Scalar = T>>(
        space: S,
        sites: impl IntoIterator<Item = P>,
    ) -> Result<Self, Error> {
        let sites = admit_all(&space, sites)?;
        Self::of_sites(space, sites)
    }

    /// The diagram of sites that are in the model already.
    pub(crate) fn of_sites(space: S, sites: Vec<Site<T>>) -> Result<Self, Error> {
        let (triangulation, owners, vertex_of) = triangulate(&space, sites)?;
        Self::assemble(space, triangulation, owners, vertex_of)
    }

    pub(crate) fn assemble(
        space: S,
        triangulation: Triangulation<T>,
        owners: Vec<u32>,
        vertex_of: Vec<u32>,
    ) -> Result<Self, Error> {
        let mut diagram = Self {
            halo: Halo::new(space.periods()),
            space,
            triangulation,
            owners,
            vertex_of,
            removed: 0,
            shared: OnceLock::new(),
            numbering: OnceLock::new(),
            triangle_ids: OnceLock::new(),
            roles: OnceLock::new(),
        };
        diagram.erased_mut().add_halo()?;
        Ok(diagram)
    }

    pub(crate) fn erased(&self) -> &Erased<'_, T> {
        self
    }

    /// Checks that this is the true diagram: no triangle is folded over, the hull is convex, and
    /// no circle has a site inside. The check is as exact as the space is.
    ///
    /// # Errors
    ///
    /// The first rule that is found broken, the topological ones included.
    pub fn check_geometry(&self) -> Result<(), Defect> {
        self.check_geometry_in(&self.space)
    }

    /// [`check_geometry`](Self::check_geometry) with another space as the judge, such as the exact
    /// one that this diagram's space approximates. Both must have the same model.
    ///
    /// # Errors
    ///
    /// The first rule that is found broken.
    pub fn check_geometry_in(&self, judge: &impl Space<T>) -> Result<(), Defect> {
        self.check_topology()?;
        self.triangulation
            .check_geometry(&Predicates::new(judge))
            .map_err(|defect| self.by_input(defect))
    }
}

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    /// The space that the diagram is in.
    pub fn space(&self) -> &S {
        &self.space
    }

    /// The number of sites, repeats included and removed ones not. After a removal, ids run past
    /// it; [`cells`](Self::cells) has those in use.
    pub fn len(&self) -> usize {
        self.vertex_of.len() - self.removed
    }

    /// The number of ids that have been given out.
    pub(crate) fn id_count(&self) -> usize {
        self.vertex_of.len()
    }

    /// Whether there are no sites.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Each site that repeats an earlier one, with that one.
    pub fn duplicates(&self) -> impl Iterator<Item = (SiteId, SiteId)> {
        // Looking up each cell's owner misses the cache, and most inputs have no repeats.
        let cells = self.cells().take(if self.may_have_repeats() { usize::MAX } else { 0 });
        cells.filter_map(|cell| Some((cell.id(), cell.duplicate_of()?)))
    }

    /// Checks the guarantee that holds whatever the space answers: the cells form a subdivision of
    /// the plane with one cell for each distinct site, and no two cells share more than one edge.
    ///
    /// # Errors
    ///
    /// The first rule that is found broken.
    pub fn check_topology(&self) -> Result<(), Defect> {
        self.triangulation.check_topology().map_err(|defect| self.by_input(defect))
    }

    pub(crate) fn may_have_repeats(&self) -> bool {
        self.triangulation.len - self.halo.len != self.len()
    }

    /// Whether the space has no infinity and no border.
    pub(crate) fn is_closed(&self) -> bool {
        self.space.is_closed() && !self.space.domain().is_enclosed()
    }

    /// Whether the space says that it is a metric, and a few edges are as long one way as the other. A space need
    /// not say so if they are not.
    pub(crate) fn is_metric(&self) -> bool {
        let is_even = |a: u32, b: u32| {
            let [there, back] = [[a, b], [b, a]]
                .map(|[a, b]| self.space.distance(self.site_at(a), self.site_at(b)));
            there == back || (there - back).abs() <= 1e-6 * there
        };
        self.space.is_metric()
            && self
                .used_vertices()
                .take(16)
                .all(|a| self.adjacent(a).take(8).all(|b| is_even(a, b)))
    }

    fn by_input(&self, defect: Defect) -> Defect {
        defect.renamed(|vertex| {
            self.owners.get(vertex).filter(|&&owner| owner != NONE).map(|&owner| owner as usize)
        })
    }

    #[inline]
    pub(crate) fn owner(&self, vertex: u32) -> SiteId {
        SiteId(self.owners[vertex as usize])
    }

    #[inline]
    pub(crate) fn site_at(&self, vertex: u32) -> &Site<T> {
        self.triangulation.site(vertex)
    }

    /// The canonical vertices of the sites that are next to `vertex` in the mesh. They include all
    /// its Voronoi neighbours.
    pub(crate) fn adjacent(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.triangulation
            .mesh
            .neighbors(vertex)
            .filter(|&other| other != GHOST)
            .map(|other| self.canonical(other))
    }

    /// The vertices that have a site, copies included.
    pub(crate) fn used_vertices(&self) -> impl Iterator<Item = u32> + Clone {
        (0..self.owners.len() as u32).filter(|&vertex| self.owners[vertex as usize] != NONE)
    }

    pub(crate) fn picture_of(&self, vertex: u32) -> Point {
        self.space.to_picture(self.triangulation.site(vertex).to_f64())
    }
}

impl<S: fmt::Debug, T: Scalar> fmt::Debug for Voronoi<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Voronoi")
            .field("space", &self.space)
            .field("len", &(self.vertex_of.len() - self.removed))
            .finish_non_exhaustive()
    }
}
