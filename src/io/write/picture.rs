//! Pictures, built up layer by layer.

use std::f64::consts::PI;

use super::Colors;
use super::syntax::{Float, xml_text};
use crate::shape::vector::{along, minus};
use crate::shape::{Curve, Domain, Point, Polygon, Rect};
use crate::{Circle, Clip, Error, Scalar, Site, Space, Tiling, Voronoi};

/// The longer side of the drawing, in pixels.
const SIZE: f64 = 1000.0;

/// What a line or a dot stands for, which decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ink {
    /// Borders between cells.
    Border,
    /// The input: sites and figures.
    Input,
    /// A secondary layer, such as the Delaunay graph.
    Overlay,
    /// The answer to a question.
    Highlight,
}

impl Ink {
    /// The colour, and the width relative to a border's.
    fn pen(self) -> (&'static str, f64) {
        match self {
            Self::Border => ("#3d4654", 1.0),
            Self::Input => ("#14181f", 1.6),
            Self::Overlay => ("#2f6fd0", 0.7),
            Self::Highlight => ("#d42e2e", 1.8),
        }
    }
}

/// A drawing of a part of a space. Each call adds a layer on top of the last.
///
/// ```
/// use equidist::io::{Colors, Ink, Picture};
/// use equidist::{Clip, PoincareDisk, Voronoi};
///
/// let diagram = Voronoi::new(PoincareDisk, [[0.0, 0.0], [0.5, 0.2]])?;
/// let tiling = diagram.tiling(&Clip::default())?;
/// let mut picture = Picture::of(&tiling, &Colors::default());
/// picture.curves(diagram.edges().map(|edge| edge.curve()), Ink::Border);
/// picture.dots(diagram.cells().map(|cell| cell.position()), Ink::Input);
///
/// let mut svg = Vec::new();
/// picture.write_svg(&mut svg)?;
/// assert!(svg.starts_with(b"<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture {
    pub(super) view: Rect,
    /// The drawing's width and height in pixels.
    pub(super) size: Point,
    pub(super) domain: Domain,
    /// The width of a border, which is less the more there is to draw.
    stroke: f64,
    pub(super) has_scales: bool,
    pub(super) layers: String,
    pub(super) labels: String,
    pub(super) legend: String,
}

fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

impl Picture {
    /// An empty picture of the box from `min` to `max`, in a space that fills `domain`.
    ///
    /// # Errors
    ///
    /// As for [`Clip::rectangle`].
    pub fn new(domain: Domain, min: Point, max: Point) -> Result<Self, Error> {
        Ok(Self::empty(domain, Rect::checked(min, max)?, 1))
    }

    /// An empty picture of the region that `tiling` covers.
    pub fn blank(tiling: &Tiling<'_>) -> Self {
        let [min, max] = tiling.bounds();
        Self::empty(tiling.domain(), Rect { min, max }, tiling.len())
    }

    fn empty(domain: Domain, view: Rect, cells: usize) -> Self {
        let Rect { min, max } = view;
        // Both axes have one scale, unless that would leave only a sliver.
        let size = [0, 1].map(|i| ((max[i] - min[i]) / view.size() * SIZE).max(SIZE / 10.0));
        let spacing = (size[0] * size[1] / cells.max(1) as f64).sqrt();
        let stroke = (spacing / 45.0).clamp(0.1, 1.4);
        Self {
            view,
            size,
            domain,
            stroke,
            has_scales: true,
            layers: String::new(),
            labels: String::new(),
            legend: String::new(),
        }
    }

    /// The cells of `tiling`, filled but without borders.
    pub fn of(tiling: &Tiling<'_>, colors: &Colors) -> Self {
        let mut picture = Self::blank(tiling);
        for (cell, polygons) in tiling.iter().enumerate().filter(|cell| !cell.1.is_empty()) {
            let (path, fill) = (picture.outline(&polygons), hex(colors.fill(cell)));
            picture.layers += &format!("<path d=\"{path}\" fill=\"{fill}\"/>\n");
        }
        let left = picture.size[0] + 20.0;
        for (row, (text, color)) in (1..).zip(&colors.legend) {
            let (top, fill) = (20 * row, hex(*color));
            let text = xml_text(&text.chars().take(20).collect::<String>());
            picture.legend += &format!(
                "<rect x=\"{left:.1}\" y=\"{top}\" width=\"14\" height=\"14\" fill=\"{fill}\"/>"
            );
            picture.legend +=
                &format!("<text x=\"{:.1}\" y=\"{}\">{text}</text>\n", left + 20.0, top + 12);
        }
        if !colors.legend.is_empty() {
            picture.legend += &format!(
                "<text x=\"{left:.1}\" y=\"10\" font-weight=\"bold\">{}</text>\n",
                xml_text(&colors.title)
            );
        }
        picture
    }

    /// A diagram's cells, edges and sites.
    ///
    /// # Errors
    ///
    /// As for [`Voronoi::tiling`].
    pub fn voronoi<S: Space<T>, T: Scalar>(
        diagram: &Voronoi<S, T>,
        clip: &Clip,
    ) -> Result<Self, Error> {
        let mut picture = Self::of(&diagram.tiling(clip)?, &Colors::default());
        picture.curves(diagram.edges().map(|edge| edge.curve()), Ink::Border);
        picture.dots(diagram.cells().map(|cell| cell.position()), Ink::Input);
        Ok(picture)
    }

    /// Sets the width of borders that are drawn from now on, in thousandths of the picture's size. Other
    /// lines and dots follow it. The default is at most 1.4, and less the more cells there are.
    #[must_use]
    pub fn with_line_width(self, width: f64) -> Self {
        Self { stroke: if width > 0.0 { width.min(100.0) } else { 0.0 }, ..self }
    }

    /// Leaves out the numbers along the sides.
    #[must_use]
    pub fn without_scales(self) -> Self {
        Self { has_scales: false, ..self }
    }

    fn scaled(&self, vector: Point) -> Point {
        [0, 1].map(|i| vector[i] / (self.view.max[i] - self.view.min[i]) * self.size[i])
    }

    pub(super) fn pixel(&self, [x, y]: Point) -> Point {
        self.scaled([x - self.view.min[0], self.view.max[1] - y])
    }

    fn place(&self, point: Point) -> String {
        let [x, y] = self.pixel(point).map(|v| Float((v * 100.0).round() / 100.0));
        format!("{x} {y}")
    }

    fn polyline(&self, points: &[Point]) -> String {
        format!("M{}", points.iter().map(|&point| self.place(point)).collect::<Vec<_>>().join(" "))
    }

    fn outline(&self, polygons: &[Polygon]) -> String {
        polygons.iter().flat_map(Polygon::rings).map(|ring| self.polyline(ring) + "Z").collect()
    }

    /// A true arc where the curve is one and a renderer's floats can hold it, and otherwise chords.
    fn path(&self, curve: &Curve) -> String {
        if let (Some((radii, turn)), [Some(from), Some(to)]) = (curve.as_arc(), curve.ends())
            && let [width, height] = self.scaled(radii)
            && width.max(height) < 100.0 * SIZE
        {
            // Next to a half circle the centre hangs on the radius's last digit, so go by halves.
            let stops =
                curve.arc_middle().filter(|_| turn.abs() > PI / 2.0).into_iter().chain([to]);
            let sweep = u8::from(turn < 0.0);
            let arcs = stops
                .map(|stop| format!("A{width:.3} {height:.3} 0 0 {sweep} {}", self.place(stop)));
            return format!("M{}{}", self.place(from), arcs.collect::<String>());
        }
        let mut chords = Vec::new();
        curve.add_chords(self.view, self.view.size() / SIZE / 10.0, &mut chords);
        crate::shape::polylines(&chords).map(|line| self.polyline(&line)).collect()
    }

    fn strokes(&mut self, paths: Vec<String>, ink: Ink) {
        let (color, width) = ink.pen();
        self.layers += &format!(
            "<g fill=\"none\" stroke=\"{color}\" stroke-width=\"{:.2}\">\n",
            width * self.stroke
        );
        for batch in paths.chunks(200) {
            self.layers += &format!("<path d=\"{}\"/>\n", batch.concat());
        }
        self.layers += "</g>\n";
    }

    /// Draws curves.
    pub fn curves(&mut self, curves: impl IntoIterator<Item = Curve>, ink: Ink) {
        self.strokes(curves.into_iter().map(|curve| self.path(&curve)).collect(), ink);
    }

    /// Draws the outlines of polygons.
    pub fn outlines(&mut self, polygons: impl IntoIterator<Item = Polygon>, ink: Ink) {
        self.strokes(polygons.into_iter().map(|polygon| self.outline(&[polygon])).collect(), ink);
    }

    /// Draws a circle of `space`, as far as it is in view, and its centre.
    pub fn circle<T: Scalar>(&mut self, space: &impl Space<T>, circle: &Circle, ink: Ink) {
        // The circle is a level line of the distance, traced through a grid of this many squares each way.
        const STEPS: usize = 250;
        let site = |picture: Point| Site::<T>::from_f64(space.to_model(picture)).ok();
        let Some(center) = site(circle.center()) else { return };
        let corner = |i: usize, j: usize| {
            let point = [(0, i), (1, j)].map(|(axis, step)| {
                self.view.min[axis]
                    + (self.view.max[axis] - self.view.min[axis])
                        * ((step as f64 + 0.01) / (STEPS as f64 + 0.02))
            });
            let distance = site(point)
                .filter(|_| self.domain.contains(point))
                .map_or(f64::NAN, |site| space.distance(&center, &site));
            (point, distance - circle.radius())
        };
        let grid: Vec<Vec<(Point, f64)>> =
            (0..=STEPS).map(|i| (0..=STEPS).map(|j| corner(i, j)).collect()).collect();
        let squares = (0..STEPS * STEPS).map(|square| {
            let (i, j) = (square / STEPS, square % STEPS);
            let corners =
                [grid[i][j], grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1], grid[i][j]];
            let crossed = corners
                .windows(2)
                .filter(|side| side[0].1 * side[1].1 <= 0.0 && side[0].1 != side[1].1);
            crossed
                .map(|side| {
                    along(
                        side[0].0,
                        minus(side[1].0, side[0].0),
                        side[0].1 / (side[0].1 - side[1].1),
                    )
                })
                .collect::<Vec<_>>()
        });
        self.strokes(
            squares
                .filter(|points| points.len() > 1)
                .map(|points| self.polyline(&points))
                .collect(),
            ink,
        );
        self.dots([circle.center()], ink);
    }

    /// Draws a dot at each point that is in view.
    pub fn dots(&mut self, points: impl IntoIterator<Item = Point>, ink: Ink) {
        let (color, width) = ink.pen();
        let radius = (1.3 * width * self.stroke).max(0.35);
        self.layers += &format!("<g fill=\"{color}\">\n");
        for point in points.into_iter().filter(|&point| self.view.contains(point)) {
            let [x, y] = self.pixel(point);
            self.layers += &format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\"/>\n");
        }
        self.layers += "</g>\n";
    }

    /// Writes text beside points, leaving out any label that would cover an earlier one.
    pub fn labels<'t>(&mut self, labels: impl IntoIterator<Item = (Point, &'t str)>) {
        let mut taken: Vec<Rect> = Vec::new();
        for (point, text) in
            labels.into_iter().filter(|label| self.view.contains(label.0) && !label.1.is_empty())
        {
            let ([x, y], width) = (self.pixel(point), 6.2 * text.chars().count() as f64);
            let left = if x + 4.0 + width > self.size[0] { x - 4.0 - width } else { x + 4.0 };
            let room = Rect { min: [left, y - 13.0], max: [left + width, y - 1.0] };
            if !taken.iter().any(|other| other.meets(room)) {
                taken.push(room);
                self.labels += &format!(
                    "<text x=\"{left:.1}\" y=\"{:.1}\">{}</text>\n",
                    y - 3.0,
                    xml_text(text)
                );
            }
        }
    }
}
