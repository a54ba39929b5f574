//! Minimum spanning trees, by Kruskal's method on the Delaunay edges.

use std::collections::HashMap;
use std::hash::Hash;

use crate::diagram::{Erased, Voronoi};
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::space::Space;
use crate::support::progress::checkpoint;
use crate::support::union_find::UnionFind;

/// The shortest set of links that joins all sites of a diagram.
#[derive(Clone, Debug, PartialEq)]
pub struct SpanningTree {
    edges: Vec<[SiteId; 2]>,
    length: f64,
}

impl SpanningTree {
    /// The links, from the shortest to the longest, each with the lesser id first.
    pub fn edges(&self) -> &[[SiteId; 2]] {
        &self.edges
    }

    /// Their total length, in the space's metric.
    pub fn length(&self) -> f64 {
        self.length
    }
}

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The minimum spanning tree of the sites. Repeats are joined at length 0.
    ///
    /// Lengths are compared as floats, so links that differ by less than rounding may be swapped. If the space is
    /// not a [metric](Space::is_metric), a link's length is the mean of both ways, and the tree is only the shortest
    /// that the Delaunay edges make.
    ///
    /// ```
    /// use equidist::{Euclidean, Voronoi};
    ///
    /// let towns = Voronoi::new(Euclidean, [[0, 0], [3, 0], [3, 4], [9, 4]])?;
    /// assert_eq!(towns.spanning_tree().length(), 13.0);
    /// // With the last two joined already:
    /// assert_eq!(towns.spanning_tree_of_groups(|site| site.index().min(2)).length(), 7.0);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    pub fn spanning_tree(&self) -> SpanningTree {
        self.erased().tree_after(&mut std::iter::empty())
    }

    /// The shortest links that join all groups, where the sites of one `group` count as joined.
    pub fn spanning_tree_of_groups<G: Hash + Eq>(
        &self,
        mut group: impl FnMut(SiteId) -> G,
    ) -> SpanningTree {
        let mut firsts = HashMap::new();
        self.erased().tree_after(
            &mut self
                .cells()
                .map(|cell| [*firsts.entry(group(cell.id())).or_insert(cell.id()), cell.id()]),
        )
    }
}

impl<T: Scalar> Erased<'_, T> {
    fn tree_after(&self, joined: &mut dyn Iterator<Item = [SiteId; 2]>) -> SpanningTree {
        let mut forest = UnionFind::new(self.cells().last().map_or(0, |cell| cell.id().0 + 1));
        for pair in joined {
            forest.join(pair.map(|site| site.0));
        }
        let mut links: Vec<(f64, [SiteId; 2])> =
            self.duplicates().map(|(repeat, first)| (0.0, [first, repeat])).collect();
        let (is_metric, way) =
            (self.is_metric(), |a, b| self.space.distance(self.site_at(a), self.site_at(b)));
        let length = |a, b| if is_metric { way(a, b) } else { way(a, b).midpoint(way(b, a)) };
        for canonical in self.used_vertices().filter(|&vertex| self.canonical(vertex) == vertex) {
            checkpoint();
            let later =
                self.adjacent(canonical).filter(|&other| self.owner(other) > self.owner(canonical));
            links.extend(later.map(|other| {
                (length(canonical, other), [self.owner(canonical), self.owner(other)])
            }));
        }
        links.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        links.retain(|link| forest.join(link.1.map(|site| site.0)));
        SpanningTree {
            length: links.iter().fold(0.0, |sum, link| sum + link.0),
            edges: links.into_iter().map(|link| link.1).collect(),
        }
    }
}
