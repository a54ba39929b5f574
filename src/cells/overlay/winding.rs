//! How often each of many closed chains winds round a place.

use smallvec::SmallVec;

/// The number of a closed chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Layer(pub(crate) u32);

/// The layers whose winding number is not zero, in order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Winding(SmallVec<[(Layer, i32); 3]>);

impl Winding {
    pub(crate) fn of(layer: Layer, count: i32) -> Self {
        Self(smallvec::smallvec![(layer, count)])
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn count(&self, layer: Layer) -> i32 {
        self.0.iter().find(|entry| entry.0 == layer).map_or(0, |entry| entry.1)
    }

    pub(crate) fn add(&mut self, other: &Self) {
        for &(layer, count) in &other.0 {
            match self.0.binary_search_by_key(&layer, |entry| entry.0) {
                Err(place) => self.0.insert(place, (layer, count)),
                Ok(place) if self.0[place].1 == -count => drop(self.0.remove(place)),
                Ok(place) => self.0[place].1 += count,
            }
        }
    }

    pub(crate) fn negate(&mut self) {
        self.0.iter_mut().for_each(|entry| entry.1 = -entry.1);
    }

    /// Each layer that winds round the place, in order, and how often.
    pub(crate) fn layers(&self) -> impl Iterator<Item = (Layer, i32)> {
        self.0.iter().copied()
    }
}
