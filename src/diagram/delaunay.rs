//! The dual graph, and the convex hull of the sites.

use super::{Erased, Voronoi};
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::mesh::{GHOST, Role};
use crate::space::Space;
use crate::support::threads;

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The Delaunay triangles, counter-clockwise: those whose circle has a centre and no site inside.
    ///
    /// Sites on one circle are cut into triangles as if the greatest of any four, by x and then y,
    /// lay just outside the circle of the other three.
    pub fn triangles(&self) -> impl Iterator<Item = [SiteId; 3]> {
        let mesh = &self.triangulation.mesh;
        let roles = (0..).zip(self.erased().roles());
        let triangles = roles.filter(|role| role.1 == Role::VERTEX).map(|role| role.0);
        let listed = triangles
            .map(|triangle| mesh.corners(triangle))
            .filter(|&corners| self.is_listed(corners));
        listed.map(|corners| corners.map(|vertex| self.owner(vertex)))
    }

    /// The Delaunay edges, the lesser id first: every side of a triangle, and every pair of
    /// neighbours. Outside the Euclidean plane, an edge can belong to no triangle. In a space that
    /// wraps round, two sites can be joined both ways round, and a triangle can have a site twice.
    pub fn delaunay_edges(&self) -> impl Iterator<Item = [SiteId; 2]> {
        let mesh = &self.triangulation.mesh;
        let roles = self.erased().roles();
        mesh.edges()
            .filter(move |&half_edge| {
                self.triangulation.joins_sites(half_edge, |triangle| roles[triangle as usize])
                    && self.is_listed_edge(half_edge)
            })
            .map(|half_edge| {
                let [a, b] = [mesh.origin(half_edge), mesh.target(half_edge)]
                    .map(|vertex| self.owner(vertex));
                [a.min(b), a.max(b)]
            })
    }

    /// The [`triangles`](Self::triangles) as one flat array, three indices each.
    pub fn triangle_indices(&self) -> Vec<u32> {
        self.triangles().flatten().map(|site| site.0).collect()
    }

    /// The [`delaunay_edges`](Self::delaunay_edges) as one flat array, two indices each.
    pub fn edge_indices(&self) -> Vec<u32> {
        self.delaunay_edges().flatten().map(|site| site.0).collect()
    }

    /// The corners of the sites' convex hull, counter-clockwise from the least id. The hull's sides
    /// are the space's geodesics, and a site in the middle of a side is no corner. A space that is
    /// closed or wraps round has no hull, and the list is empty.
    pub fn convex_hull(&self) -> Vec<SiteId> {
        self.erased().hull_corners()
    }
}

impl<T: Scalar> Erased<'_, T> {
    /// By triangle.
    fn roles(&self) -> Vec<Role> {
        threads::generate(self.triangulation.mesh.triangle_capacity(), |triangle| {
            self.role(triangle as u32)
        })
    }

    pub(crate) fn hull_corners(&self) -> Vec<SiteId> {
        if self.is_closed() || self.is_periodic() {
            return Vec::new();
        }
        let (mesh, site) =
            (&self.triangulation.mesh, |vertex: u32| self.triangulation.site(vertex));
        let nearer = |a: u32, b: u32, from: u32| self.space.nearer(site(a), site(b), site(from));
        let turn = |corners: [u32; 3]| self.space.turn(corners.map(site));
        let open = mesh.triangles().filter(|&triangle| self.role(triangle) != Role::VERTEX);
        // Under a divergence, a corner of the hull can have a bounded cell.
        let is_metric = self.is_metric();
        let mut unbounded: Vec<u32> = match is_metric && self.triangulation.len > 1 {
            true => open.flat_map(|t| mesh.corners(t)).filter(|&v| v != GHOST).collect(),
            false => self.used_vertices().collect(),
        };
        unbounded.sort_unstable();
        unbounded.dedup();
        // The site farthest from any other is a corner, or else the greatest. Graham's scan goes on from there.
        let order = |&a: &u32, &b: &u32| {
            if is_metric { nearer(a, b, unbounded[0]) } else { site(a).cmp(site(b)) }
        };
        let Some(pivot) = unbounded.iter().copied().max_by(order) else { return Vec::new() };
        unbounded.retain(|&vertex| vertex != pivot);
        let mut hull = vec![pivot];
        for vertex in merge_sorted(&unbounded, &|a, b| {
            turn([pivot, b, a]).then_with(|| nearer(a, b, pivot)).is_lt()
        }) {
            while matches!(hull[..], [.., a, b] if turn([a, b, vertex]).is_le()) {
                hull.pop();
            }
            hull.push(vertex);
        }
        let mut hull: Vec<SiteId> = hull.into_iter().map(|vertex| self.owner(vertex)).collect();
        let least = (0..hull.len()).min_by_key(|&i| hull[i]).unwrap_or_default();
        hull.rotate_left(least);
        hull
    }
}

/// A sort that, unlike the standard one, cannot panic when a space's answers are no order.
pub(crate) fn merge_sorted(items: &[u32], is_before: &impl Fn(u32, u32) -> bool) -> Vec<u32> {
    if items.len() < 2 {
        return items.to_vec();
    }
    let (early, late) = items.split_at(items.len() / 2);
    let mut late = merge_sorted(late, is_before).into_iter().peekable();
    let mut merged = Vec::with_capacity(items.len());
    for item in merge_sorted(early, is_before) {
        merged.extend(std::iter::from_fn(|| late.next_if(|&other| is_before(other, item))));
        merged.push(item);
    }
    merged.extend(late);
    merged
}
