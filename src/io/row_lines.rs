//! Where in its file each row was.

use super::read::ReadError;

/// Rows whose lines are evenly spaced, up to the next run.
#[derive(Clone, Copy, Debug)]
struct Run {
    row: usize,
    line: u64,
    step: u64,
}

impl Run {
    fn line_of(self, row: usize) -> u64 {
        self.line + self.step * (row - self.row) as u64
    }
}

/// The line that each row starts on. Most files are one run, where a list would add a tenth to a diagram's memory.
#[derive(Clone, Debug, Default)]
pub(super) struct RowLines {
    runs: Vec<Run>,
    len: usize,
}

impl RowLines {
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn push(&mut self, line: u64) {
        match self.runs.last_mut() {
            Some(run) if run.line_of(self.len) == line => {}
            Some(run) if run.row + 1 == self.len && run.line < line => run.step = line - run.line,
            _ => self.runs.push(Run { row: self.len, line, step: 0 }),
        }
        self.len += 1;
    }

    pub(super) fn append(&mut self, other: &Self) {
        let ends = other.runs.iter().skip(1).map(|run| run.row).chain([other.len]);
        for (run, end) in other.runs.iter().zip(ends) {
            // After three rows, the last run has the step of this one.
            (run.row..end).take(3).for_each(|row| self.push(run.line_of(row)));
            self.len += (end - run.row).saturating_sub(3);
        }
    }

    /// The line of the last row, or 0.
    pub(super) fn last(&self) -> u64 {
        self.runs.last().map_or(0, |run| run.line_of(self.len - 1))
    }

    pub(super) fn line(&self, row: usize) -> Option<u64> {
        let before = &self.runs[..self.runs.partition_point(|run| run.row <= row)];
        before.last().filter(|_| row < self.len).map(|run| run.line_of(row))
    }

    /// Names the row by its line, or else by its position.
    pub(super) fn error(&self, row: usize, message: impl std::fmt::Display) -> ReadError {
        match self.line(row) {
            Some(line) => ReadError::at(line, message),
            None => ReadError::in_row(row, message),
        }
    }
}

impl FromIterator<u64> for RowLines {
    fn from_iter<I: IntoIterator<Item = u64>>(lines: I) -> Self {
        let mut places = Self::default();
        lines.into_iter().for_each(|line| places.push(line));
        places
    }
}

#[cfg(test)]
mod tests {
    use super::RowLines;

    #[test]
    fn every_line_comes_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let lines: Vec<u64> = (0..rng.u64(..30)).map(|row| row + rng.u64(..7) / 5).collect();
            let (early, late) = lines.split_at(rng.usize(..=lines.len()));
            let mut places: RowLines = early.iter().copied().collect();
            places.append(&late.iter().copied().collect());
            assert!((0..40).all(|row| places.line(row) == lines.get(row).copied()), "{lines:?}");
        }
    }

    #[test]
    fn evenly_spaced_lines_are_one_run() {
        for step in [0, 1, 13] {
            assert_eq!((0..100).map(|row| 5 + step * row).collect::<RowLines>().runs.len(), 1);
        }
    }
}
