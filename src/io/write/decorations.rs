//! What surrounds a drawing: its frame, scales, labels and legend.

use super::Picture;
use super::layer::{Color, Join, Layer, Paths, Style, Text};
use super::syntax::Float;
use crate::shape::{Domain, Point, Rect};

/// The space round the drawing and beside it, in pixels.
pub(super) const MARGIN: f64 = 56.0;
const LEGEND_WIDTH: f64 = 170.0;

const BLACK: Color = [0x14, 0x18, 0x1f];
const GREY: Color = [0x55; 3];

impl Picture {
    /// Round values along one axis, as text and in pixels.
    fn ticks(&self, axis: usize) -> Vec<(String, f64)> {
        let (low, high) = (self.view.min[axis], self.view.max[axis]);
        let rough = (high - low) / (self.size[axis] / 90.0);
        let exponent = rough.log10().floor();
        let digit = [1.0, 2.0, 3.0, 5.0]
            .into_iter()
            .find(|&digit| digit >= rough / 10_f64.powf(exponent))
            .unwrap_or(10.0);
        // A map of the world reads best in steps of 30°.
        let (digit, exponent) = if self.domain.bounds.max == [180.0, 90.0] && rough > 15.0 {
            (3.0, 1.0)
        } else {
            (digit, exponent)
        };
        let first = (low / 10_f64.powf(exponent) / digit).ceil();
        let values = (0..20).filter_map(|i| {
            format!("{}e{exponent}", (first + f64::from(i)) * digit).parse::<f64>().ok()
        });
        values
            .filter(|value| self.has_scales && (low..=high).contains(value))
            .map(|value| (Float(value).to_string(), self.pixel([value; 2])[axis]))
            .collect()
    }

    /// The rim of a disk, or a box with scales and a heavy line where a half-plane ends.
    fn frame(&self) -> Vec<Layer> {
        let ([width, height], [mut thin, mut heavy]) = (self.size, <[Paths; 2]>::default());
        if self.domain.is_disk && self.view == self.domain.bounds {
            let [left, right] = [0.0, width].map(|x| [x, height / 2.0]);
            for ends in [[left, right], [right, left]] {
                heavy.push(ends, Join::Arc { bulge: 1.0, aspect: 1.0 });
            }
            return vec![Layer::Strokes(heavy, BLACK, 2.0)];
        }
        thin.push(Rect { min: [0.0; 2], max: self.size }.corners(), Join::Closed);
        if self.domain == Domain::UPPER_HALF && self.view.min[1] == 0.0 {
            heavy.push([[-12.0, height], [width + 12.0, height]], Join::Open);
        }
        let mut numbers = Vec::new();
        for (text, x) in self.ticks(0) {
            thin.push([[x, height], [x, height + 5.0]], Join::Open);
            numbers.push(Text { place: [x, height + 20.0], text, style: Style::Centered });
        }
        for (text, y) in self.ticks(1) {
            thin.push([[0.0, y], [-5.0, y]], Join::Open);
            numbers.push(Text { place: [-11.0, y], text, style: Style::Upwards });
        }
        vec![
            Layer::Strokes(thin, BLACK, 1.0),
            Layer::Strokes(heavy, BLACK, 3.0),
            Layer::Texts(numbers, GREY, 13.0),
        ]
    }

    fn legend(&self) -> [Layer; 2] {
        let (left, mut swatches, mut texts) = (self.size[0] + 20.0, Paths::default(), Vec::new());
        for (row, (text, _)) in (1..).zip(&self.legend) {
            let top = 20.0 * f64::from(row);
            swatches.push(
                Rect { min: [left, top], max: [left + 14.0, top + 14.0] }.corners(),
                Join::Closed,
            );
            let text = text.chars().take(20).collect();
            texts.push(Text { place: [left + 20.0, top + 12.0], text, style: Style::Plain });
        }
        if !texts.is_empty() {
            texts.push(Text { place: [left, 10.0], text: self.title.clone(), style: Style::Bold });
        }
        let colors = self.legend.iter().map(|entry| (entry.1, 1)).collect();
        [Layer::Fills(swatches, colors), Layer::Texts(texts, [0; 3], 13.0)]
    }

    /// What lies over the drawing, and is not cut to it.
    pub(super) fn sheet(&self) -> Vec<Layer> {
        let labels = Layer::Texts(self.labels.clone(), BLACK, 11.0);
        self.frame().into_iter().chain([labels]).chain(self.legend()).collect()
    }

    pub(super) fn sheet_size(&self) -> Point {
        let width = self.size[0] + if self.legend.is_empty() { 0.0 } else { LEGEND_WIDTH };
        let height = self.size[1].max(20.0 * (self.legend.len() + 1) as f64);
        [width, height].map(|side| (side + 2.0 * MARGIN).ceil())
    }
}
