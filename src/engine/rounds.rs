//! The order of insertion: rounds of ever denser random samples, after Amenta, Choi and Rote.
//!
//! Chance keeps the cavities small on any input. Within a round the sites keep their order, which
//! follows space or a curve, and that keeps the walks short.

use crate::bits::scrambled;
use crate::mesh::GHOST;

/// Each round has 2³ times the sites of the round before.
const GROWTH_BITS: u32 = 3;

/// Which of the vertices `1..=count` go into which round.
///
/// At level `l`, the vertices are cut into blocks of 8ˡ. Each block has a leader, picked by a hash
/// from the leaders of its eight parts. Round `l` has the leaders of that level who lead no higher.
#[derive(Clone, Copy)]
pub(super) struct Rounds {
    pub(super) count: u32,
}

impl Rounds {
    /// The level at which one block holds every vertex.
    pub(super) fn top(self) -> u32 {
        self.count.next_power_of_two().ilog2().div_ceil(GROWTH_BITS)
    }

    fn blocks(self, level: u32) -> u32 {
        self.count.div_ceil(1 << (GROWTH_BITS * level))
    }

    /// The block, one level down, whose leader leads `block`.
    #[inline]
    fn leading_part(self, level: u32, block: u32) -> u32 {
        let hash = scrambled(u64::from(block) << 8 | u64::from(level));
        (block << GROWTH_BITS | (hash >> (64 - GROWTH_BITS)) as u32).min(self.blocks(level - 1) - 1)
    }

    #[inline]
    fn leader(self, level: u32, block: u32) -> u32 {
        1 + (1..=level).rev().fold(block, |block, level| self.leading_part(level, block))
    }

    /// A vertex of an earlier round that is close in the order to `vertex`, which is in round `level`.
    #[inline]
    pub(super) fn elder(self, level: u32, vertex: u32) -> u32 {
        self.leader(level + 1, (vertex - 1) >> (GROWTH_BITS * (level + 1)))
    }

    /// The vertices of a round below the top, in order.
    pub(super) fn round(self, level: u32) -> Vec<u32> {
        let (blocks, mut round) =
            (self.blocks(level), crate::pages::with_capacity(self.blocks(level) as usize));
        for parent in 0..self.blocks(level + 1) {
            let (first, leading) = (parent << GROWTH_BITS, self.leading_part(level + 1, parent));
            let others = 0..(blocks - first).min(1 << GROWTH_BITS) - 1;
            round.extend(
                others.map(|i| self.leader(level, first + i + u32::from(first + i >= leading))),
            );
        }
        round
    }

    /// The ghost, and then the vertices that are not in the last round, in order.
    pub(super) fn elders(self) -> Vec<u32> {
        [GHOST].into_iter().chain((0..self.blocks(1)).map(|block| self.leader(1, block))).collect()
    }

    /// The one vertex of the top round.
    pub(super) fn first(self) -> u32 {
        self.leader(self.top(), 0)
    }
}
