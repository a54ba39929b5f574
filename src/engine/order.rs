//! Sorting sites so that neighbours in the list are neighbours in the plane.

use smallvec::SmallVec;

use super::hilbert;
use crate::exact::{Number, Scalar};
use crate::mesh::NONE;
use crate::shape::vector::{half_span, reach};
use crate::shape::{Point, Rect};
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

/// A square grid over some points, with its cells in Hilbert order.
struct Grid {
    corner: Point,
    scale: f64,
    /// The bits of a key that are worth sorting by: some dozens of cells for each point.
    mask: u32,
}

impl Grid {
    fn new(bounds: Rect, count: usize) -> Self {
        let bits = (count.ilog2() + 7).min(32);
        let scale = 65535.0 / reach(half_span(bounds.min, bounds.max));
        Self { corner: bounds.min, scale, mask: u32::MAX << (32 - bits) }
    }

    #[inline]
    fn entry(&self, point: Point, index: u32) -> Entry {
        let [x, y] = half_span(self.corner, point).map(|offset| (offset * self.scale) as u16);
        Entry::from(hilbert::position(x, y, self.mask)) << 32 | Entry::from(index)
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
                let ends = distribute(&keyed, grouped, 56);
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
            self.refine(&mut entries, count, PATIENCE);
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
        self.refine(entries, entries.len(), patience);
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

    /// The order of a k-d tree that winds to and fro. It splits by exact comparisons, so no spread of
    /// exponents and no length of digits can slow it down. Where floats see no wider axis, it takes `axis`.
    fn sort_by_medians(&self, entries: &mut [Entry], axis: usize, mut reversed: [bool; 2]) {
        if entries.len() <= 2 || self.are_equal(entries) {
            return self.sort_exactly(entries);
        }
        let bounds = Rect::around(entries.iter().map(|&entry| self.site(entry).to_f64()));
        let [width, height] = half_span(bounds.min, bounds.max);
        let axis = if width > height {
            0
        } else if height > width {
            1
        } else {
            axis
        };
        let (early, late) = self.halve(entries, axis, reversed[axis]);
        self.sort_by_medians(early, 1 - axis, reversed);
        reversed[1 - axis] ^= true;
        self.sort_by_medians(late, 1 - axis, reversed);
    }

    /// Splits at the median along `axis`. Equal sites stay together, and neither part is empty
    /// unless all sites are equal.
    fn halve<'e>(
        &self,
        entries: &'e mut [Entry],
        axis: usize,
        reversed: bool,
    ) -> (&'e mut [Entry], &'e mut [Entry]) {
        let compare = |a: &Entry, b: &Entry| {
            let (a, b) = (self.site(*a), self.site(*b));
            let order = a.0[axis].compare(&b.0[axis]).then_with(|| a.cmp(b));
            if reversed { order.reverse() } else { order }
        };
        let middle = entries.len() / 2;
        let median = *entries.select_nth_unstable_by(middle, compare).1;
        let mut split =
            move_to_front(&mut entries[..middle], |entry| compare(entry, &median).is_lt());
        if split == 0 {
            split = move_to_front(entries, |entry| compare(entry, &median).is_le());
        }
        entries.split_at_mut(split)
    }
}

/// Moves the chosen entries to the front, and counts them.
fn move_to_front(entries: &mut [Entry], is_chosen: impl Fn(&Entry) -> bool) -> usize {
    let mut count = 0;
    for i in 0..entries.len() {
        if is_chosen(&entries[i]) {
            entries.swap(count, i);
            count += 1;
        }
    }
    count
}

/// Sorts by the bits of the key that are in `mask`, a byte at a time from the lowest.
fn sort_keys(entries: &mut [Entry], mask: u32) {
    if entries.len() < 200 {
        return entries.sort_unstable();
    }
    let mut spare = vec![0; entries.len()];
    let (mut from, mut to) = (&mut *entries, &mut spare[..]);
    let shifts = (32 + mask.trailing_zeros()..64 - mask.leading_zeros()).step_by(8);
    let passes = shifts.clone().count();
    for shift in shifts {
        distribute(from, to, shift);
        (from, to) = (to, from);
    }
    if passes % 2 == 1 {
        entries.copy_from_slice(&spare);
    }
}

/// One stable counting pass on the byte at `shift`. Returns where each byte's entries end.
fn distribute(from: &[Entry], to: &mut [Entry], shift: u32) -> [u32; BUCKETS] {
    let byte = |entry: Entry| usize::from((entry >> shift) as u8);
    let mut places = [0; BUCKETS];
    from.iter().for_each(|&entry| places[byte(entry)] += 1);
    let mut total = 0;
    for place in &mut places {
        total += std::mem::replace(place, total);
    }
    for &entry in from {
        let place = &mut places[byte(entry)];
        to[*place as usize] = entry;
        *place += 1;
    }
    places
}
