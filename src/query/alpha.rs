//! Alpha shapes, after Edelsbrunner, Kirkpatrick and Seidel: outlines that follow the sites into bays and round holes.

use crate::cells::polygons_of_sides;
use crate::diagram::Voronoi;
use crate::error::Error;
use crate::exact::predicates::{Orientation, cross, difference, lift};
use crate::exact::{Number, Ring, Scalar, Wide, formula};
use crate::mesh::{GHOST, HalfEdge};
use crate::shape::Polygon;
use crate::shape::vector::minus;
use crate::space::{Euclidean, Site};
use crate::support::threads;
use crate::support::union_find::UnionFind;

/// A rounded circumradius is within this share of the true one.
const ERROR: f64 = 1e-12;

/// The union of the Delaunay triangles whose circumradius is at most some radius.
///
/// ```
/// use equidist::{Euclidean, Voronoi};
///
/// // A square frame of sites, two thick.
/// let frame = (0..64).map(|i| [i % 8, i / 8]).filter(|site| !site.iter().all(|x| (2..6).contains(x)));
/// let outline = Voronoi::new(Euclidean, frame)?.outline(None)?;
/// assert_eq!((outline.polygons().len(), outline.polygons()[0].holes().len()), (1, 1));
/// assert_eq!(outline.polygons()[0].area(), 26.0);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias("concave_hull", "outline"))]
pub struct AlphaShape {
    polygons: Vec<Polygon>,
    radius: f64,
}

impl AlphaShape {
    /// Valid polygons, with sites for corners. Two touch at most in corners.
    pub fn polygons(&self) -> &[Polygon] {
        &self.polygons
    }

    /// The radius that was given or found.
    pub fn radius(&self) -> f64 {
        self.radius
    }
}

formula! {
    /// Positive if the circumradius is greater than `radius`.
    Excess[ax, ay, bx, by, cx, cy, radius] -> 1 {
        let (u, v, w) = ([bx - ax, by - ay], [cx - ax, cy - ay], [cx - bx, cy - by]);
        [lift::<R, false>(u) * lift::<R, false>(v) * lift::<R, false>(w) - (radius * cross(u, v)).doubled().squared()]
    }
}

fn is_within<T: Scalar>([a, b, c]: [&Site<T>; 3], radius: f64) -> bool {
    let exact = || {
        T::Number::sign(
            Excess,
            [&a.0[0], &a.0[1], &b.0[0], &b.0[1], &c.0[0], &c.0[1], &T::Number::from_f64(radius)],
        )
    };
    radius.is_infinite() || exact().is_le()
}

#[inline]
fn circumradius<T: Scalar>([a, b, c]: [&Site<T>; 3]) -> f64 {
    if let (Some(a), Some(b), Some(c)) = (a.as_f64(), b.as_f64(), c.as_f64()) {
        let (u, v, w) = (minus(b, a), minus(c, a), minus(c, b));
        let (area, sides) = (cross(u, v), lift::<f64, false>(u) * lift::<f64, false>(v));
        if area * area > 1e-6 * sides && (1e-150..1e150).contains(&sides) {
            return (sides * lift::<f64, false>(w)).sqrt() / (2.0 * area);
        }
    }
    let [area] =
        T::Number::values(Orientation, [&a.0[0], &a.0[1], &b.0[0], &b.0[1], &c.0[0], &c.0[1]]);
    let [u, v, w] =
        [[a, b], [b, c], [c, a]].map(|[from, to]| lift::<Wide, false>(difference(&from.0, &to.0)));
    ((u * v * w).sqrt() / area.doubled()).to_f64()
}

impl<T: Scalar> Voronoi<Euclidean, T> {
    /// The alpha shape for this `radius`, which is compared exactly. Without one, it takes the least that gives a single
    /// polygon with every site in it. Sites on one line give no polygon.
    ///
    /// # Errors
    ///
    /// If the radius is negative or NaN.
    #[doc(alias("alpha_shape", "concave_hull"))]
    pub fn outline(&self, radius: Option<f64>) -> Result<AlphaShape, Error> {
        if let Some(radius) = radius.filter(|radius| radius.is_nan() || *radius < 0.0) {
            return Err(Error::parameter("the radius", radius, "at least 0"));
        }
        let (triangulation, mesh) = (&self.triangulation, &self.triangulation.mesh);
        let sites = |triangle: usize| {
            mesh.is_used(triangle as u32).then(|| triangulation.triangle(triangle as u32)).flatten()
        };
        let radii = threads::generate(mesh.triangle_capacity(), |triangle| {
            sites(triangle).map_or(f64::NAN, circumradius)
        });
        let radius = radius.unwrap_or_else(|| self.least_radius(&radii));
        let is_in = threads::generate(radii.len(), |triangle| {
            let is_close = || {
                radii[triangle] * (1.0 - ERROR) <= radius
                    && sites(triangle).is_some_and(|sites| is_within(sites, radius))
            };
            radii[triangle] < radius * (1.0 - ERROR) || is_close()
        });
        let borders = threads::blocks(radii.len(), |block| {
            let half_edges = block
                .filter(|&triangle| is_in[triangle])
                .flat_map(|triangle| HalfEdge::all(triangle as u32));
            let outer =
                half_edges.filter(|&half_edge| !is_in[mesh.twin(half_edge).triangle() as usize]);
            outer
                .map(|half_edge| {
                    [mesh.origin(half_edge), mesh.target(half_edge)]
                        .map(|vertex| self.site_at(vertex).to_f64())
                })
                .collect::<Vec<_>>()
        });
        let are_floats = self.site_at(GHOST).as_f64().is_some();
        Ok(AlphaShape { polygons: polygons_of_sides(borders.concat(), are_floats)?, radius })
    }

    /// `radii` has each triangle's circumradius, and NaN for those that have none.
    ///
    /// No radius will do that leaves a site in no triangle. From there on, triangles are added in order of size until all
    /// hang together by their sides. A later one can make a second piece, so this is no case for bisection.
    fn least_radius(&self, radii: &[f64]) -> f64 {
        let mesh = &self.triangulation.mesh;
        let mut least = vec![f64::NAN; mesh.vertex_capacity()];
        for triangle in mesh.triangles() {
            mesh.corners(triangle).into_iter().for_each(|corner| {
                least[corner as usize] = radii[triangle as usize].min(least[corner as usize])
            });
        }
        let floor = least.into_iter().fold(0.0, f64::max);
        let (mut sets, mut is_in, mut pieces) =
            (UnionFind::new(radii.len() as u32), vec![false; radii.len()], 0);
        let mut add = |triangle: u32| {
            is_in[triangle as usize] = true;
            let across = mesh.twins(triangle).map(HalfEdge::triangle);
            pieces += 1;
            pieces -= across
                .into_iter()
                .filter(|&other| is_in[other as usize] && sets.join([triangle, other]))
                .count();
            pieces
        };
        let mut larger = Vec::new();
        for (triangle, &radius) in (0..).zip(radii) {
            if radius < floor * (1.0 - ERROR) {
                add(triangle);
            } else if !radius.is_nan() {
                larger.push((radius, triangle));
            }
        }
        larger.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        // Radii that rounding cannot tell apart come in together.
        let mut groups = larger.chunk_by(|a, b| b.0 * (1.0 - ERROR) <= a.0);
        let Some(last) = groups.find(|group| group.iter().fold(0, |_, member| add(member.1)) == 1)
        else {
            return 0.0;
        };
        let holds = |radius: f64| {
            last.iter()
                .flat_map(|member| self.triangulation.triangle(member.1))
                .all(|sites| is_within(sites, radius))
        };
        let range = [
            last[0].0.min(f64::MAX) * (1.0 - ERROR),
            (last[last.len() - 1].0 * (1.0 + ERROR)).next_up(),
        ];
        let [mut low, mut high] = range.map(f64::to_bits);
        while high - low > 1 {
            let middle = low.midpoint(high);
            *(if holds(f64::from_bits(middle)) { &mut high } else { &mut low }) = middle;
        }
        f64::from_bits(high)
    }
}
