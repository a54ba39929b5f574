//! The few values of a column that tell its decimal mark, so that the rest need not be kept.

use memchr::memchr;

use super::number::Mark;

/// Each with its line.
#[derive(Clone, Default)]
pub(super) struct DecimalEvidence {
    pub(super) first_point: Option<(u64, String)>,
    first_comma: Option<(u64, String)>,
    first_proof: Option<(u64, String)>,
}

impl DecimalEvidence {
    pub(super) fn see(&mut self, line: u64, value: &str) {
        let keep = |clue: &mut Option<_>, is_one: fn(&str) -> bool| {
            if clue.is_none() && is_one(value) {
                *clue = Some((line, value.into()));
            }
        };
        keep(&mut self.first_point, |value| memchr(b'.', value.as_bytes()).is_some());
        keep(&mut self.first_comma, |value| memchr(b',', value.as_bytes()).is_some());
        keep(&mut self.first_proof, |value| Mark::proved_among([value].into_iter()).is_some());
    }

    /// Takes in the evidence of the rows that come next.
    pub(super) fn append(&mut self, later: Self) {
        self.first_point = self.first_point.take().or(later.first_point);
        self.first_comma = self.first_comma.take().or(later.first_comma);
        self.first_proof = self.first_proof.take().or(later.first_proof);
    }

    /// The values that were kept. They decide the decimal mark just as the whole column would.
    /// There are none if no value has a mark.
    pub(super) fn values(&self) -> impl Iterator<Item = &str> + Clone {
        let decimal_evidence = [&self.first_proof, &self.first_comma, &self.first_point];
        decimal_evidence.into_iter().flatten().map(|clue| clue.1.as_str())
    }
}
