//! Pictures, built up layer by layer.

use super::Colors;
use super::layer::{Color, Join, Layer, Paths, Style, Text};
use crate::shape::vector::{along, minus};
use crate::shape::{Accuracy, Curve, Domain, Point, Polygon, Rect};
use crate::{Circle, Clip, Error, Grid, Interpolator, Scalar, Site, Space, Tiling, Voronoi};

/// The longer side of the drawing, in pixels.
const SIZE: f64 = 1000.0;

/// What a line or a dot stands for, which decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(alias = "style")]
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
    fn look(self) -> (Color, f64) {
        match self {
            Self::Border => ([0x3d, 0x46, 0x54], 1.0),
            Self::Input => ([0x14, 0x18, 0x1f], 1.6),
            Self::Overlay => ([0x2f, 0x6f, 0xd0], 0.7),
            Self::Highlight => ([0xd4, 0x2e, 0x2e], 1.8),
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
    pub(super) layers: Vec<Layer>,
    pub(super) labels: Vec<Text>,
    pub(super) legend: Vec<(String, Color)>,
    pub(super) title: String,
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

    /// An empty picture of the plane round some points.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let bounds = Rect::around(points);
        let view = bounds.grown([bounds.size() / 20.0; 2]).intersection(Rect::DRAWABLE);
        Self::empty(
            Domain::PLANE,
            if bounds != Rect::EMPTY && view.has_area() { view } else { Domain::UNIT_DISK.bounds },
            1,
        )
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
            layers: Vec::new(),
            labels: Vec::new(),
            legend: Vec::new(),
            title: String::new(),
        }
    }

    /// The cells of `tiling`, filled but without borders.
    pub fn of(tiling: &Tiling<'_>, colors: &Colors) -> Self {
        let mut picture = Self::blank(tiling);
        // Cells come in the order in which they are quickest to draw.
        let fills = tiling.fold_blocks(&|(paths, areas): &mut (Paths, Vec<_>), cell, polygons| {
            let rings = polygons.iter().flat_map(Polygon::rings);
            areas.push((
                colors.fill(cell),
                rings.map(|ring| picture.add(paths, ring, Join::Closed)).count(),
            ));
        });
        picture.layers.extend(fills.into_iter().map(|(paths, areas)| Layer::Fills(paths, areas)));
        Self { legend: colors.legend.clone(), title: colors.title.clone(), ..picture }
    }

    /// A function's values on a `grid`, in colours, with a scale under this `title`. A grid that is finer than the picture is
    /// made coarser.
    ///
    /// # Errors
    ///
    /// As for [`Clip::rectangle`], on the grid's bounds.
    pub fn raster<T: Scalar>(
        function: &Interpolator<'_, T>,
        grid: &Grid,
        title: &str,
    ) -> Result<Self, Error> {
        let [min, max] = grid.bounds();
        let mut picture = Self::new(Domain::PLANE, min, max)?;
        let grid = Grid::new(min, max, grid.cell().max(picture.view.size() / SIZE))?;
        let values = function.raster(&grid)?;
        let colors = Colors::by_number(&values);
        let pixels = values
            .iter()
            .enumerate()
            .map(|(i, value)| if value.is_nan() { [255; 3] } else { colors.fill(i) });
        picture.layers.push(Layer::Pixels(
            pixels.collect(),
            grid.columns(),
            picture.scaled([grid.cell(); 2]),
        ));
        let legend =
            if values.iter().all(|value| value.is_nan()) { Vec::new() } else { colors.legend };
        Ok(Self { legend, title: title.into(), ..picture })
    }

    /// Fills polygons with one light colour.
    pub fn areas<'p>(&mut self, polygons: impl IntoIterator<Item = &'p Polygon>) {
        let (mut paths, color) = (Paths::default(), Colors::default().fill(0));
        let areas = polygons.into_iter().map(|polygon| {
            (color, polygon.rings().map(|ring| self.add(&mut paths, ring, Join::Closed)).count())
        });
        let areas = areas.collect();
        self.layers.push(Layer::Fills(paths, areas));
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

    fn add(&self, paths: &mut Paths, points: &[Point], join: Join) {
        paths.push(points.iter().map(|&point| self.pixel(point)), join);
    }

    fn strokes(&mut self, paths: Paths, ink: Ink) {
        let (color, width) = ink.look();
        self.layers.push(Layer::Strokes(paths, color, width * self.stroke));
    }

    /// Draws curves.
    pub fn curves(&mut self, curves: impl IntoIterator<Item = Curve>, ink: Ink) {
        self.add_curves(&mut curves.into_iter(), ink);
    }

    /// A true arc where the curve is one and a renderer's floats can hold it, and otherwise chords.
    fn add_curves(&mut self, curves: &mut dyn Iterator<Item = Curve>, ink: Ink) {
        let (mut paths, mut chords) = (Paths::default(), Vec::new());
        let accuracy = Accuracy::new(self.view, self.view.size() / SIZE / 10.0);
        for curve in curves {
            if let (Some((radii, turn)), [Some(from), Some(to)]) = (curve.as_arc(), curve.ends())
                && let [width, height] = self.scaled(radii)
                && width.max(height) < 100.0 * SIZE
            {
                let arc = Join::Arc { bulge: -(turn / 4.0).tan(), aspect: width / height };
                self.add(&mut paths, &[from, to], arc);
                continue;
            }
            chords.clear();
            curve.add_chords(&accuracy, &mut chords);
            for run in chords.chunk_by(|one, next| one[1] == next[0]) {
                let points = [run[0][0]].into_iter().chain(run.iter().map(|chord| chord[1]));
                paths.push(points.map(|point| self.pixel(point)), Join::Open);
            }
        }
        self.strokes(paths, ink);
    }

    /// Draws the outlines of polygons.
    pub fn outlines(&mut self, polygons: impl IntoIterator<Item = Polygon>, ink: Ink) {
        let mut paths = Paths::default();
        for polygon in polygons {
            polygon.rings().for_each(|ring| self.add(&mut paths, ring, Join::Closed));
        }
        self.strokes(paths, ink);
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
                .map_or(f64::NAN, |site| space.distance(&site, &center));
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
        let mut paths = Paths::default();
        squares
            .filter(|points| points.len() > 1)
            .for_each(|points| self.add(&mut paths, &points, Join::Open));
        self.strokes(paths, ink);
        self.dots([circle.center()], ink);
    }

    /// Draws a dot at each point that is in view.
    pub fn dots(&mut self, points: impl IntoIterator<Item = Point>, ink: Ink) {
        let (color, width) = ink.look();
        let radius = (1.3 * width * self.stroke).max(0.35);
        let centers = points.into_iter().filter(|&point| self.view.contains(point));
        let centers = centers.map(|point| self.pixel(point)).collect();
        self.layers.push(Layer::Dots(centers, color, radius));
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
                self.labels.push(Text {
                    place: [left, y - 3.0],
                    text: text.into(),
                    style: Style::Plain,
                });
            }
        }
    }
}
