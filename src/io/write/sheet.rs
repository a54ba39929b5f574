//! The sheet that a picture is set on: its frame and scales, as SVG.

use std::io::{self, Write};

use super::Picture;
use super::syntax::Float;
use crate::shape::Domain;

/// The space round the drawing and beside it, in pixels.
const MARGIN: f64 = 56.0;
const LEGEND_WIDTH: f64 = 170.0;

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
    fn frame(&self) -> String {
        let [width, height] = self.size;
        let mut frame = String::from("<g fill=\"none\" stroke=\"#14181f\">");
        if self.domain.is_disk && self.view == self.domain.bounds {
            return frame
                + &format!(
                    "<circle cx=\"{0}\" cy=\"{0}\" r=\"{0}\" stroke-width=\"2\"/></g>\n",
                    width / 2.0
                );
        }
        frame += &format!("<rect width=\"{width:.2}\" height=\"{height:.2}\"/>");
        if self.domain == Domain::UPPER_HALF && self.view.min[1] == 0.0 {
            frame +=
                &format!("<path d=\"M-12 {height:.2}h{:.2}\" stroke-width=\"3\"/>", width + 24.0);
        }
        let mut numbers = String::new();
        for (text, x) in self.ticks(0) {
            frame += &format!("<path d=\"M{x:.1} {height:.1}v5\"/>");
            numbers += &format!("<text x=\"{x:.1}\" y=\"{:.1}\">{text}</text>", height + 20.0);
        }
        for (text, y) in self.ticks(1) {
            frame += &format!("<path d=\"M0 {y:.1}h-5\"/>");
            numbers +=
                &format!("<text transform=\"translate(-11 {y:.1}) rotate(-90)\">{text}</text>");
        }
        format!("{frame}</g>\n<g text-anchor=\"middle\" fill=\"#555\">{numbers}</g>\n")
    }

    /// Writes the picture as SVG.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, mut out: impl Write) -> io::Result<()> {
        let [width, height] = self.size;
        let (legend_width, legend_height) = if self.legend.is_empty() {
            (0.0, 0.0)
        } else {
            (LEGEND_WIDTH, 20.0 * self.legend.lines().count() as f64)
        };
        let (outer_width, outer_height) = (
            (width + legend_width + 2.0 * MARGIN).ceil(),
            (height.max(legend_height) + 2.0 * MARGIN).ceil(),
        );
        write!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" height=\"{outer_height}\" "
        )?;
        writeln!(
            out,
            "viewBox=\"-{MARGIN} -{MARGIN} {outer_width} {outer_height}\" font-family=\"sans-serif\" font-size=\"13\">"
        )?;
        writeln!(
            out,
            "<rect x=\"-{MARGIN}\" y=\"-{MARGIN}\" width=\"{outer_width}\" height=\"{outer_height}\" fill=\"#fff\"/>"
        )?;
        writeln!(
            out,
            "<clipPath id=\"view\"><rect width=\"{width:.2}\" height=\"{height:.2}\"/></clipPath>"
        )?;
        writeln!(
            out,
            "<g clip-path=\"url(#view)\" stroke-linejoin=\"round\" stroke-linecap=\"round\" fill-rule=\"evenodd\">"
        )?;
        write!(out, "{}</g>\n{}", self.layers, self.frame())?;
        writeln!(
            out,
            "<g font-size=\"11\" fill=\"#14181f\">\n{}</g>\n{}</svg>",
            self.labels, self.legend
        )?;
        out.flush()
    }
}
