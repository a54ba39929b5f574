//! The spatial sort: an order in which consecutive sites are close together in the plane.
//!
//! Sites are sorted along a Hilbert curve on a grid over their bounding box. A *cluster* of sites
//! that share one grid cell is sorted again on a grid of its own. The order depends on the set of
//! sites alone, not on the order of the input, and equal sites end up side by side, which is how
//! repeats are found. Read [`Sorted::new`] first.
//!
//! | file | its job |
//! |---|---|
//! | [`hilbert`], [`radix`] | compute the keys, and sort by them |
//! | [`buckets`] | does the same for inputs that do not fit the cache |
//! | [`curves`] | sorts sites that lie on a curve along it |
//! | [`medians`] | the fallback where grids fail to split a cluster |

mod buckets;
mod curves;
mod hilbert;
mod medians;
mod radix;

use self::hilbert::Grid;
use self::radix::sort_keys;
use crate::exact::Scalar;
use crate::mesh::NONE;
use crate::shape::Rect;
use crate::space::Site;
use crate::support::threads;

/// Runs this short are simply sorted by their coordinates.
const SHORT: usize = 12;

/// After this many grids have each left over half of the sites in one cell, the sort falls back on
/// exact medians.
const MAX_RETRIES: u32 = 3;

/// A sort key in the high half, and a site's index in the low half.
type Entry = u64;

/// Set in place of the key of an entry whose site equals the one before it.
const REPEAT: Entry = 1 << 32;

/// The same mark on an input's index. No index is that large.
const REPEATED_INPUT: u32 = 1 << 31;

/// Distinct sites in a spatial order, which depends on the set alone.
pub(crate) struct Sorted<T: Scalar> {
    /// The ghost's placeholder comes first.
    pub(crate) sites: Vec<Site<T>>,
    /// The first index of each of them in the input, and [`NONE`] for the ghost.
    pub(crate) inputs: Vec<u32>,
    /// Each later index of a site, with that site's place in the order.
    pub(crate) repeats: Vec<(u32, u32)>,
}

impl<T: Scalar> Sorted<T> {
    pub(crate) fn new(sites: Vec<Site<T>>) -> Self {
        let mut sorted = Self {
            sites: threads::generate(sites.len() + 1, |_| Site::placeholder()),
            inputs: threads::generate(sites.len() + 1, |_| NONE),
            repeats: Vec::new(),
        };
        let all = Output { sites: &mut sorted.sites[1..], inputs: &mut sorted.inputs[1..] };
        let repeats = if sites.len() <= 2 * threads::BLOCK {
            let mut entries: Vec<Entry> = (0..sites.len() as u64).collect();
            Sorter { sites: &sites }.sort(&mut entries, MAX_RETRIES);
            all.fill(&entries, &sites, |index| index)
        } else {
            buckets::sort(sites, all)
        };
        if repeats > 0 {
            sorted.take_out_repeats();
        }
        sorted
    }

    /// Closes the gaps where marked inputs were.
    fn take_out_repeats(&mut self) {
        let mut last = 0;
        for place in 1..self.inputs.len() {
            let input = self.inputs[place];
            if input & REPEATED_INPUT == 0 {
                last += 1;
                self.inputs[last] = input;
                self.sites.swap(last, place);
            } else {
                self.repeats.push((input ^ REPEATED_INPUT, last as u32));
            }
        }
        self.inputs.truncate(last + 1);
        self.inputs.shrink_to_fit();
        self.sites.truncate(last + 1);
        self.sites.shrink_to_fit();
    }
}

/// A slice of the result that is yet to be filled, repeats included.
struct Output<'a, T: Scalar> {
    sites: &'a mut [Site<T>],
    inputs: &'a mut [u32],
}

impl<T: Scalar> Output<'_, T> {
    /// Cuts off and returns the first `count` places.
    fn split_off(&mut self, count: usize) -> Self {
        Self {
            sites: self.sites.split_off_mut(..count).unwrap_or_default(),
            inputs: self.inputs.split_off_mut(..count).unwrap_or_default(),
        }
    }

    /// Copies `sites` in the order of the `entries`, and counts the repeats.
    fn fill(self, entries: &[Entry], sites: &[Site<T>], input_of: impl Fn(u32) -> u32) -> usize {
        let mut repeats = 0;
        for ((site, input), &entry) in self.sites.iter_mut().zip(self.inputs).zip(entries) {
            let is_repeat = entry & REPEAT != 0;
            site.clone_from(&sites[entry as u32 as usize]);
            *input = input_of(entry as u32) | if is_repeat { REPEATED_INPUT } else { 0 };
            repeats += usize::from(is_repeat);
        }
        repeats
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

    /// Sorts entries whatever their keys, and leaves only [`REPEAT`] flags in place of the keys.
    fn sort(&self, entries: &mut [Entry], retries: u32) {
        if entries.len() <= SHORT {
            return self.sort_exactly(entries);
        }
        let bounds = Rect::around(entries.iter().map(|&entry| self.site(entry).to_f64()));
        if bounds.min == bounds.max && self.are_equal(entries) {
            return self.sort_exactly(entries);
        } else if retries == 0 {
            return self.sort_by_medians(entries, 0, [false; 2]);
        }
        let grid = Grid::new(bounds, entries.len());
        grid.set_keys(entries, |entry| self.site(entry).to_f64());
        sort_keys(entries, grid.mask);
        self.follow_curves(entries, grid.coarse_shift(), entries.len(), retries);
    }

    fn are_equal(&self, entries: &[Entry]) -> bool {
        entries.iter().all(|&entry| self.site(entry) == self.site(entries[0]))
    }

    /// Sorts each cluster of entries with equal keys. The grid that gave the keys was over `count`
    /// sites.
    fn refine(&self, entries: &mut [Entry], count: usize, retries: u32) {
        for cluster in entries.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
            match cluster {
                [alone] => *alone = Entry::from(*alone as u32),
                _ => self.sort(cluster, retries - u32::from(2 * cluster.len() > count)),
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

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::Sorted;
    use crate::space::Site;

    #[test]
    fn each_site_is_listed_with_its_first_input_and_each_repeat_with_its_place() {
        let mut rng = fastrand::Rng::with_seed(1);
        let cases = [(0, 1), (500, 20), (50_000, 1), (50_000, 200), (50_000, 1 << 30)];
        // Far sites leave the rest in one bucket, and then in one bucket of that.
        let far: [&[i64]; 3] = [&[], &[1 << 60], &[1 << 60, 1 << 50, 1 << 40, 1 << 30]];
        for ((count, side), far) in cases.into_iter().flat_map(|case| far.map(|far| (case, far))) {
            let mut sites: Vec<Site<i64>> = (0..count)
                .map(|_| Site::new([rng.i64(0..side), rng.i64(0..side)]).unwrap())
                .collect();
            sites.iter_mut().zip(far).for_each(|(site, &x)| *site = Site::new([x, x]).unwrap());
            let mut first = BTreeMap::new();
            let expected: Vec<u32> = (0..)
                .zip(&sites)
                .map(|(input, site)| *first.entry(site).or_insert(input))
                .collect();

            let sorted = Sorted::new(sites.clone());
            assert_eq!(
                (sorted.sites.len(), sorted.inputs.len()),
                (first.len() + 1, first.len() + 1)
            );
            let backwards = Sorted::new(sites.iter().rev().cloned().collect());
            assert!(backwards.sites[1..] == sorted.sites[1..]);
            let mut listed = sorted.repeats;
            listed.extend(sorted.inputs.iter().copied().zip(0..).skip(1));
            listed.sort_unstable();
            assert!(listed.iter().map(|&(input, _)| input).eq(0..count));
            for (input, place) in listed {
                assert_eq!(sorted.sites[place as usize], sites[input as usize]);
                assert_eq!(sorted.inputs[place as usize], expected[input as usize]);
            }
        }
    }
}
