//! Finding out what splits a table.

use super::angle::Angle;
use super::columns;
use super::dialect::sample;
use super::number::looks_numeric;

/// In order of preference, where two fit equally well.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];

/// The delimiter that gives the most rows that fit a header with known names, then the most rows of
/// `dimension` numbers, then the fewest other fields.
pub(super) fn detect(text: &str, dimension: usize) -> u8 {
    let first = text.lines().next().unwrap_or_default().trim_matches(['"', ' ']);
    if let [b's', b'e', b'p', b'=', declared] = *first.as_bytes() {
        return declared;
    }
    let merit = |&delimiter: &u8| {
        let records = sample(text, delimiter);
        let rows = || {
            records.iter().filter(|record| !record.is_comment() && record.numbers() >= dimension)
        };
        let named = records
            .iter()
            .find(|record| columns::by_known_names(&record.fields, &[], dimension).is_some());
        // Under known names, 33:30 is an angle and not a time.
        let is_value = |field: &&String| looks_numeric(field) || Angle::parse(field).is_some();
        let fitting = named.map_or(0, |header| {
            let full = records.iter().filter(|row| row.fields.len() == header.fields.len());
            full.filter(|row| !row.is_comment())
                .filter(|row| row.fields.iter().filter(is_value).count() >= dimension)
                .count()
        });
        let others: usize = rows().map(|record| record.fields.len() - record.numbers()).sum();
        (
            fitting,
            rows().count(),
            named.is_some(),
            std::cmp::Reverse(others),
            records.iter().any(|r| r.fields.len() > 1),
        )
    };
    DELIMITERS.into_iter().rev().max_by_key(merit).unwrap_or(b',')
}
