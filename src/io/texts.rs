//! The values of one column.

/// A gap of up to this many empty values is stored, which is shorter than a new run.
const SHORT_GAP: usize = 2;

/// Many short strings in one allocation. Empty ones take no room, so a sparse table is no larger than its file.
#[derive(Clone, Debug, Default)]
pub(super) struct Texts {
    joined: String,
    /// Of each value that is stored.
    ends: Vec<usize>,
    /// For each run of stored values that follows a gap: its first row, and its place in `ends`.
    runs: Vec<[usize; 2]>,
    len: usize,
}

impl Texts {
    pub(super) fn push(&mut self, text: &str) {
        self.set(self.len, text);
    }

    /// Sets the last row, or one after it.
    pub(super) fn set(&mut self, row: usize, text: &str) {
        let [first, place] = self.runs.last().copied().unwrap_or_default();
        let next = first + self.ends.len() - place;
        if row < next {
            self.ends.pop();
            self.joined.truncate(self.ends.last().map_or(0, |&end| end));
        }
        self.len = row + 1;
        match row.saturating_sub(next) {
            _ if text.is_empty() => return,
            gap @ ..=SHORT_GAP => self.ends.extend(std::iter::repeat_n(self.joined.len(), gap)),
            _ => self.runs.push([row, self.ends.len()]),
        }
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
    }

    /// Adds the rows of `other`, as those from `first` on.
    pub(super) fn append(&mut self, first: usize, other: &Self) {
        let runs = || std::iter::once([0; 2]).chain(other.runs.iter().copied());
        let ends = other.runs.iter().map(|run| run[1]).chain([other.ends.len()]);
        for ([row, start], end) in runs().zip(ends) {
            (start..end)
                .zip(first + row..)
                .for_each(|(place, row)| self.set(row, other.stored(place)));
        }
    }

    /// Adds empty rows up to this number.
    pub(super) fn pad(&mut self, rows: usize) {
        self.len = self.len.max(rows);
    }

    /// Empty beyond the last row.
    pub(super) fn get(&self, row: usize) -> &str {
        let later = self.runs.partition_point(|run| run[0] <= row);
        let [first, place] = later.checked_sub(1).map_or([0; 2], |run| self.runs[run]);
        let end = self.runs.get(later).map_or(self.ends.len(), |run| run[1]);
        if row - first < end - place { self.stored(place + row - first) } else { "" }
    }

    fn stored(&self, place: usize) -> &str {
        &self.joined[place.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[place]]
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len).map(|row| self.get(row))
    }

    /// The values that are not empty.
    pub(super) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.ends.len()).map(|place| self.stored(place)).filter(|text| !text.is_empty())
    }

    /// Converts each value that is not empty, unless that fails for one.
    pub(super) fn try_map<'a, S: AsRef<str>>(
        &'a self,
        convert: impl Fn(&'a str) -> Option<S>,
    ) -> Option<Self> {
        let (mut joined, mut ends) = (String::new(), Vec::with_capacity(self.ends.len()));
        for text in (0..self.ends.len()).map(|place| self.stored(place)) {
            if !text.is_empty() {
                joined.push_str(convert(text)?.as_ref());
            }
            ends.push(joined.len());
        }
        Some(Self { joined, ends, runs: self.runs.clone(), len: self.len })
    }
}

impl<'a> FromIterator<&'a str> for Texts {
    fn from_iter<I: IntoIterator<Item = &'a str>>(texts: I) -> Self {
        let mut all = Self::default();
        texts.into_iter().for_each(|text| all.push(text));
        all
    }
}

#[cfg(test)]
mod tests {
    use super::Texts;

    #[test]
    fn the_last_value_of_each_row_comes_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let (mut texts, mut expected, mut row) = (Texts::default(), Vec::new(), 0);
            for _ in 0..rng.usize(..30) {
                row += rng.choice([0, 1, 1, 2, 9]).unwrap();
                expected.resize(row + 1, "");
                expected[row] = rng.choice(["", "a", "bc"]).unwrap();
                texts.set(row, expected[row]);
            }
            assert_eq!(texts.iter().collect::<Vec<_>>(), expected);
            texts.append(expected.len(), &texts.clone());
            texts.pad(2 * expected.len());
            assert_eq!(texts.iter().collect::<Vec<_>>(), expected.repeat(2));
        }
    }
}
