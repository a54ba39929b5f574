//! Pictures as SVG.

use std::f64::consts::PI;
use std::io::{self, BufWriter, Write};

use super::Picture;
use super::decorations::MARGIN;
use super::layer::{Color, Join, Layer, Style, Text};
use super::syntax::{Float, xml_text};
use crate::shape::Point;

/// So many lines share one element.
const BATCH: usize = 200;

fn hex([red, green, blue]: Color) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn write_path(out: &mut dyn Write, (points, join): (&[Point], Join)) -> io::Result<()> {
    let rounded = |point: Point| point.map(|x| Float((x * 100.0).round() / 100.0));
    let arc = join.arc(points).and_then(|arc| Some((arc.as_arc()?, arc.arc_middle()?)));
    for (i, &point) in points.iter().enumerate() {
        let [x, y] = rounded(point);
        let Some((([width, height], turn), middle)) = arc.filter(|_| i > 0) else {
            write!(out, "{}{x} {y}", if i == 0 { "M" } else { " " })?;
            continue;
        };
        // Next to a half circle the centre hangs on the radius's last digit, so go by halves.
        for [x, y] in (turn.abs() > PI / 2.0).then(|| rounded(middle)).into_iter().chain([[x, y]]) {
            write!(out, "A{width:.3} {height:.3} 0 0 {} {x} {y}", u8::from(turn > 0.0))?;
        }
    }
    out.write_all(if matches!(join, Join::Closed) { b"Z" } else { b"" })
}

fn write_layer(out: &mut dyn Write, layer: &Layer) -> io::Result<()> {
    match layer {
        Layer::Fills(paths, areas) => {
            let mut rings = paths.iter();
            for &(color, count) in areas {
                write!(out, "<path d=\"")?;
                rings.by_ref().take(count).try_for_each(|ring| write_path(out, ring))?;
                writeln!(out, "\" fill=\"{}\"/>", hex(color))?;
            }
            return Ok(());
        }
        Layer::Strokes(paths, color, width) => {
            writeln!(
                out,
                "<g fill=\"none\" stroke=\"{}\" stroke-width=\"{width:.2}\">",
                hex(*color)
            )?;
            let mut paths = paths.iter().peekable();
            while paths.peek().is_some() {
                write!(out, "<path d=\"")?;
                paths.by_ref().take(BATCH).try_for_each(|path| write_path(out, path))?;
                writeln!(out, "\"/>")?;
            }
        }
        Layer::Pixels(colors, columns, [width, height]) => {
            writeln!(
                out,
                "<g transform=\"scale({width} {height})\" shape-rendering=\"crispEdges\">"
            )?;
            for (row, colors) in colors.chunks(*columns).enumerate() {
                let mut column = 0;
                for run in colors.chunk_by(|a, b| a == b) {
                    if run[0] != [255; 3] {
                        writeln!(
                            out,
                            "<path d=\"M{column} {row}h{}v1H{column}\" fill=\"{}\"/>",
                            run.len(),
                            hex(run[0])
                        )?;
                    }
                    column += run.len();
                }
            }
        }
        Layer::Dots(centers, color, radius) => {
            writeln!(out, "<g fill=\"{}\">", hex(*color))?;
            for [x, y] in centers {
                writeln!(out, "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\"/>")?;
            }
        }
        Layer::Texts(texts, color, size) => {
            writeln!(out, "<g font-size=\"{size}\" fill=\"{}\">", hex(*color))?;
            for Text { place: [x, y], text, style } in texts {
                let place = format!("x=\"{x:.1}\" y=\"{y:.1}\"");
                let attributes = match style {
                    Style::Plain => place,
                    Style::Bold => place + " font-weight=\"bold\"",
                    Style::Centered => place + " text-anchor=\"middle\"",
                    Style::Upwards => {
                        format!(
                            "transform=\"translate({x:.1} {y:.1}) rotate(-90)\" text-anchor=\"middle\""
                        )
                    }
                };
                writeln!(out, "<text {attributes}>{}</text>", xml_text(text))?;
            }
        }
    }
    writeln!(out, "</g>")
}

impl Picture {
    /// Writes the picture as SVG.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, mut out: impl Write) -> io::Result<()> {
        self.svg(&mut out)
    }

    fn svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let (out, [width, height]) = (&mut BufWriter::new(out), self.size);
        let [outer_width, outer_height] = self.sheet_size();
        let outer = format!("width=\"{outer_width}\" height=\"{outer_height}\"");
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {outer} viewBox=\"-{MARGIN} -{MARGIN} {outer_width} {outer_height}\" font-family=\"sans-serif\">\n\
             <rect x=\"-{MARGIN}\" y=\"-{MARGIN}\" {outer} fill=\"#fff\"/>\n\
             <clipPath id=\"view\"><rect width=\"{width:.2}\" height=\"{height:.2}\"/></clipPath>\n\
             <g clip-path=\"url(#view)\" stroke-linejoin=\"round\" stroke-linecap=\"round\" fill-rule=\"evenodd\">"
        )?;
        self.layers.iter().try_for_each(|layer| write_layer(out, layer))?;
        writeln!(out, "</g>")?;
        self.sheet().iter().try_for_each(|layer| write_layer(out, layer))?;
        writeln!(out, "</svg>")?;
        out.flush()
    }
}
