//! The segments that a sweep line crosses, from the bottom up.
//!
//! Segments are placed and removed by their numbers alone, so the list stays sound even while
//! rounding makes their geometry disagree with its order. For searching, the list is also a treap:
//! a search takes logarithmic time, and a change constant time, on average.

use crate::support::bits::mix;

/// The node below all segments, with the tree above it. As a child it stands for none, and as a
/// neighbour for either end of the list. Segment `i` has node `i + 1`.
const SENTINEL: u32 = 0;

const BELOW: usize = 0;
const ABOVE: usize = 1;

#[derive(Clone, Copy, Default)]
struct Node {
    neighbors: [u32; 2],
    children: [u32; 2],
    parent: u32,
    is_held: bool,
}

pub(super) struct Status {
    nodes: Vec<Node>,
}

fn node_of(segment: Option<u32>) -> u32 {
    segment.map_or(SENTINEL, |segment| segment + 1)
}

fn segment_of(node: u32) -> Option<u32> {
    node.checked_sub(1)
}

/// The heap order of the treap: no node has priority over its parent, unless that is the sentinel.
fn has_priority_over(one: u32, other: u32) -> bool {
    mix(one.into()) > mix(other.into())
}

impl Status {
    pub(super) fn new() -> Self {
        Self { nodes: vec![Node::default()] }
    }

    fn node(&self, node: u32) -> &Node {
        &self.nodes[node as usize]
    }

    pub(super) fn holds(&self, segment: u32) -> bool {
        self.nodes.get(node_of(Some(segment)) as usize).is_some_and(|node| node.is_held)
    }

    /// The segment above `segment`, or for `None` the lowest.
    pub(super) fn above(&self, segment: Option<u32>) -> Option<u32> {
        segment_of(self.node(node_of(segment)).neighbors[ABOVE])
    }

    /// The highest segment of the bottom run for which `is_below` holds.
    pub(super) fn search(&self, is_below: impl Fn(u32) -> bool) -> Option<u32> {
        let (mut node, mut highest) = (self.node(SENTINEL).children[ABOVE], None);
        while let Some(segment) = segment_of(node) {
            let [lower, upper] = self.node(node).children;
            (node, highest) =
                if is_below(segment) { (upper, Some(segment)) } else { (lower, highest) };
        }
        highest
    }

    pub(super) fn insert(&mut self, segment: u32, below: Option<u32>) {
        let (node, lower) = (node_of(Some(segment)), node_of(below));
        let upper = self.node(lower).neighbors[ABOVE];
        if self.nodes.len() <= node as usize {
            self.nodes.resize(node as usize + 1, Node::default());
        }
        self.nodes[node as usize].is_held = true;
        self.join(lower, node);
        self.join(node, upper);
        // Of two neighbours, one has no child on the side of the other.
        match self.node(lower).children[ABOVE] {
            SENTINEL => self.adopt(lower, ABOVE, node),
            _ => self.adopt(upper, BELOW, node),
        }
        while self.node(node).parent != SENTINEL && has_priority_over(node, self.node(node).parent)
        {
            self.rotate_up(node);
        }
    }

    /// Takes a segment out, and returns the one that was below it.
    pub(super) fn remove(&mut self, segment: u32) -> Option<u32> {
        let node = node_of(Some(segment));
        let successor = loop {
            match self.node(node).children {
                [SENTINEL, only] | [only, SENTINEL] => break only,
                [one, other] => {
                    self.rotate_up(if has_priority_over(one, other) { one } else { other })
                }
            }
        };
        self.adopt(self.node(node).parent, self.side(node), successor);
        let [lower, upper] = std::mem::take(&mut self.nodes[node as usize]).neighbors;
        self.join(lower, upper);
        segment_of(lower)
    }

    fn join(&mut self, lower: u32, upper: u32) {
        self.nodes[lower as usize].neighbors[ABOVE] = upper;
        self.nodes[upper as usize].neighbors[BELOW] = lower;
    }

    fn adopt(&mut self, parent: u32, side: usize, child: u32) {
        self.nodes[parent as usize].children[side] = child;
        self.nodes[child as usize].parent = parent;
    }

    /// Which child of its parent a node is.
    fn side(&self, node: u32) -> usize {
        if self.node(self.node(node).parent).children[ABOVE] == node { ABOVE } else { BELOW }
    }

    /// Puts a node in its parent's place, and keeps the order.
    fn rotate_up(&mut self, node: u32) {
        let (parent, side) = (self.node(node).parent, self.side(node));
        self.adopt(self.node(parent).parent, self.side(parent), node);
        self.adopt(parent, side, self.node(node).children[1 - side]);
        self.adopt(node, 1 - side, parent);
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::Status;

    #[test]
    fn it_agrees_with_a_plain_list() {
        let (mut rng, mut status) = (fastrand::Rng::with_seed(1), Status::new());
        let mut list: Vec<u32> = Vec::new();
        for _ in 0..5000 {
            let segment = rng.u32(..100);
            let held = list.iter().position(|&other| other == segment);
            assert_eq!(status.holds(segment), held.is_some());
            if let Some(place) = held {
                assert_eq!(status.remove(segment), list[..place].last().copied());
                list.remove(place);
            } else {
                let place = rng.usize(..=list.len());
                status.insert(segment, list[..place].last().copied());
                list.insert(place, segment);
            }
            let upwards = std::iter::successors(status.above(None), |&s| status.above(Some(s)));
            assert!(upwards.eq(list.iter().copied()));
            let run = &list[..rng.usize(..=list.len())];
            assert_eq!(status.search(|segment| run.contains(&segment)), run.last().copied());
        }
    }

    /// A change follows one path of the tree at most, so this bounds its work too.
    #[test]
    fn paths_stay_short_when_segments_come_and_go_in_order() {
        const BITS: u32 = 16;
        let mut status = Status::new();
        (0..2 << BITS).for_each(|segment| status.insert(segment, segment.checked_sub(1)));
        for segment in (0..2 << BITS).step_by(2) {
            status.remove(segment);
        }
        for wanted in (1..2 << BITS).step_by(2) {
            let steps = Cell::new(0);
            let found = status.search(|segment| {
                steps.set(steps.get() + 1);
                segment <= wanted
            });
            assert_eq!(found, Some(wanted));
            // A random search tree is about 3 log₂ n high.
            assert!(steps.get() <= 4 * BITS, "{} steps to {wanted}", steps.get());
        }
    }
}
