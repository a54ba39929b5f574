//! Sorting more sites than the cache holds.
//!
//! The sites themselves move twice: into buckets within each block of the input, and then into order within
//! each bucket. So no pass reads at random from all of them. A bucket that has much of the input, as when
//! one site is far from the rest, is sorted in the same way on a grid of its own.

use std::ops::Range;

use super::hilbert::Grid;
use super::radix::{distribute, sort_keys};
use super::{Entry, MAX_RETRIES, Output, Sorter};
use crate::exact::Scalar;
use crate::shape::Rect;
use crate::space::Site;
use crate::support::memory;
use crate::support::threads::{self, BLOCK};

/// The first bits of a key pick its bucket, which is a job of its own.
const BUCKET_BITS: u32 = 8;
const BUCKETS: usize = 1 << BUCKET_BITS;

/// A bucket that has more than one in this many of all sites is overfull. It is sorted in place,
/// since a copy would add much to the peak of memory.
const OVERFULL: usize = 10;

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
        let (mut sites, mut entries) = (memory::with_capacity(size), memory::with_capacity(size));
        for block in blocks {
            sites.extend_from_slice(&block.sites[block.piece(bucket)]);
            entries.extend_from_slice(&block.entries[block.piece(bucket)]);
        }
        let inputs = take_inputs(&mut entries);
        Self { sites, inputs, entries }
    }
}

fn inputs_of(entries: &[Entry]) -> Vec<u32> {
    let mut inputs = memory::with_capacity(entries.len());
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
pub(super) fn sort<T: Scalar>(mut sites: Vec<Site<T>>, all: Output<'_, T>) -> usize {
    // One allocation, which unlike many small ones is handed back before the mesh is made.
    let mut entries = threads::generate(sites.len(), |input| input as Entry);
    sort_within(&mut sites, &mut entries, all, MAX_RETRIES)
}

/// The `entries` have the sites' indices in the input. Both lists are left in disorder.
fn sort_within<T: Scalar>(
    sites: &mut [Site<T>],
    entries: &mut [Entry],
    all: Output<'_, T>,
    retries: u32,
) -> usize {
    if retries == 0 {
        let inputs = take_inputs(entries);
        Sorter { sites }.sort(entries, MAX_RETRIES);
        return all.fill(entries, sites, |index| inputs[index as usize]);
    }
    let (mut repeats, clusters) = sort_all_but_clusters(sites, entries, all);
    for cluster in clusters {
        let (sites, entries) =
            (&mut sites[..cluster.sites.len()], &mut entries[..cluster.sites.len()]);
        sites.clone_from_slice(cluster.sites);
        entries.iter_mut().zip(&*cluster.inputs).for_each(|(entry, &input)| *entry = input.into());
        repeats += sort_within(sites, entries, cluster, retries - 1);
    }
    repeats
}

/// Sorts each bucket that is not overfull. Returns the number of repeats in those, and the output
/// slices of the overfull buckets, which are filled but not yet in order.
fn sort_all_but_clusters<'a, T: Scalar>(
    sites: &mut [Site<T>],
    entries: &mut [Entry],
    mut all: Output<'a, T>,
) -> (usize, Vec<Output<'a, T>>) {
    let count = sites.len();
    let parts = threads::blocks(count, |block| Rect::around(sites[block].iter().map(Site::to_f64)));
    let grid = Grid::new(parts.into_iter().fold(Rect::EMPTY, Rect::union), count);
    let blocks = sites.chunks_mut(BLOCK).zip(entries.chunks_mut(BLOCK)).collect();
    let blocks = threads::map(blocks, |(sites, entries)| Block::new(&grid, sites, entries));
    let size = |bucket: usize| blocks.iter().map(|block| block.piece(bucket).len()).sum();
    let buckets = (0..BUCKETS).map(|bucket| (bucket, all.split_off(size(bucket)))).collect();
    let outcomes = threads::map(buckets, |(bucket, output)| {
        if output.sites.len() > (count / OVERFULL).max(2 * BLOCK) {
            let members = blocks.iter().flat_map(|block| {
                block.sites[block.piece(bucket)].iter().zip(&block.entries[block.piece(bucket)])
            });
            for (i, (site, &entry)) in members.enumerate() {
                (output.sites[i], output.inputs[i]) = (site.clone(), entry as u32);
            }
            return (0, Some(output));
        }
        let Bucket { sites, inputs, mut entries } =
            Bucket::gather(&blocks, bucket, output.sites.len());
        sort_keys(&mut entries, grid.mask & (u32::MAX >> BUCKET_BITS));
        Sorter { sites: &sites }.follow_curves(
            &mut entries,
            grid.coarse_shift(),
            count,
            MAX_RETRIES,
        );
        (output.fill(&entries, &sites, |index| inputs[index as usize]), None)
    });
    let repeats = outcomes.iter().map(|outcome| outcome.0).sum();
    (repeats, outcomes.into_iter().filter_map(|outcome| outcome.1).collect())
}
