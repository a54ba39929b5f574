//! How often each of many closed chains winds round a place.

use smallvec::SmallVec;

/// A closed chain: a cell by its number, or one of the named ones, which sort after all cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Layer(pub(super) u32);

impl Layer {
    /// All plain cells together.
    pub(super) const PLAIN: Self = Self(u32::MAX - 3);
    pub(super) const BOUNDS: Self = Self(u32::MAX - 2);
    pub(super) const RIM: Self = Self(u32::MAX - 1);
    pub(super) const OUTLINE: Self = Self(u32::MAX);
}

/// The layers whose winding number is not zero, in order.
#[derive(Clone, Debug, Default)]
pub(super) struct Winding(SmallVec<[(Layer, i32); 3]>);

impl Winding {
    pub(super) fn of(layer: Layer, count: i32) -> Self {
        Self(smallvec::smallvec![(layer, count)])
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn count(&self, layer: Layer) -> i32 {
        self.0.iter().find(|entry| entry.0 == layer).map_or(0, |entry| entry.1)
    }

    pub(super) fn add(&mut self, other: &Self) {
        for &(layer, count) in &other.0 {
            match self.0.binary_search_by_key(&layer, |entry| entry.0) {
                Err(place) => self.0.insert(place, (layer, count)),
                Ok(place) if self.0[place].1 == -count => drop(self.0.remove(place)),
                Ok(place) => self.0[place].1 += count,
            }
        }
    }

    pub(super) fn negate(&mut self) {
        self.0.iter_mut().for_each(|entry| entry.1 = -entry.1);
    }

    /// The first layer from `first` on, other than a named one, that winds round the place.
    pub(super) fn first_from(&self, first: Layer) -> Option<Layer> {
        self.0.iter().map(|entry| entry.0).find(|layer| (first..Layer::PLAIN).contains(layer))
    }

    /// The first cell that winds counter-clockwise round the place.
    pub(super) fn first_cell(&self) -> Option<Layer> {
        self.0.iter().find(|entry| entry.0 < Layer::PLAIN && entry.1 > 0).map(|entry| entry.0)
    }
}
