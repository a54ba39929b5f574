//! Which triangles are kept, and which polygon each is in.
//!
//! Constrained edges divide the triangles into *regions*. Crossing a side of a polygon leads into that polygon or out of
//! it, which is the even-odd rule. So one search through the regions, from the outside in, gives each its polygons.

use std::collections::{BTreeMap, BTreeSet};

use super::trace::Geometry;
use super::triangulation::Constrained;
use crate::engine::Place;
use crate::mesh::{HalfEdge, NONE};
use crate::space::{Site, View};
use crate::support::progress::checkpoint;

/// The label of a triangle that is not kept. Others have the number of their first polygon, or [`UNOWNED`].
pub(super) const OUTSIDE: u32 = NONE;
pub(super) const UNOWNED: u32 = NONE - 1;

/// What is kept.
#[derive(Clone)]
pub(super) enum KeptRegion {
    Hull,
    /// By segment: the polygon that it is a side of, or [`NONE`]. Later segments are of none.
    Polygons(Vec<u32>),
    /// What segments enclose, less the regions of these points.
    Enclosed(Vec<Site>),
}

struct Regions {
    /// By triangle.
    numbers: Vec<u32>,
    /// By region but the first: an earlier region, and a piece between the two. They make a tree.
    parents: Vec<[u32; 2]>,
}

enum Event {
    /// The search is in this region.
    Visit(u32),
    /// It crosses this piece, on its way down the tree or back.
    Cross(u32),
}

impl Regions {
    /// Region 0 has the `outer` triangles, of which there is at least one.
    fn new(constrained: &Constrained, outer: &[u32]) -> Self {
        let mesh = &constrained.triangulation.mesh;
        let (mut numbers, mut parents) = (vec![NONE; mesh.triangle_capacity()], vec![[NONE; 2]]);
        let (mut pending, mut borders) = (outer.to_vec(), Vec::new());
        outer.iter().for_each(|&triangle| numbers[triangle as usize] = 0);
        loop {
            let region = parents.len() as u32 - 1;
            while let Some(triangle) = pending.pop() {
                checkpoint();
                for side in HalfEdge::all(triangle) {
                    let beyond = mesh.twin(side).triangle();
                    match (numbers[beyond as usize] == NONE).then(|| constrained.piece_at(side)) {
                        Some(Some(piece)) => borders.push((beyond, [region, piece])),
                        Some(None) => {
                            numbers[beyond as usize] = region;
                            pending.push(beyond);
                        }
                        None => {}
                    }
                }
            }
            let next = std::iter::from_fn(|| borders.pop())
                .find(|border| numbers[border.0 as usize] == NONE);
            let Some((seed, parent)) = next else { return Self { numbers, parents } };
            numbers[seed as usize] = region + 1;
            parents.push(parent);
            pending.push(seed);
        }
    }

    /// Goes through the tree and back to its root. The regions are numbered depth first.
    fn search(&self, mut act: impl FnMut(Event)) {
        let mut here = 0;
        for next in 0..=self.parents.len() {
            let parent = self.parents.get(next).filter(|_| next > 0).copied();
            while here != parent.map_or(0, |parent| parent[0]) {
                act(Event::Cross(self.parents[here as usize][1]));
                here = self.parents[here as usize][0];
            }
            if next < self.parents.len() {
                parent.into_iter().for_each(|[_, piece]| act(Event::Cross(piece)));
                here = next as u32;
                act(Event::Visit(here));
            }
        }
    }
}

/// Adds a polygon to a set or takes it out, and says whether it is in now.
fn toggle(set: &mut BTreeSet<u32>, polygon: u32) -> bool {
    set.insert(polygon) || !set.remove(&polygon)
}

impl Constrained {
    /// The label of each triangle.
    pub(super) fn labels(&self, geometry: &Geometry<'_>, inside: &KeptRegion) -> Vec<u32> {
        let (triangulation, mesh) = (&self.triangulation, &self.triangulation.mesh);
        let is_inner =
            |triangle: u32| mesh.is_used(triangle) && geometry.is_inner(triangulation, triangle);
        let mut labels: Vec<u32> = (0..mesh.triangle_capacity() as u32)
            .map(|triangle| if is_inner(triangle) { UNOWNED } else { OUTSIDE })
            .collect();
        if matches!(inside, KeptRegion::Hull) || triangulation.is_collinear() {
            return labels;
        }
        let outer: Vec<u32> =
            mesh.triangles().filter(|&triangle| labels[triangle as usize] == OUTSIDE).collect();
        let regions = Regions::new(
            self,
            &if outer.is_empty() { mesh.triangles().take(1).collect() } else { outer.clone() },
        );
        let mut by_region = vec![UNOWNED; regions.parents.len()];
        match inside {
            KeptRegion::Polygons(polygon_of) => {
                let polygons = |piece| {
                    self.pieces
                        .sources(piece)
                        .filter_map(|source| polygon_of.get(source as usize).copied())
                        .filter(|&polygon| polygon != NONE)
                };
                let mut around = if outer.is_empty() {
                    self.round_the_root(geometry, &regions, polygons)
                } else {
                    BTreeSet::new()
                };
                regions.search(|event| match event {
                    Event::Visit(region) => {
                        by_region[region as usize] = around.first().copied().unwrap_or(OUTSIDE)
                    }
                    Event::Cross(piece) => {
                        polygons(piece).for_each(|polygon| _ = toggle(&mut around, polygon))
                    }
                });
            }
            KeptRegion::Enclosed(holes) => {
                let mut hint = NONE;
                by_region[0] = OUTSIDE;
                for hole in holes {
                    let triangle =
                        match triangulation.place_in_plane(&geometry.predicates, hole, &mut hint) {
                            Place::Outside => continue,
                            Place::Triangle(triangle) => triangle,
                            Place::Edge(side) if self.piece_at(side).is_none() => side.triangle(),
                            Place::Vertex(vertex)
                                if mesh
                                    .outgoing_edges(vertex)
                                    .all(|side| self.piece_at(side).is_none()) =>
                            {
                                hint
                            }
                            // A point on a segment is in no region.
                            Place::Edge(_) | Place::Vertex(_) => continue,
                        };
                    by_region[regions.numbers[triangle as usize] as usize] = OUTSIDE;
                }
            }
            KeptRegion::Hull => {}
        }
        for (label, &region) in
            labels.iter_mut().zip(&regions.numbers).filter(|pair| *pair.0 != OUTSIDE)
        {
            *label = by_region.get(region as usize).copied().unwrap_or(OUTSIDE);
        }
        labels
    }

    /// The polygons that hold region 0, where triangles cover a closed space. The inside of each is its smaller side.
    fn round_the_root<P: Iterator<Item = u32>>(
        &self,
        geometry: &Geometry<'_>,
        regions: &Regions,
        polygons: impl Fn(u32) -> P,
    ) -> BTreeSet<u32> {
        let (mut areas, surface) = (vec![0.0; regions.parents.len()], geometry.space.0.surface());
        for (triangle, &region) in (0..).zip(&regions.numbers).filter(|pair| *pair.1 != NONE) {
            let view = self
                .triangulation
                .triangle(triangle)
                .zip(surface)
                .map(|([a, b, c], surface)| (View::new(surface, a, [b, c]), b, c));
            areas[region as usize] +=
                view.map_or(1.0, |(view, b, c)| view.area(view.offset(b), view.offset(c)));
        }
        // For each polygon, the area that is visited between going in and going out.
        let (mut around, mut far_sides, mut visited) = (BTreeSet::new(), BTreeMap::new(), 0.0);
        regions.search(|event| match event {
            Event::Visit(region) => visited += areas[region as usize],
            Event::Cross(piece) => polygons(piece).for_each(|polygon| {
                *far_sides.entry(polygon).or_insert(0.0) +=
                    if toggle(&mut around, polygon) { -visited } else { visited };
            }),
        });
        far_sides.into_iter().filter(|side| side.1 > visited / 2.0).map(|side| side.0).collect()
    }
}
