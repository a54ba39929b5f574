//! Sorting sites so that neighbours in the list are neighbours in the plane.

mod hilbert;
mod medians;
mod radix;
mod strands;

use smallvec::SmallVec;

use self::hilbert::Grid;
use self::radix::{distribute, sort_keys};
use crate::exact::Scalar;
use crate::mesh::NONE;
use crate::shape::Rect;
use crate::space::Site;
use crate::threads;

/// Runs this short are simply sorted by their coordinates.
const SHORT: usize = 12;

/// How often a grid may fail to halve a crowd before exact medians take over.
const PATIENCE: u32 = 3;

/// Buckets for the first pass of a long sort. Each then fits the cache and is a job of its own.
const BUCKETS: usize = 256;

/// A sort key in the high half, and a site's index in the low half.
type Entry = u64;

/// Set in place of the key of an entry whose site equals the one before it.
const REPEAT: Entry = 1 << 32;

/// The first index of each distinct site in a spatial order, after a [`NONE`] for the ghost; and each
/// later index of a site, with that site's place in the list. The order depends on the set alone.
pub(crate) fn spatial_order<T: Scalar>(sites: &[Site<T>]) -> (Vec<u32>, Vec<(u32, u32)>) {
    let sorter = Sorter { sites };
    let mut all = Run { order: crate::pages::with_capacity(sites.len() + 1), repeats: Vec::new() };
    all.order.push(NONE);
    if sites.len() <= 2 * threads::BLOCK {
        let mut entries: SmallVec<[Entry; 32]> = (0..sites.len() as u64).collect();
        sorter.sort(&mut entries, PATIENCE);
        all.append(&entries);
    } else {
        for Run { order, repeats } in sorter.sort_in_buckets() {
            all.repeats.extend(
                repeats.into_iter().map(|(index, place)| (index, place + all.order.len() as u32)),
            );
            all.order.extend(order);
        }
    }
    (all.order, all.repeats)
}

/// A stretch of the result.
struct Run {
    order: Vec<u32>,
    repeats: Vec<(u32, u32)>,
}

impl Run {
    fn append(&mut self, sorted: &[Entry]) {
        for &entry in sorted {
            if entry & REPEAT == 0 {
                self.order.push(entry as u32);
            } else {
                self.repeats.push((entry as u32, self.order.len() as u32 - 1));
            }
        }
    }
}

struct Sorter<'a, T: Scalar> {
    sites: &'a [Site<T>],
}

impl<T: Scalar> Sorter<'_, T> {
    #[inline]
    fn site(&self, entry: Entry) -> &Site<T> {
        &self.sites[entry as u32 as usize]
    }

    fn sort_in_buckets(&self) -> Vec<Run> {
        let count = self.sites.len();
        let parts = threads::blocks(count, |block| {
            Rect::around(self.sites[block].iter().map(Site::to_f64))
        });
        let grid = Grid::new(parts.into_iter().fold(Rect::EMPTY, Rect::union), count);
        // One allocation, which unlike many small ones is handed back before the mesh is made.
        let mut all = threads::generate(count, |_| 0);
        let blocks = threads::map(
            all.chunks_mut(threads::BLOCK).zip((0..).step_by(threads::BLOCK)).collect(),
            |(grouped, start)| {
                let keyed: Vec<Entry> = (start..)
                    .zip(&self.sites[start..][..grouped.len()])
                    .map(|(i, site)| grid.entry(site.to_f64(), i as u32))
                    .collect();
                let mut ends = [0; BUCKETS];
                distribute(&keyed, grouped, 56, &mut ends);
                (grouped, ends)
            },
        );
        threads::map((0..BUCKETS).collect(), |bucket| {
            let pieces = blocks.iter().map(|(grouped, ends)| {
                let start = bucket.checked_sub(1).map_or(0, |before| ends[before]);
                &grouped[start as usize..ends[bucket] as usize]
            });
            let mut entries = pieces.collect::<Vec<_>>().concat();
            sort_keys(&mut entries, grid.mask & (u32::MAX >> 8));
            self.follow_strands(&mut entries, grid.coarse_shift(), count, PATIENCE);
            let mut run = Run { order: Vec::with_capacity(entries.len()), repeats: Vec::new() };
            run.append(&entries);
            run
        })
    }

    /// Sorts entries whatever their keys, and leaves only [`REPEAT`] flags in place of the keys.
    fn sort(&self, entries: &mut [Entry], patience: u32) {
        if entries.len() <= SHORT {
            return self.sort_exactly(entries);
        }
        let bounds = Rect::around(entries.iter().map(|&entry| self.site(entry).to_f64()));
        if bounds.min == bounds.max && self.are_equal(entries) {
            return self.sort_exactly(entries);
        } else if patience == 0 {
            return self.sort_by_medians(entries, 0, [false; 2]);
        }
        let grid = Grid::new(bounds, entries.len());
        for entry in entries.iter_mut() {
            *entry = grid.entry(self.site(*entry).to_f64(), *entry as u32);
        }
        sort_keys(entries, grid.mask);
        self.follow_strands(entries, grid.coarse_shift(), entries.len(), patience);
    }

    fn are_equal(&self, entries: &[Entry]) -> bool {
        entries.iter().all(|&entry| self.site(entry) == self.site(entries[0]))
    }

    /// Sorts each crowd that shares a cell of a grid over `count` sites.
    fn refine(&self, entries: &mut [Entry], count: usize, patience: u32) {
        for crowd in entries.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
            match crowd {
                [alone] => *alone = Entry::from(*alone as u32),
                _ => self.sort(crowd, patience - u32::from(2 * crowd.len() > count)),
            }
        }
    }

    fn sort_exactly(&self, entries: &mut [Entry]) {
        entries.iter_mut().for_each(|entry| *entry = Entry::from(*entry as u32));
        entries.sort_unstable_by(|&a, &b| self.site(a).cmp(self.site(b)).then(a.cmp(&b)));
        for i in 1..entries.len() {
            if self.site(entries[i - 1]) == self.site(entries[i]) {
                entries[i] |= REPEAT;
            }
        }
    }
}
