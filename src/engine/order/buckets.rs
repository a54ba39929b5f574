//! Sorting more sites than the cache holds.
//!
//! The sites themselves move twice: into buckets within each block of the input, and then into order within
//! each bucket. So no pass reads at random from all of them. A bucket that has much of the input, as when
//! one site is far from the rest, is sorted in the same way on a grid of its own.

use std::ops::Range;

use super::hilbert::Grid;
use super::radix::{distribute, sort_keys};
use super::{Entry, PATIENCE, Sorter, Stretch};
use crate::exact::Scalar;
use crate::pages::scratch;
use crate::shape::Rect;
use crate::space::Site;
use crate::threads::{self, BLOCK};

/// The first bits of a key pick its bucket, which is a job of its own.
const BUCKET_BITS: u32 = 8;
const BUCKETS: usize = 1 << BUCKET_BITS;

/// A bucket with more than one in so many sites is crowded. A copy of it would add much to the peak of memory.
const CROWDED: usize = 10;

/// A block of the input, grouped by bucket.
struct Block<'a, T: Scalar> {
    sites: &'a [Site<T>],
    /// One for each site, with its index in the input.
    entries: &'a [Entry],
    ends: [u32; BUCKETS],
}

impl<'a, T: Scalar> Block<'a, T> {
    fn new(grid: &Grid, sites: &'a mut [Site<T>], entries: &'a mut [Entry]) -> Self {
        let (before, mut ends) = (sites.to_vec(), [0; BUCKETS]);
        let inputs = inputs_of(entries);
        let mut keyed: Vec<Entry> = (0..sites.len() as Entry).collect();
        grid.set_keys(&mut keyed, |entry| before[entry as u32 as usize].to_f64());
        distribute(&keyed, entries, Entry::BITS - BUCKET_BITS, &mut ends);
        for (site, entry) in sites.iter_mut().zip(&mut *entries) {
            let index = *entry as u32 as usize;
            site.clone_from(&before[index]);
            *entry = *entry >> 32 << 32 | Entry::from(inputs[index]);
        }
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
        let (mut sites, mut entries) = (scratch(size), scratch(size));
        for block in blocks {
            sites.extend_from_slice(&block.sites[block.piece(bucket)]);
            entries.extend_from_slice(&block.entries[block.piece(bucket)]);
        }
        let inputs = take_inputs(&mut entries);
        Self { sites, inputs, entries }
    }
}

fn inputs_of(entries: &[Entry]) -> Vec<u32> {
    let mut inputs = scratch(entries.len());
    inputs.extend(entries.iter().map(|&entry| entry as u32));
    inputs
}

/// Returns the entries' indices, and numbers the entries from zero instead.
fn take_inputs(entries: &mut [Entry]) -> Vec<u32> {
    let inputs = inputs_of(entries);
    for (index, entry) in entries.iter_mut().enumerate() {
        *entry = *entry >> 32 << 32 | index as Entry;
    }
    inputs
}

/// Fills `all` with the sites in order, and counts the repeats.
pub(super) fn sort<T: Scalar>(mut sites: Vec<Site<T>>, all: Stretch<'_, T>) -> usize {
    // One allocation, which unlike many small ones is handed back before the mesh is made.
    let mut entries = threads::generate(sites.len(), |input| input as Entry);
    sort_within(&mut sites, &mut entries, all, PATIENCE)
}

/// The `entries` have the sites' indices in the input. Both lists are left in disorder.
fn sort_within<T: Scalar>(
    sites: &mut [Site<T>],
    entries: &mut [Entry],
    all: Stretch<'_, T>,
    patience: u32,
) -> usize {
    if patience == 0 {
        let inputs = take_inputs(entries);
        Sorter { sites }.sort(entries, PATIENCE);
        return all.fill(entries, sites, |index| inputs[index as usize]);
    }
    let (mut repeats, crowds) = sort_all_but_crowds(sites, entries, all);
    for crowd in crowds {
        let (sites, entries) = (&mut sites[..crowd.sites.len()], &mut entries[..crowd.sites.len()]);
        sites.clone_from_slice(crowd.sites);
        entries.iter_mut().zip(&*crowd.inputs).for_each(|(entry, &input)| *entry = input.into());
        repeats += sort_within(sites, entries, crowd, patience - 1);
    }
    repeats
}

/// Counts the repeats, and returns the stretches of the crowded buckets, filled but not in order.
fn sort_all_but_crowds<'a, T: Scalar>(
    sites: &mut [Site<T>],
    entries: &mut [Entry],
    mut all: Stretch<'a, T>,
) -> (usize, Vec<Stretch<'a, T>>) {
    let count = sites.len();
    let parts = threads::blocks(count, |block| Rect::around(sites[block].iter().map(Site::to_f64)));
    let grid = Grid::new(parts.into_iter().fold(Rect::EMPTY, Rect::union), count);
    let blocks = sites.chunks_mut(BLOCK).zip(entries.chunks_mut(BLOCK)).collect();
    let blocks = threads::map(blocks, |(sites, entries)| Block::new(&grid, sites, entries));
    let size = |bucket: usize| blocks.iter().map(|block| block.piece(bucket).len()).sum();
    let buckets = (0..BUCKETS).map(|bucket| (bucket, all.split_off(size(bucket)))).collect();
    let outcomes = threads::map(buckets, |(bucket, stretch)| {
        if stretch.sites.len() > (count / CROWDED).max(2 * BLOCK) {
            let members = blocks.iter().flat_map(|block| {
                block.sites[block.piece(bucket)].iter().zip(&block.entries[block.piece(bucket)])
            });
            for (i, (site, &entry)) in members.enumerate() {
                (stretch.sites[i], stretch.inputs[i]) = (site.clone(), entry as u32);
            }
            return (0, Some(stretch));
        }
        let Bucket { sites, inputs, mut entries } =
            Bucket::gather(&blocks, bucket, stretch.sites.len());
        sort_keys(&mut entries, grid.mask & (u32::MAX >> BUCKET_BITS));
        Sorter { sites: &sites }.follow_strands(&mut entries, grid.coarse_shift(), count, PATIENCE);
        (stretch.fill(&entries, &sites, |index| inputs[index as usize]), None)
    });
    let repeats = outcomes.iter().map(|outcome| outcome.0).sum();
    (repeats, outcomes.into_iter().filter_map(|outcome| outcome.1).collect())
}
