//! The biased randomised insertion order (BRIO) of Amenta, Choi and Rote.
//!
//! Sites are inserted in rounds, each a random sample that is eight times as dense as the last. The
//! randomness keeps cavities small on any input. Within a round the sites keep their spatial order,
//! which keeps walks short.

use crate::mesh::GHOST;
use crate::support::bits::mix;

/// Each round has 2³ times the sites of the round before.
const GROWTH_BITS: u32 = 3;

/// Which of the vertices `1..=count` go into which round.
///
/// At level `l`, the vertices are cut into blocks of 8ˡ. Each block has a *representative*, which a
/// hash picks from the representatives of its eight parts. Round `l` has the representatives of
/// level `l` that are not also ones of level `l + 1`. Rounds run from the top level down to 0. With
/// blocks of two in place of eight:
///
/// ```text
/// level 2          3             inserted first
/// level 1      2   3             then 2
/// level 0  1   2   3   4         then 1 and 4
/// ```
#[derive(Clone, Copy)]
pub(super) struct Brio {
    pub(super) count: u32,
}

impl Brio {
    /// The level at which one block holds every vertex.
    pub(super) fn top(self) -> u32 {
        self.count.next_power_of_two().ilog2().div_ceil(GROWTH_BITS)
    }

    fn blocks(self, level: u32) -> u32 {
        self.count.div_ceil(1 << (GROWTH_BITS * level))
    }

    /// The part of `block`, one level down, whose representative also represents `block`.
    #[inline]
    fn chosen_part(self, level: u32, block: u32) -> u32 {
        let hash = mix(u64::from(block) << 8 | u64::from(level));
        (block << GROWTH_BITS | (hash >> (64 - GROWTH_BITS)) as u32).min(self.blocks(level - 1) - 1)
    }

    #[inline]
    fn representative(self, level: u32, block: u32) -> u32 {
        1 + (1..=level).rev().fold(block, |block, level| self.chosen_part(level, block))
    }

    /// The representative of the block one level above `vertex`, which is in round `level`. It is
    /// already in the mesh, and close to `vertex` in the spatial order, so a walk can start there.
    #[inline]
    pub(super) fn parent(self, level: u32, vertex: u32) -> u32 {
        self.representative(level + 1, (vertex - 1) >> (GROWTH_BITS * (level + 1)))
    }

    /// The vertices of a round below the top, in order.
    pub(super) fn round(self, level: u32) -> Vec<u32> {
        let (blocks, mut round) = (
            self.blocks(level),
            crate::support::memory::with_capacity(self.blocks(level) as usize),
        );
        for parent in 0..self.blocks(level + 1) {
            let (first, chosen) = (parent << GROWTH_BITS, self.chosen_part(level + 1, parent));
            let others = 0..(blocks - first).min(1 << GROWTH_BITS) - 1;
            round.extend(
                others.map(|i| {
                    self.representative(level, first + i + u32::from(first + i >= chosen))
                }),
            );
        }
        round
    }

    /// The ghost, and then the vertices that are not in the last round, in order.
    pub(super) fn earlier_rounds(self) -> Vec<u32> {
        [GHOST]
            .into_iter()
            .chain((0..self.blocks(1)).map(|block| self.representative(1, block)))
            .collect()
    }

    /// The one vertex of the top round.
    pub(super) fn first(self) -> u32 {
        self.representative(self.top(), 0)
    }
}
