//! A bounding volume hierarchy: boxes, halved at the median of the longer axis.

use super::Rect;

/// A node with no more boxes than this is not halved.
const LEAF: usize = 4;

#[derive(Debug)]
pub(crate) struct BoxTree {
    /// Each box with its number. Those of a node are in a row.
    boxes: Vec<(Rect, u32)>,
    /// The box round each node. The root is 1, and the halves of node `i` are `2i` and `2i + 1`.
    nodes: Vec<Rect>,
}

impl BoxTree {
    pub(crate) fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        fn build(boxes: &mut [(Rect, u32)], node: usize, nodes: &mut [Rect]) {
            let all = boxes.iter().fold(Rect::EMPTY, |all, item| all.union(item.0));
            nodes[node] = all;
            if boxes.len() > LEAF {
                let axis = usize::from(all.max[1] - all.min[1] > all.max[0] - all.min[0]);
                let middle = |item: &(Rect, u32)| item.0.min[axis] + item.0.max[axis];
                boxes.select_nth_unstable_by(boxes.len() / 2, |a, b| {
                    middle(a).total_cmp(&middle(b))
                });
                let (early, late) = boxes.split_at_mut(boxes.len() / 2);
                build(early, 2 * node, nodes);
                build(late, 2 * node + 1, nodes);
            }
        }
        let mut boxes: Vec<_> = boxes.zip(0..).collect();
        let mut nodes = vec![Rect::EMPTY; 2 * boxes.len().div_ceil(LEAF).next_power_of_two()];
        build(&mut boxes, 1, &mut nodes);
        Self { boxes, nodes }
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.nodes[1]
    }

    /// Calls `is_found` with the number of each box that `is_near`, until it says yes. A box must be near if
    /// one inside it is.
    #[inline]
    pub(crate) fn any(
        &self,
        is_near: impl Fn(Rect) -> bool,
        mut is_found: impl FnMut(u32) -> bool,
    ) -> bool {
        self.any_below(1, &self.boxes, &is_near, &mut is_found)
    }

    /// Calls `visit` with the number of each box that `is_near`.
    #[inline]
    pub(crate) fn for_each(&self, is_near: impl Fn(Rect) -> bool, mut visit: impl FnMut(u32)) {
        self.any(is_near, |number| {
            visit(number);
            false
        });
    }

    fn any_below(
        &self,
        node: usize,
        boxes: &[(Rect, u32)],
        is_near: &impl Fn(Rect) -> bool,
        is_found: &mut impl FnMut(u32) -> bool,
    ) -> bool {
        if boxes.len() <= LEAF {
            return boxes.iter().any(|item| is_near(item.0) && is_found(item.1));
        }
        let (early, late) = boxes.split_at(boxes.len() / 2);
        let mut search = |node: usize, boxes| {
            is_near(self.nodes[node]) && self.any_below(node, boxes, is_near, is_found)
        };
        search(2 * node, early) || search(2 * node + 1, late)
    }
}
