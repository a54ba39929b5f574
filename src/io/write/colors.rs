//! The colours of cells.

use std::collections::HashMap;

use crate::io::{ReadError, Rows};

/// Entries that a legend has room for.
const LEGEND: usize = 16;

/// A colour for each cell. The default only tells neighbours apart.
#[derive(Clone, Debug, Default)]
pub struct Colors {
    /// By cell; empty for the default.
    fills: Vec<[u8; 3]>,
    pub(super) title: String,
    pub(super) legend: Vec<(String, [u8; 3])>,
}

/// Light colours whose hues are a golden angle apart, so that any few differ.
fn tint(index: usize, strength: f64) -> [u8; 3] {
    let hue = 3.6 + index as f64 * 2.399_963;
    let level = 255.0 - strength * [1.0, 1.35, 1.15][index % 3];
    [0.0, 2.094, 4.189].map(|phase: f64| (level + strength * (hue - phase).cos()) as u8)
}

/// From pale yellow at 0 through teal to deep blue at 1.
fn ramp(share: f64) -> [u8; 3] {
    const STOPS: [[f64; 3]; 4] =
        [[253.0, 246.0, 200.0], [160.0, 216.0, 175.0], [70.0, 165.0, 190.0], [55.0, 85.0, 160.0]];
    let place = 3.0 * share.clamp(0.0, 1.0);
    let low = (place as usize).min(2);
    [0, 1, 2]
        .map(|i| (STOPS[low][i] + (place - low as f64) * (STOPS[low + 1][i] - STOPS[low][i])) as u8)
}

const MISSING: [u8; 3] = [225; 3];

impl Colors {
    /// Colours by a column: a ramp if it holds numbers, and otherwise one colour for each value.
    ///
    /// # Errors
    ///
    /// If there is no such column.
    pub fn by_column(rows: &Rows, name: &str) -> Result<Self, ReadError> {
        let column = rows.column(name)?;
        let texts = || column.values.iter();
        let numbers = match rows.numbers(name) {
            Err(_) => column.numerals().map(|numerals| {
                numerals.iter().map(|text| text.parse().unwrap_or(f64::NAN)).collect()
            }),
            read => read.ok(),
        };
        let colors =
            numbers.map_or_else(|| Self::by_category(texts()), |numbers| Self::by_number(&numbers));
        Ok(Self { title: column.name.clone(), ..colors })
    }

    pub(super) fn by_number(numbers: &[f64]) -> Self {
        let [low, high] =
            [f64::min, f64::max].map(|pick| numbers.iter().copied().fold(f64::NAN, pick));
        let color =
            |x: f64| if x.is_nan() { MISSING } else { ramp(((x - low) / (high - low)).max(0.0)) };
        let steps = (0..5).map(|step| low + (high - low) * f64::from(step) / 4.0);
        let short = |x: f64| format!("{x:.3e}").parse::<f64>().unwrap_or(x).to_string();
        let legend = steps.map(|x| (short(x), color(x))).collect();
        Self { fills: numbers.iter().map(|&x| color(x)).collect(), title: String::new(), legend }
    }

    fn by_category<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let (mut colors, mut known) = (Self::default(), HashMap::new());
        for text in texts {
            let count = known.len();
            colors.fills.push(*known.entry(text).or_insert_with(|| {
                let color = if text.is_empty() { MISSING } else { tint(count, 52.0) };
                if count <= LEGEND {
                    colors.legend.push(if count < LEGEND {
                        (text.into(), color)
                    } else {
                        ("…".into(), [255; 3])
                    });
                }
                color
            }));
        }
        colors
    }

    pub(super) fn fill(&self, cell: usize) -> [u8; 3] {
        self.fills.get(cell).copied().unwrap_or_else(|| tint(cell, 24.0))
    }
}
