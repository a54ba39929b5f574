//! The Voronoi edges inside a polygon, as a graph that is pruned from its leaves.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::border::Border;
use crate::cells::Outline;
use crate::ids::EdgeId;
use crate::shape::vector::{length, minus, nearest_on_chord};
use crate::shape::{Point, Rect};
use crate::space::Site;
use crate::support::groups::Groups;
use crate::support::progress::checkpoint;

/// A branch is a whisker if its radius grows by more than this for each unit of its length. That is the sine of half
/// the angle of the corner that it runs to, so corners of over 60° are blunt.
const WHISKER_SLOPE: f64 = 0.501;

pub(super) struct Link {
    pub(super) edge: EdgeId,
    /// The numbers of its two vertices.
    pub(super) ends: [u32; 2],
    pub(super) is_kept: bool,
}

pub(super) struct Graph {
    /// By vertex of the diagram: its picture and its distance from the border, which is NaN if it is outside.
    pub(super) nodes: Vec<(Point, f64)>,
    pub(super) links: Vec<Link>,
    /// The links at each node.
    incident: Groups,
}

impl Border<'_> {
    /// The distance to a point of the picture from the nearest of some steps, if those are straight there.
    pub(super) fn clearance(&self, point: Point, steps: impl Iterator<Item = u32>) -> Option<f64> {
        let space = self.diagram.space;
        let site = |picture| Site::from_f64(space.to_model(picture)).ok();
        let center = site(point).filter(|_| space.is_straight() && !self.diagram.is_periodic())?;
        let feet = steps
            .map(|step| self.ends(step).map(|end| self.diagram.picture_of(end)))
            .map(|[a, b]| nearest_on_chord(point, a, b));
        feet.filter_map(|foot| Some(space.distance(&site(foot)?, &center))).reduce(f64::min)
    }
}

impl Graph {
    pub(super) fn new(border: &Border<'_>, inside: &Outline) -> Self {
        let node = |vertex: crate::Vertex<'_, _>| {
            let position = vertex.position();
            if !Rect::DRAWABLE.contains(position) || !inside.contains(position) {
                return (position, f64::NAN);
            }
            // The nearest step is nearly always at one of the vertex's sites, or next to one.
            let corners = vertex.sites().into_iter().map(|site| border.vertex(site.0));
            let steps = corners
                .flat_map(|corner| border.diagram.adjacent(corner).take(12).chain([corner]))
                .flat_map(|near| border.steps_at(near));
            (
                position,
                border.clearance(position, steps).unwrap_or(f64::INFINITY).min(vertex.radius()),
            )
        };
        let nodes: Vec<_> = border.diagram.vertices().map(node).collect();
        let link = |edge: crate::Edge<'_, _>| {
            let [from, to] = edge.vertices().map(|end| {
                end.map(|end| end.id().0).filter(|&end| !nodes[end as usize].1.is_nan())
            });
            let [a, b] = edge.sites().map(|site| border.vertex(site.0));
            let link = Link { edge: edge.id(), ends: [from?, to?], is_kept: true };
            border.steps_at(a).all(|step| !border.ends(step).contains(&b)).then_some(link)
        };
        let links: Vec<Link> = border.diagram.edges().filter_map(link).collect();
        let ends = links.iter().zip(0..).flat_map(|(link, i)| link.ends.map(|end| (end, i)));
        Self { incident: Groups::new(nodes.len(), ends), nodes, links }
    }

    /// The links at a node that are kept, each with its far end.
    fn around(&self, node: u32) -> impl Iterator<Item = (usize, u32)> {
        let links =
            self.incident.get(node).iter().map(|&link| (link as usize, &self.links[link as usize]));
        links
            .filter(|link| link.1.is_kept)
            .map(move |(i, link)| (i, link.ends[usize::from(link.ends[0] == node)]))
    }

    /// Removes each leaf's link that `is_twig`, given that link and the leaf, until there is no more. That never cuts the graph.
    pub(super) fn prune(&mut self, mut is_twig: impl FnMut(&Link, u32) -> bool) {
        for mut leaf in 0..self.nodes.len() as u32 {
            checkpoint();
            loop {
                let mut around = self.around(leaf);
                let (Some((link, next)), None) = (around.next(), around.next()) else { break };
                drop(around);
                if !is_twig(&self.links[link], leaf) {
                    break;
                }
                (self.links[link].is_kept, leaf) = (false, next);
            }
        }
    }

    /// Removes the whiskers, in the Euclidean plane. One link is always left.
    ///
    /// A node is on a whisker if some node has a radius that is greater by [`WHISKER_SLOPE`] times the way there.
    /// Dijkstra's method finds, for each node, the most that any radius is worth at it.
    pub(super) fn prune_whiskers(&mut self) {
        let mut worth: Vec<f64> = self.nodes.iter().map(|node| node.1).collect();
        let inner = (0..).zip(&worth).filter(|node| *node.1 > 0.0);
        let mut pending: BinaryHeap<_> =
            inner.map(|(node, radius)| (radius.to_bits(), Reverse(node))).collect();
        let size = |nodes: &[(Point, f64)], [a, b]: [u32; 2]| {
            length(minus(nodes[a as usize].0, nodes[b as usize].0))
        };
        while let Some((bits, Reverse(node))) = pending.pop() {
            checkpoint();
            for (_, other) in self
                .around(node)
                .filter(|_| bits == worth[node as usize].to_bits())
                .collect::<smallvec::SmallVec<[_; 4]>>()
            {
                let there = worth[node as usize] - WHISKER_SLOPE * size(&self.nodes, [node, other]);
                if there > worth[other as usize] {
                    worth[other as usize] = there;
                    pending.push((there.to_bits(), Reverse(other)));
                }
            }
        }
        let is_whisker: Vec<bool> =
            worth.iter().zip(&self.nodes).map(|(&worth, node)| worth > node.1).collect();
        self.prune(|_, leaf| is_whisker[leaf as usize]);
        if self.links.iter().all(|link| !link.is_kept || size(&self.nodes, link.ends) == 0.0) {
            let width = |link: &Link| {
                self.nodes[link.ends[0] as usize].1 + self.nodes[link.ends[1] as usize].1
            };
            let proper =
                (0..self.links.len()).filter(|&i| size(&self.nodes, self.links[i].ends) > 0.0);
            if let Some(widest) =
                proper.max_by(|&i, &j| width(&self.links[i]).total_cmp(&width(&self.links[j])))
            {
                self.links[widest].is_kept = true;
            }
        }
    }

    /// The nodes along each run of links between ends and junctions, and then along each ring that has neither.
    pub(super) fn into_lines(mut self) -> Vec<Vec<(Point, f64)>> {
        let is_through: Vec<bool> =
            (0..self.nodes.len() as u32).map(|node| self.around(node).count() == 2).collect();
        let mut lines = Vec::new();
        for start in [false, true]
            .into_iter()
            .flat_map(|kind| (0..).zip(&is_through).filter(move |node| *node.1 == kind))
            .map(|node| node.0)
        {
            while self.around(start).next().is_some() {
                let (mut line, mut here) = (vec![self.nodes[start as usize]], start);
                loop {
                    let Some((link, next)) = self.around(here).next() else { break };
                    (self.links[link].is_kept, here) = (false, next);
                    line.push(self.nodes[here as usize]);
                    if !is_through[here as usize] {
                        break;
                    }
                }
                line.dedup_by_key(|node| node.0);
                lines.extend(Some(line).filter(|line| line.len() > 1));
            }
        }
        lines
    }
}
