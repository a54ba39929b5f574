//! One step of a Delaunay triangulation that is computed tile by tile.

use crate::diagram::Voronoi;
use crate::error::{DomainError, Error};
use crate::exact::predicates::cross;
use crate::mesh::{GHOST, NONE};
use crate::point::{Coordinates, collect};
use crate::shape::vector::{dot, minus};
use crate::shape::{Point, Rect};
use crate::space::predicate::{Polynomial, Ring, sign};
use crate::space::{Euclidean, Site};
use crate::support::threads;

/// A box of the plane, for triangulating more sites than fit in memory.
///
/// Divide the plane by a tree of tiles, with the whole plane at its root, and give each site to one leaf; equal sites must go
/// to the same. [`step`](Self::step) then takes a leaf's sites, or the seams of a tile's children. All steps together give
/// the triangles of [`Voronoi::new`], each once.
///
/// ```
/// use equidist::Tile;
///
/// const FAR: f64 = f64::INFINITY;
/// let halves = [Tile::new([-FAR; 2], [0.0, FAR])?, Tile::new([0.0, -FAR], [FAR; 2])?];
/// let sites = [vec![[-9.0, 0.0], [-8.0, 0.0], [-8.0, 1.0]], vec![[1.0, 0.5]]];
/// let (mut count, mut seams) = (0, Vec::new());
/// for (half, sites) in halves.iter().zip(&sites) {
///     let step = half.step(sites, &[])?;
///     count += step.triangles().len();
///     seams.extend(step.seam().iter().map(|&site| sites[site as usize]));
/// }
/// assert_eq!((count, Tile::new([-FAR; 2], [FAR; 2])?.step(seams, &halves)?.triangles().len()), (1, 1));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias("out_of_core", "distributed"))]
pub struct Tile(Rect);

/// What a [`Tile`] has found. All numbers are positions among the sites that it was given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TileStep {
    triangles: Vec<[u32; 3]>,
    seam: Vec<u32>,
    duplicates: Vec<[u32; 2]>,
}

/// Positive if the circle through three sites misses the line through the fourth along which the coordinate `AXIS` is constant.
struct Clearance<const AXIS: usize>;

impl<const AXIS: usize> Polynomial<4> for Clearance<AXIS> {
    #[inline(always)]
    fn eval<R: Ring>([a, b, c, line]: [[R; 2]; 4], _: R) -> [R; 1] {
        let from_a = |point: [R; 2]| [point[AXIS] - a[AXIS], point[1 - AXIS] - a[1 - AXIS]];
        let (u, v, [gap, _]) = (from_a(b), from_a(c), from_a(line));
        let (p, q, area) =
            (u[0] * u[0] + u[1] * u[1], v[0] * v[0] + v[1] * v[1], u[0] * v[1] - u[1] * v[0]);
        // From a, the centre is at (x, y) / (2 area). This is its squared distance from the line less the squared radius,
        // times 4 area².
        let (x, y, reach) = (p * v[1] - q * u[1], q * u[0] - p * v[0], (area + area) * gap);
        [reach * (reach - x - x) - y * y]
    }
}

impl Tile {
    /// The box from `min` to `max`, whose sides may be at infinity.
    ///
    /// # Errors
    ///
    /// If a coordinate is NaN, or one of `min` is greater than that of `max`.
    pub fn new(min: Point, max: Point) -> Result<Self, Error> {
        if min[0] <= max[0] && min[1] <= max[1] {
            return Ok(Self(Rect { min, max }));
        }
        Err(Error::parameter(
            "the tile",
            format!("from {min:?} to {max:?}"),
            "from its lower left to its upper right corner",
        ))
    }

    /// Triangulates sites in the tile. A triangle is final if its circle is inside the tile, since no other site can be in
    /// it then. It is listed unless its circle is inside one of the `children` too.
    ///
    /// # Errors
    ///
    /// If a site is not finite, or not in the tile or on its border.
    pub fn step<P: Coordinates<Scalar = f64>>(
        &self,
        sites: impl IntoIterator<Item = P>,
        children: &[Self],
    ) -> Result<TileStep, Error> {
        let admit = |point: P| {
            let site = Site::new(point)?;
            if self.0.contains(site.to_f64()) {
                Ok(site)
            } else {
                Err(DomainError::new(site.to_f64(), "it must be in the tile"))
            }
        };
        Ok(self.step_of(&Voronoi::of_sites(Euclidean, collect(sites, admit)?)?, children))
    }

    fn step_of(&self, diagram: &Voronoi<Euclidean>, children: &[Self]) -> TileStep {
        let (triangulation, mesh) = (&diagram.triangulation, &diagram.triangulation.mesh);
        let blocks = threads::blocks(mesh.triangle_capacity(), |block| {
            let (mut listed, mut open) = (Vec::with_capacity(block.len()), Vec::new());
            for triangle in
                block.map(|triangle| triangle as u32).filter(|&triangle| mesh.is_used(triangle))
            {
                match triangulation.triangle(triangle).filter(|&sites| self.holds_circle(sites)) {
                    Some(sites) if children.iter().any(|child| child.holds_circle(sites)) => {}
                    Some(_) => {
                        listed.push(mesh.corners(triangle).map(|corner| diagram.owner(corner).0))
                    }
                    None => open.extend(mesh.corners(triangle)),
                }
            }
            (listed, open)
        });
        // A lone site is in no triangle.
        let lone = (triangulation.len == 1).then_some(GHOST + 1);
        let open = blocks.iter().flat_map(|block| &block.1).chain(&lone);
        let mut seam: Vec<u32> =
            open.map(|&vertex| diagram.owner(vertex).0).filter(|&site| site != NONE).collect();
        seam.sort_unstable();
        seam.dedup();
        TileStep {
            triangles: blocks.iter().map(|block| &block.0[..]).collect::<Vec<_>>().concat(),
            seam,
            duplicates: diagram.duplicates().map(|(repeat, first)| [repeat.0, first.0]).collect(),
        }
    }

    /// Whether the circle through three sites is inside the tile, and does not touch its border. The answer is exact.
    #[inline(always)]
    fn holds_circle(&self, [a, b, c]: [&Site; 3]) -> bool {
        let (Rect { min, max }, corner) = (self.0, a.to_f64());
        let gap = (corner[0] - min[0])
            .min(corner[1] - min[1])
            .min(max[0] - corner[0])
            .min(max[1] - corner[1]);
        let (u, v, w) =
            (minus(b.to_f64(), corner), minus(c.to_f64(), corner), minus(c.to_f64(), b.to_f64()));
        // The diameter is |w| over the sine at the corner. Mostly it is far less than the gap, by any rounding.
        let (area, sides) = (cross(u, v).powi(2), dot(u, u) * dot(v, v));
        let is_far = area > 1e-12 * sides
            && (1e-100..1e100).contains(&area)
            && dot(w, w) > 1e-100
            && 4.0 * sides * dot(w, w) < area * gap * gap;
        let is_clear = |side: Point| {
            let line = |axis: usize| Site::from_f64([side[axis]; 2]).ok();
            line(0).is_none_or(|line| sign(Clearance::<0>, [a, b, c, &line]).is_gt())
                && line(1).is_none_or(|line| sign(Clearance::<1>, [a, b, c, &line]).is_gt())
        };
        gap > 0.0 && (is_far || (is_clear(min) && is_clear(max)))
    }
}

impl TileStep {
    /// The triangles that are final here, counter-clockwise.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The sites that the tile's parent needs, in increasing order: the corners of the other triangles, and the hull.
    pub fn seam(&self) -> &[u32] {
        &self.seam
    }

    /// Each site that repeats an earlier one, with that one. Only that one is in triangles and in the seam.
    pub fn duplicates(&self) -> &[[u32; 2]] {
        &self.duplicates
    }
}
