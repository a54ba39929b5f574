//! Sorting more sites than the cache holds.
//!
//! The sites themselves move twice: into buckets within each block of the input, and then into order within
//! each bucket. So no pass reads at random from all of them.

use std::ops::Range;

use super::hilbert::Grid;
use super::radix::{distribute, sort_keys};
use super::{Entry, PATIENCE, Sorter, Stretch};
use crate::exact::Scalar;
use crate::shape::Rect;
use crate::space::Site;
use crate::threads::{self, BLOCK};

/// The first bits of a key pick its bucket, which is a job of its own.
const BUCKET_BITS: u32 = 8;
const BUCKETS: usize = 1 << BUCKET_BITS;

/// A block of the input, grouped by bucket.
struct Block<'a, T: Scalar> {
    sites: &'a [Site<T>],
    /// One for each site, with its index in the input.
    entries: &'a [Entry],
    ends: [u32; BUCKETS],
}

impl<'a, T: Scalar> Block<'a, T> {
    fn new(grid: &Grid, start: usize, sites: &'a mut [Site<T>], entries: &'a mut [Entry]) -> Self {
        let (before, mut ends) = (sites.to_vec(), [0; BUCKETS]);
        let site_of = |entry: Entry| &before[entry as u32 as usize - start];
        let mut keyed: Vec<Entry> = (start as Entry..(start + sites.len()) as Entry).collect();
        grid.set_keys(&mut keyed, |entry| site_of(entry).to_f64());
        distribute(&keyed, entries, Entry::BITS - BUCKET_BITS, &mut ends);
        sites.iter_mut().zip(&*entries).for_each(|(site, &entry)| site.clone_from(site_of(entry)));
        Self { sites, entries, ends }
    }

    fn piece(&self, bucket: usize) -> Range<usize> {
        let start = bucket.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[bucket] as usize
    }
}

/// The sites of one bucket, in the order of the input, so that the first of equal sites stays first.
struct Bucket<T: Scalar> {
    sites: Vec<Site<T>>,
    inputs: Vec<u32>,
    /// With indices into those two.
    entries: Vec<Entry>,
}

impl<T: Scalar> Bucket<T> {
    fn gather(blocks: &[Block<'_, T>], bucket: usize, size: usize) -> Self {
        let (mut sites, mut entries) = (Vec::with_capacity(size), Vec::with_capacity(size));
        for block in blocks {
            sites.extend_from_slice(&block.sites[block.piece(bucket)]);
            entries.extend_from_slice(&block.entries[block.piece(bucket)]);
        }
        let inputs = entries.iter().map(|&entry| entry as u32).collect();
        for (index, entry) in entries.iter_mut().enumerate() {
            *entry = *entry >> 32 << 32 | index as Entry;
        }
        Self { sites, inputs, entries }
    }
}

/// Fills `all` with the sites in order, and counts the repeats.
pub(super) fn sort<T: Scalar>(mut sites: Vec<Site<T>>, mut all: Stretch<'_, T>) -> usize {
    let count = sites.len();
    let parts = threads::blocks(count, |block| Rect::around(sites[block].iter().map(Site::to_f64)));
    let grid = Grid::new(parts.into_iter().fold(Rect::EMPTY, Rect::union), count);
    // One allocation, which unlike many small ones is handed back before the mesh is made.
    let mut entries = threads::generate(count, |_| 0);
    let blocks = sites.chunks_mut(BLOCK).zip(entries.chunks_mut(BLOCK)).enumerate().collect();
    let blocks =
        threads::map(blocks, |(i, (sites, entries))| Block::new(&grid, i * BLOCK, sites, entries));
    let size = |bucket: usize| blocks.iter().map(|block| block.piece(bucket).len()).sum();
    let buckets = (0..BUCKETS).map(|bucket| (bucket, all.split_off(size(bucket)))).collect();
    let repeats = threads::map(buckets, |(bucket, stretch)| {
        let Bucket { sites, inputs, mut entries } =
            Bucket::gather(&blocks, bucket, stretch.sites.len());
        sort_keys(&mut entries, grid.mask & (u32::MAX >> BUCKET_BITS));
        Sorter { sites: &sites }.follow_strands(&mut entries, grid.coarse_shift(), count, PATIENCE);
        stretch.fill(&entries, &sites, |index| inputs[index as usize])
    });
    repeats.into_iter().sum()
}
