//! Polygons with an index, for telling quickly what is inside them.

use std::ops::RangeInclusive;

use super::window::Place;
use crate::exact::predicates::orientation;
use crate::groups::Groups;
use crate::shape::{Chord, Line, Point, Rect, winding_number};

/// Closed chains under a grid of pixels. A point is inside if they wind round it counter-clockwise.
pub(crate) struct Stencil {
    pub(crate) chords: Vec<Chord>,
    grid: Grid,
    /// The chords that may meet each row, and each pixel.
    rows: Groups,
    pixels: Groups,
    /// By pixel. All of one that no chord meets is on one side.
    places: Vec<Place>,
}

#[derive(Clone, Copy)]
struct Grid {
    bounds: Rect,
    steps: usize,
    scale: Point,
}

impl Grid {
    /// Never decreases as `x` grows, however it rounds.
    #[inline]
    fn step(&self, axis: usize, x: f64) -> usize {
        (((x - self.bounds.min[axis]) * self.scale[axis]) as u32 as usize).min(self.steps - 1)
    }

    #[inline]
    fn span(&self, axis: usize, rect: Rect) -> RangeInclusive<usize> {
        self.step(axis, rect.min[axis])..=self.step(axis, rect.max[axis])
    }

    fn level(&self, axis: usize, step: f64) -> f64 {
        self.bounds.min[axis] + step / self.scale[axis]
    }

    /// Every pixel that the chord meets, and a few more.
    fn pixels(self, chord: Chord) -> impl Iterator<Item = usize> + Clone {
        let (whole, margin) = (Rect::around(chord), [0.05 / self.scale[0], 0.0]);
        self.span(1, whole).flat_map(move |row| {
            let [low, high] = [-0.05, 1.05].map(|share| self.level(1, row as f64 + share));
            let part = Line::between(chord[0], chord[1])
                .cut(Rect { min: [whole.min[0], low], max: [whole.max[0], high] });
            self.span(0, part.map_or(whole, Rect::around).grown(margin))
                .map(move |column| row * self.steps + column)
        })
    }
}

impl Stencil {
    /// Made for about this many `questions`.
    pub(crate) fn new(chords: Vec<Chord>, questions: usize) -> Self {
        let bounds = Rect::around(chords.as_flattened().iter().copied());
        let size = [0, 1].map(|axis| bounds.max[axis] - bounds.min[axis]);
        let length: f64 = chords
            .iter()
            .map(|[from, to]| (to[0] - from[0]).abs() / size[0] + (to[1] - from[1]).abs() / size[1])
            .sum();
        // A pixel must be far wider than rounding, and the chords must not meet too many.
        let finest = [0, 1].map(|axis| {
            size[axis] / (1e-12 * (bounds.min[axis].abs() + bounds.max[axis].abs()) + 1e-290)
        });
        let steps = ((questions as f64).sqrt() / 3.0)
            .min(4e6 / length)
            .min(finest[0])
            .min(finest[1])
            .clamp(1.0, 2048.0) as usize;
        let grid = Grid { bounds, steps, scale: size.map(|size| steps as f64 / size) };
        let numbered = || chords.iter().copied().zip(0..);
        let rows = Groups::new(
            steps,
            numbered().flat_map(|(chord, i)| {
                grid.span(1, Rect::around(chord)).map(move |row| (row as u32, i))
            }),
        );
        let pixels = Groups::new(
            steps * steps,
            numbered()
                .flat_map(|(chord, i)| grid.pixels(chord).map(move |pixel| (pixel as u32, i))),
        );
        let mut stencil =
            Self { chords, grid, rows, pixels, places: Vec::with_capacity(steps * steps) };
        for pixel in 0..steps * steps {
            let place = match stencil.places.last() {
                _ if steps == 1 || !stencil.pixels.get(pixel as u32).is_empty() => Place::Border,
                Some(&before) if before != Place::Border && pixel % steps > 0 => before,
                _ => stencil.side_of([
                    grid.level(0, (pixel % steps) as f64 + 0.5),
                    grid.level(1, (pixel / steps) as f64 + 0.5),
                ]),
            };
            stencil.places.push(place);
        }
        stencil
    }

    fn side_of(&self, point: Point) -> Place {
        let row = self.rows.get(self.grid.step(1, point[1]) as u32);
        if winding_number(row.iter().map(|&chord| self.chords[chord as usize]), point) > 0 {
            Place::Inside
        } else {
            Place::Outside
        }
    }

    /// Whether `point` is inside or on a chord, exactly.
    pub(crate) fn contains(&self, point: Point) -> bool {
        self.place(Rect { min: point, max: point }) != Place::Outside
    }

    #[inline]
    pub(super) fn place(&self, rect: Rect) -> Place {
        let (columns, rows) = (self.grid.span(0, rect), self.grid.span(1, rect));
        if !self.grid.bounds.meets(rect) {
            return Place::Outside;
        } else if (columns.end() - columns.start()) * (rows.end() - rows.start()) > 4096 {
            return Place::Border;
        }
        let meets = |&chord: &u32| {
            let [from, to] = self.chords[chord as usize];
            Rect::around([from, to]).meets(rect)
                && rect
                    .corners()
                    .iter()
                    .map(|corner| orientation(&from, &to, corner) as i8)
                    .sum::<i8>()
                    .abs()
                    < 4
        };
        let mut known = None;
        for pixel in
            rows.flat_map(|row| columns.clone().map(move |column| row * self.grid.steps + column))
        {
            match self.places[pixel] {
                Place::Border if self.pixels.get(pixel as u32).iter().any(meets) => {
                    return Place::Border;
                }
                Place::Border => {}
                place => known = Some(place),
            }
        }
        known.unwrap_or_else(|| self.side_of(rect.min))
    }
}
