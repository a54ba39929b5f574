//! The segments that a sweep line crosses, from the bottom up.
//!
//! Segments are placed and removed by their numbers alone, so the list stays sound even while
//! rounding makes their geometry disagree with its order.

/// A block is split at this length, so that searching one stays cheap.
const FULL: usize = 64;

#[derive(Clone, Copy, Default)]
struct Link {
    below: Option<u32>,
    above: Option<u32>,
    block: Option<u32>,
}

#[derive(Default)]
pub(super) struct Status {
    links: Vec<Link>,
    /// Runs of the list, for binary search.
    blocks: Vec<Vec<u32>>,
    /// The blocks that are not empty, from the bottom up.
    order: Vec<u32>,
}

impl Status {
    pub(super) fn holds(&self, segment: u32) -> bool {
        self.links.get(segment as usize).is_some_and(|link| link.block.is_some())
    }

    /// The segment above `segment`, or for `None` the lowest.
    pub(super) fn above(&self, segment: Option<u32>) -> Option<u32> {
        match segment {
            Some(segment) => self.links[segment as usize].above,
            None => self.order.first().map(|&block| self.blocks[block as usize][0]),
        }
    }

    /// The highest segment of the bottom run for which `is_below` holds.
    pub(super) fn search(&self, is_below: impl Fn(u32) -> bool) -> Option<u32> {
        let blocks = self.order.partition_point(|&block| is_below(self.blocks[block as usize][0]));
        let block = &self.blocks[self.order[blocks.checked_sub(1)?] as usize];
        Some(block[block[1..].partition_point(|&segment| is_below(segment))])
    }

    /// The block of a segment in the list, and its place there.
    fn find(&self, segment: u32) -> (u32, usize) {
        let block = self.links[segment as usize].block.unwrap_or_default();
        (block, self.blocks[block as usize].iter().take_while(|&&other| other != segment).count())
    }

    fn rank(&self, block: u32) -> usize {
        self.order.iter().take_while(|&&other| other != block).count()
    }

    fn add_block(&mut self, rank: usize, segments: Vec<u32>) {
        let block = self.blocks.len() as u32;
        segments.iter().for_each(|&segment| self.links[segment as usize].block = Some(block));
        self.order.insert(rank, block);
        self.blocks.push(segments);
    }

    fn join(&mut self, below: Option<u32>, above: Option<u32>) {
        if let Some(below) = below {
            self.links[below as usize].above = above;
        }
        if let Some(above) = above {
            self.links[above as usize].below = below;
        }
    }

    pub(super) fn insert(&mut self, segment: u32, below: Option<u32>) {
        if self.links.len() <= segment as usize {
            self.links.resize(segment as usize + 1, Link::default());
        }
        let above = self.above(below);
        self.join(below, Some(segment));
        self.join(Some(segment), above);
        let (block, place) = match (below.map(|below| self.find(below)), self.order.first()) {
            (Some((block, place)), _) => (block, place + 1),
            (None, Some(&block)) => (block, 0),
            (None, None) => return self.add_block(0, vec![segment]),
        };
        self.links[segment as usize].block = Some(block);
        let run = &mut self.blocks[block as usize];
        run.insert(place, segment);
        if run.len() == FULL {
            let upper = run.split_off(FULL / 2);
            self.add_block(self.rank(block) + 1, upper);
        }
    }

    /// Takes a segment out, and returns the one that was below it.
    pub(super) fn remove(&mut self, segment: u32) -> Option<u32> {
        let (block, place) = self.find(segment);
        let link = std::mem::take(&mut self.links[segment as usize]);
        self.join(link.below, link.above);
        self.blocks[block as usize].remove(place);
        if self.blocks[block as usize].is_empty() {
            self.blocks[block as usize] = Vec::new();
            self.order.remove(self.rank(block));
        }
        link.below
    }
}
