//! The dual graph, and the convex hull of the sites.

use std::ops::Range;

use super::{Erased, Voronoi};
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::mesh::{GHOST, Mesh, Role};
use crate::space::Space;
use crate::support::{memory, threads};

/// A method that lists the triangles or the edges in a block of the mesh, given the role of every triangle.
type Lister<'a, T, const N: usize> = fn(&Erased<'a, T>, Range<usize>, &[Role]) -> Vec<[SiteId; N]>;

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The Delaunay triangles, counter-clockwise: those whose circle has a centre and no site inside.
    ///
    /// Sites on one circle are cut into triangles as if the greatest of any four, by x and then y,
    /// lay just outside the circle of the other three.
    pub fn triangles(&self) -> impl Iterator<Item = [SiteId; 3]> {
        self.erased().in_blocks(Erased::triangles_in).flatten()
    }

    /// The Delaunay edges, the lesser id first: every side of a triangle, and every pair of
    /// neighbours. Outside the Euclidean plane, an edge can belong to no triangle. In a space that
    /// wraps round, two sites can be joined both ways round, and a triangle can have a site twice.
    pub fn delaunay_edges(&self) -> impl Iterator<Item = [SiteId; 2]> {
        self.erased().in_blocks(Erased::edges_in).flatten()
    }

    /// The [`triangles`](Self::triangles) as one flat array, three indices each.
    pub fn triangle_indices(&self) -> Vec<u32> {
        self.erased().indices(Erased::triangles_in, 2 * self.len())
    }

    /// The [`delaunay_edges`](Self::delaunay_edges) as one flat array, two indices each.
    pub fn edge_indices(&self) -> Vec<u32> {
        self.erased().indices(Erased::edges_in, 3 * self.len())
    }

    /// The corners of the sites' convex hull, counter-clockwise from the least id. The hull's sides
    /// are the space's geodesics, and a site in the middle of a side is no corner. A space that is
    /// closed or wraps round has no hull, and the list is empty.
    pub fn convex_hull(&self) -> Vec<SiteId> {
        self.erased().hull_corners()
    }
}

impl<'a, T: Scalar> Erased<'a, T> {
    /// By triangle. No thread waits for another to find them, since that one may be waiting for the pool.
    fn roles(&self) -> &[Role] {
        self.roles.get().unwrap_or_else(|| {
            let capacity = self.triangulation.mesh.triangle_capacity();
            let roles = threads::generate(capacity, |triangle| self.role(triangle as u32));
            self.roles.get_or_init(|| roles)
        })
    }

    /// The lists of all blocks, made on all threads.
    fn in_blocks<const N: usize>(
        &self,
        list: Lister<'a, T, N>,
    ) -> impl Iterator<Item = Vec<[SiteId; N]>> {
        let roles = self.roles();
        threads::lazy_map(threads::ranges(roles.len()), move |block| list(self, block, roles))
    }

    /// The same as one flat array, which is likely to have `count` rows.
    fn indices<const N: usize>(&self, list: Lister<'a, T, N>, count: usize) -> Vec<u32> {
        let mut indices = memory::with_capacity(N * count);
        for rows in self.in_blocks(list) {
            indices.extend(rows.as_flattened().iter().map(|site| site.0));
        }
        indices
    }

    fn triangles_in(&self, block: Range<usize>, roles: &[Role]) -> Vec<[SiteId; 3]> {
        let (corners, mut listed) =
            (self.triangulation.mesh.corner_table(), Vec::with_capacity(block.len()));
        for triangle in block.filter(|&triangle| roles[triangle] == Role::VERTEX) {
            Mesh::prefetch_corners(&self.owners, triangle as u32);
            let [a, b, c] = corners(triangle as u32);
            if self.is_listed([a, b, c]) {
                listed.push([self.owner(a), self.owner(b), self.owner(c)]);
            }
        }
        listed
    }

    fn edges_in(&self, block: Range<usize>, roles: &[Role]) -> Vec<[SiteId; 2]> {
        let (mesh, role) = (&self.triangulation.mesh, |triangle: u32| roles[triangle as usize]);
        let half_edges = mesh.edges_in(block);
        let mut listed = Vec::with_capacity(half_edges.len());
        for half_edge in half_edges {
            Mesh::prefetch_corners(&self.owners, half_edge.triangle());
            if self.triangulation.joins_sites(half_edge, role) && self.is_listed_edge(half_edge) {
                let [a, b] =
                    [self.owner(mesh.origin(half_edge)), self.owner(mesh.target(half_edge))];
                listed.push([a.min(b), a.max(b)]);
            }
        }
        listed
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
