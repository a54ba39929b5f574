//! Smooth-edged areas, lines and dots on a grid of pixels. Each takes time in step with the pixels that it touches.

use std::ops::Range;

use super::layer::Color;
use crate::shape::vector::{length, minus};
use crate::shape::{Chord, Point, Rect};

pub(super) struct Canvas {
    pub(super) size: [usize; 2],
    pub(super) pixels: Vec<Color>,
    /// The columns and the rows that may be painted.
    pub(super) window: [Range<usize>; 2],
    /// For the area that is being filled: pixels, each with how much more of it is covered than of the one before.
    steps: Vec<(u32, f32)>,
}

impl Canvas {
    /// A white one.
    pub(super) fn new(size: [usize; 2]) -> Self {
        let pixels = vec![[255; 3]; size[0] * size[1]];
        Self { size, pixels, window: size.map(|side| 0..side), steps: Vec::new() }
    }

    /// The rows or columns of the window that reach between two coordinates.
    #[inline]
    fn span(&self, axis: usize, low: f64, high: f64) -> Range<usize> {
        let Range { start, end } = self.window[axis];
        (low as u32 as usize).max(start)..(high as u32 as usize + 1).min(end)
    }

    #[inline]
    fn blend_at(&mut self, pixel: usize, color: Color, coverage: f32) {
        let share = (coverage * 256.0 + 0.5).min(256.0) as i32;
        for (old, new) in self.pixels[pixel].iter_mut().zip(color) {
            *old = ((i32::from(*old) * (256 - share) + i32::from(new) * share + 128) >> 8) as u8;
        }
    }

    #[inline]
    pub(super) fn blend(&mut self, [x, y]: [usize; 2], color: Color, coverage: f64) {
        if self.window[0].contains(&x) && self.window[1].contains(&y) && coverage > 0.0 {
            self.blend_at(y * self.size[0] + x, color, coverage as f32);
        }
    }

    /// Fills what closed chains of `sides` wind round. Each side adds its signed area to the pixels that it crosses
    /// and to those right of them.
    pub(super) fn fill(&mut self, sides: impl Iterator<Item = Chord>, color: Color) {
        let [columns, rows] =
            self.window.clone().map(|range| [range.start as f64, range.end as f64]);
        let window = Rect { min: [columns[0], rows[0]], max: [columns[1], rows[1]] };
        for side in sides {
            let [from, to] = side.map(|end| window.clamp(end));
            let (sign, [top, bottom]) =
                if from[1] < to[1] { (1.0, [from, to]) } else { (-1.0, [to, from]) };
            let slope = (bottom[0] - top[0]) / (bottom[1] - top[1]);
            for row in self.span(1, top[1], bottom[1]).filter(|_| slope.is_finite()) {
                let ys = [top[1].max(row as f64), bottom[1].min(row as f64 + 1.0)];
                let [a, b] = ys.map(|y| top[0] + slope * (y - top[1]));
                let (left, right, height) = (a.min(b), a.max(b), sign * (ys[1] - ys[0]));
                // The share of a pixel that is right of the side, from the integral of a ramp.
                let ramp = |x: f64| if x < 1.0 { 0.5 * x.max(0.0).powi(2) } else { x - 0.5 };
                let inverse = (right - left).max(1e-6).recip();
                let mut before = 0.0;
                for column in left as u32..right as u32 + 2 {
                    let edge = f64::from(column) + 1.0 - left;
                    let share =
                        height * (ramp(edge) - ramp(edge - (right - left).max(1e-6))) * inverse;
                    self.steps
                        .push(((row * self.size[0]) as u32 + column, (share - before) as f32));
                    before = share;
                }
            }
        }
        let mut steps = std::mem::take(&mut self.steps);
        steps.sort_unstable_by_key(|step| step.0);
        let mut coverage = 0.0;
        for pair in steps.windows(2) {
            coverage += pair[0].1;
            if coverage.abs() > 1e-3 {
                (pair[0].0..pair[1].0)
                    .for_each(|pixel| self.blend_at(pixel as usize, color, coverage.abs()));
            }
        }
        steps.clear();
        self.steps = steps;
    }

    /// Paints a line one row or column at a time, whichever it crosses more of.
    #[inline]
    pub(super) fn stroke(&mut self, [from, to]: Chord, color: Color, width: f64) {
        let span = minus(to, from);
        let main = usize::from(span[1].abs() > span[0].abs());
        let slope = span[1 - main] / span[main];
        let (low, high) = (from[main].min(to[main]), from[main].max(to[main]));
        let half = 0.5 * width * length([1.0, slope]);
        for step in self.span(main, low, high).filter(|_| slope.is_finite()) {
            let (start, end) = (low.max(step as f64), high.min(step as f64 + 1.0));
            let middle = from[1 - main] + slope * (0.5 * (start + end) - from[main]);
            for across in self.span(1 - main, middle - half, middle + half) {
                let depth =
                    (middle + half).min(across as f64 + 1.0) - (middle - half).max(across as f64);
                let pixel = if main == 0 { [step, across] } else { [across, step] };
                self.blend(pixel, color, depth.max(0.0) * (end - start));
            }
        }
    }

    pub(super) fn dot(&mut self, center: Point, color: Color, radius: f64) {
        let [columns, rows] =
            [0, 1].map(|i| self.span(i, center[i] - radius - 0.5, center[i] + radius + 0.5));
        for y in rows {
            for x in columns.clone() {
                let gap = length(minus([x as f64 + 0.5, y as f64 + 0.5], center));
                self.blend([x, y], color, radius + 0.5 - gap);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::Canvas;
    use crate::shape::{sides, signed_area};

    /// The area that has been painted black.
    fn painted(paint: impl FnOnce(&mut Canvas)) -> f64 {
        let mut canvas = Canvas::new([60, 50]);
        paint(&mut canvas);
        canvas.pixels.iter().map(|pixel| 1.0 - f64::from(pixel[0]) / 255.0).sum()
    }

    #[test]
    fn each_shape_covers_its_area() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let [a, b, c] = [(); 3].map(|()| [5.0 + 40.0 * rng.f64(), 5.0 + 40.0 * rng.f64()]);
            let filled = painted(|canvas| canvas.fill(sides(&[a, b, c]), [0; 3]));
            assert!((filled - signed_area(&[a, b, c]).abs()).abs() < 0.3, "{a:?} {b:?} {c:?}");
            let stroked = painted(|canvas| canvas.stroke([a, b], [0; 3], 1.5));
            assert!((stroked - 1.5 * (a[0] - b[0]).hypot(a[1] - b[1])).abs() < 0.3, "{a:?} {b:?}");
            assert!((painted(|canvas| canvas.dot(a, [0; 3], 4.0)) - 16.0 * PI).abs() < 1.0);
        }
    }
}
