//! Pictures as pixels.

use std::collections::HashMap;
use std::io::{self, Write};

use ab_glyph::{Font, FontRef, ScaleFont};
use fontdb::{Database, Family, ID, Query, Weight};

use super::Picture;
use super::canvas::Canvas;
use super::decorations::MARGIN;
use super::layer::{Color, Join, Layer, Style, Text};
use crate::shape::{Accuracy, Point, Rect, sides};

/// Pixels for each unit of the SVG.
const SCALE: f64 = 1.5;

/// The first of these that is installed is used for text. Any other font may supply what it lacks.
const FONTS: [&str; 6] =
    ["Arial", "Helvetica", "Liberation Sans", "Noto Sans", "DejaVu Sans", "Segoe UI"];

fn on_canvas(point: Point) -> Point {
    point.map(|x| SCALE * (x + MARGIN))
}

impl Picture {
    /// Writes the picture as PNG, about 1700 pixels on its longer side. Needs the feature `png`.
    ///
    /// Text is set in the system's fonts, and is missing if there are none. It is set a character at a time from
    /// left to right, so for scripts that need more, write SVG.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_png(&self, mut out: impl Write) -> io::Result<()> {
        out.write_all(&self.png().map_err(io::Error::other)?)?;
        out.flush()
    }

    fn png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let mut canvas = Canvas::new(self.sheet_size().map(|side| (SCALE * side) as usize));
        let drawing = [0, 1]
            .map(|i| on_canvas([0.0; 2])[i] as usize..on_canvas(self.size)[i].ceil() as usize);
        let (whole, mut fonts) = (std::mem::replace(&mut canvas.window, drawing), Fonts::default());
        self.layers.iter().for_each(|layer| paint(&mut canvas, layer, &mut fonts));
        canvas.window = whole;
        self.sheet().iter().for_each(|layer| paint(&mut canvas, layer, &mut fonts));

        let mut bytes = Vec::new();
        let mut encoder =
            png::Encoder::new(&mut bytes, canvas.size[0] as u32, canvas.size[1] as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(canvas.pixels.as_flattened())?;
        writer.finish()?;
        Ok(bytes)
    }
}

fn paint(canvas: &mut Canvas, layer: &Layer, fonts: &mut Fonts) {
    match layer {
        Layer::Fills(paths, areas) => {
            let mut rings = paths.iter();
            for &(color, count) in areas {
                let sides = rings.by_ref().take(count).flat_map(|ring| sides(ring.0));
                canvas.fill(sides.map(|side| side.map(on_canvas)), color);
            }
        }
        Layer::Strokes(paths, color, width) => {
            let sheet =
                Rect { min: [-MARGIN; 2], max: canvas.size.map(|side| side as f64 / SCALE) };
            let (accuracy, width, mut chords) =
                (Accuracy::new(sheet, 0.1), SCALE * width, Vec::new());
            for (points, join) in paths.iter() {
                match (join.arc(points), join) {
                    (Some(arc), _) => arc.add_chords(&accuracy, &mut chords),
                    (None, Join::Closed) => chords.extend(sides(points)),
                    (None, _) => chords.extend(points.windows(2).map(|pair| [pair[0], pair[1]])),
                }
                for chord in chords.drain(..).map(|chord| chord.map(on_canvas)) {
                    canvas.stroke(chord, *color, width);
                    // The corners of a thin line need no rounding.
                    if width > 1.5 {
                        chord
                            .into_iter()
                            .for_each(|end| canvas.dot(end, *color, width / 2.0 - 0.25));
                    }
                }
            }
        }
        Layer::Pixels(colors, columns, size) => {
            let [across, down] = canvas.window.clone();
            for (x, y) in down.flat_map(|y| across.clone().map(move |x| (x, y))) {
                let [column, row] = [(0, x), (1, y)]
                    .map(|(i, at)| (((at as f64 + 0.5) / SCALE - MARGIN) / size[i]) as usize);
                if let Some(&color) = colors.get(row * columns + column.min(columns - 1)) {
                    canvas.blend([x, y], color, 1.0);
                }
            }
        }
        Layer::Dots(centers, color, radius) => {
            centers
                .iter()
                .for_each(|&center| canvas.dot(on_canvas(center), *color, SCALE * radius));
        }
        Layer::Texts(texts, color, size) => {
            texts.iter().for_each(|text| fonts.write(canvas, text, *color, SCALE * size));
        }
    }
}

/// The system's fonts, loaded on first use, and which of them has each character, plain or bold.
#[derive(Default)]
struct Fonts {
    database: Option<Database>,
    faces: HashMap<(char, bool), Option<ID>>,
    files: HashMap<ID, Option<(Vec<u8>, u32)>>,
}

impl Fonts {
    fn font(&mut self, character: char, is_bold: bool) -> Option<FontRef<'_>> {
        let database = self.database.get_or_insert_with(|| {
            let mut database = Database::new();
            database.load_system_fonts();
            database
        });
        let face = (*self.faces.entry((character, is_bold)).or_insert_with(|| {
            let weight = if is_bold { Weight::BOLD } else { Weight::NORMAL };
            let best = database.query(&Query {
                families: &FONTS.map(Family::Name),
                weight,
                ..Query::default()
            });
            let has_glyph = |data: &[u8], index| {
                FontRef::try_from_slice_and_index(data, index)
                    .is_ok_and(|font| font.glyph_id(character).0 != 0)
            };
            let mut faces = best.into_iter().chain(database.faces().map(|face| face.id));
            faces.find(|&face| database.with_face_data(face, has_glyph) == Some(true)).or(best)
        }))?;
        let load = || database.with_face_data(face, |data, index| (data.to_vec(), index));
        let (data, index) = self.files.entry(face).or_insert_with(load).as_ref()?;
        FontRef::try_from_slice_and_index(data, *index).ok()
    }

    fn write(
        &mut self,
        canvas: &mut Canvas,
        Text { place, text, style }: &Text,
        color: Color,
        size: f64,
    ) {
        let (mut glyphs, mut width) = (Vec::new(), 0.0);
        for character in text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
            let Some(font) = self.font(character, *style == Style::Bold) else { continue };
            let scale =
                size as f32 * font.height_unscaled() / font.units_per_em().unwrap_or(1000.0);
            let glyph = font.glyph_id(character).with_scale_and_position(scale, [width, 0.0]);
            width += font.as_scaled(scale).h_advance(glyph.id);
            glyphs.extend(font.outline_glyph(glyph));
        }
        let is_centered = matches!(style, Style::Centered | Style::Upwards);
        let (start, [x, y]) =
            (if is_centered { -(width / 2.0).round() } else { 0.0 }, on_canvas(*place));
        for glyph in glyphs {
            let corner = glyph.px_bounds().min;
            glyph.draw(|i, j, coverage| {
                let (on, down) =
                    (f64::from(start + corner.x + i as f32), f64::from(corner.y + j as f32));
                let pixel =
                    if *style == Style::Upwards { [x + down, y - on] } else { [x + on, y + down] };
                if pixel[0] >= 0.0 && pixel[1] >= 0.0 {
                    canvas.blend(pixel.map(|v| v as usize), color, coverage.into());
                }
            });
        }
    }
}
