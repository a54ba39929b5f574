//! Indexes for vertices of high degree, where a search cannot afford to try every neighbour.
//!
//! A cell is star-shaped about its site. So a point outside the cell is nearer to the neighbour
//! whose edge lies in the point's direction, and a binary search by angle finds that neighbour. To
//! list the neighbours by distance, a search runs in the triangulation of the neighbours alone,
//! which are the vertex's *link*.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use crate::engine::triangulation::Level;
use crate::engine::{Predicates, Triangulation};
use crate::exact::Scalar;
use crate::mesh::{GHOST, HalfEdge, Role};
use crate::shape::vector::{along, max_norm, minus};
use crate::space::{Site, Space};
use crate::support::bits::IndexHasher;

/// A vertex with more neighbours than this gets an index.
pub(in crate::engine) const HIGH_DEGREE: usize = 64;

/// The indexes that searches have made since the last edit, by vertex.
pub(in crate::engine) struct NeighborIndexes<T: Scalar>(
    RwLock<HashMap<u32, Arc<NeighborIndex<T>>, IndexHasher>>,
);

impl<T: Scalar> Default for NeighborIndexes<T> {
    fn default() -> Self {
        Self(RwLock::default())
    }
}

impl<T: Scalar> Clone for NeighborIndexes<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// The two indexes of one vertex, each built on first use.
pub(in crate::engine) struct NeighborIndex<T: Scalar> {
    sectors: OnceLock<Sectors<T>>,
    link: OnceLock<Level<T>>,
}

/// The edges of a cell, counter-clockwise, each as the neighbour beyond it and a point in its direction.
struct Sectors<T: Scalar> {
    edges: Vec<(u32, Site<T>)>,
    /// How many edges are within half a turn of the first.
    half: usize,
}

/// Which side of the geodesic from `site` through `through` a point is on, unless that could change with the
/// rounding error of `through`, which may be a centre.
fn sure_turn<T: Scalar>(
    space: &dyn Space<T>,
    [site, through, point]: [&Site<T>; 3],
) -> Option<Ordering> {
    let (turn, center) = (space.turn([site, through, point]), through.to_f64());
    let error = 1e-13 * max_norm(center) + 1e-11 * max_norm(minus(center, site.to_f64()));
    let agrees = |nudge| {
        Site::from_f64(along(center, nudge, error))
            .is_ok_and(|nudged| space.turn([site, &nudged, point]) == turn)
    };
    [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]].into_iter().all(agrees).then_some(turn)
}

impl<T: Scalar> Triangulation<T> {
    pub(in crate::engine) fn neighbor_index(&self, vertex: u32) -> Arc<NeighborIndex<T>> {
        let known =
            self.indexes.0.read().unwrap_or_else(PoisonError::into_inner).get(&vertex).cloned();
        known.unwrap_or_else(|| {
            let mut indexes = self.indexes.0.write().unwrap_or_else(PoisonError::into_inner);
            let empty =
                || Arc::new(NeighborIndex { sectors: OnceLock::new(), link: OnceLock::new() });
            indexes.entry(vertex).or_insert_with(empty).clone()
        })
    }

    /// The triangulation of the neighbours of `vertex`, whose index is `index`.
    pub(in crate::engine) fn link_of<'h>(
        &self,
        predicates: &Predicates<'_, T>,
        vertex: u32,
        index: &'h NeighborIndex<T>,
    ) -> &'h Level<T> {
        let neighbors = || self.mesh.neighbors(vertex).filter(|&other| other != GHOST).collect();
        index.link.get_or_init(|| self.subset(predicates, neighbors()))
    }

    /// No edges if the cell cannot be searched by angle: a centre is beyond floats, or they are out of order.
    fn sectors(&self, space: &dyn Space<T>, vertex: u32) -> Sectors<T> {
        let (mesh, site) = (&self.mesh, self.site(vertex));
        let role = |triangle| self.role(space, triangle);
        let edge = |half_edge: HalfEdge| {
            let mut ends = [half_edge, mesh.twin(half_edge)].into_iter().map(HalfEdge::triangle);
            let toward = match ends.find(|&end| role(end) == Role::VERTEX) {
                Some(end) => Site::from_f64(self.center(space, end)).ok()?,
                None => self.site(mesh.target(half_edge)).clone(),
            };
            Some((mesh.target(half_edge), toward))
        };
        let outgoing =
            mesh.outgoing_edges(vertex).filter(|&half_edge| self.joins_sites(half_edge, role));
        let mut edges: Vec<_> = outgoing.map(edge).collect::<Option<_>>().unwrap_or_default();
        let turns_right = |from: &Site<T>, to: &Site<T>| {
            sure_turn(space, [site, from, to]) == Some(Ordering::Less)
                && sure_turn(space, [site, to, from]) == Some(Ordering::Greater)
        };
        // One gap between edges may be over half a turn. It goes last.
        let is_gap = |&i: &usize| turns_right(&edges[i].1, &edges[(i + 1) % edges.len()].1);
        match (0..edges.len()).filter(is_gap).take(2).collect::<Vec<_>>()[..] {
            [] => {}
            [last] => edges.rotate_left(last + 1),
            _ => edges.clear(),
        }
        let half = edges.iter().take_while(|edge| !turns_right(&edges[0].1, &edge.1)).count();
        Sectors { edges, half }
    }

    /// The few neighbours of `vertex` that lie in the direction of `point`. If any neighbour is as
    /// near to the point as `vertex` is, then one of these is.
    #[cold]
    pub(in crate::engine) fn neighbors_toward(
        &self,
        space: &dyn Space<T>,
        vertex: u32,
        point: &Site<T>,
    ) -> Vec<u32> {
        let (index, site) = (self.neighbor_index(vertex), self.site(vertex));
        let Sectors { edges, half } = index.sectors.get_or_init(|| self.sectors(space, vertex));
        let count = edges.len();
        if count == 0 {
            return self.mesh.neighbors(vertex).collect();
        }
        let point = &point.nearest_copy(site, space.periods());
        let is_passed = |edge: &(u32, Site<T>)| space.turn([site, &edge.1, point]).is_ge();
        let next = match is_passed(&edges[0]) {
            true => edges[..*half].partition_point(is_passed),
            false => half + edges[*half..].partition_point(is_passed),
        };
        // The window widens until the point is surely between its ends, or in the gap behind the cell.
        let sure =
            |i: usize, turn| sure_turn(space, [site, &edges[i % count].1, point]) == Some(turn);
        let is_behind = next % count == 0
            && sure_turn(space, [site, &edges[count - 1].1, &edges[0].1]) == Some(Ordering::Less)
            && (sure(count - 1, Ordering::Greater) || sure(0, Ordering::Less));
        let steps = |is_end: &dyn Fn(usize) -> bool| {
            (0..count).take_while(|&step| !is_behind && !is_end(step)).count()
        };
        let back = steps(&|step| sure(next + count - 1 - step, Ordering::Greater));
        let on = steps(&|step| sure(next + step, Ordering::Less));
        let window = (next + 3 * count - back - 2..).take((back + on + 4).min(count));
        window.map(|i| edges[i % count].0).collect()
    }
}
