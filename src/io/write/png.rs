//! Pictures as pixels.

use std::io::{self, Write};

use resvg::{tiny_skia, usvg};

use super::Picture;

/// Pixels for each unit of the SVG.
const SCALE: f32 = 1.5;

/// The first of these that is installed is used for text, or else any font at all.
const FONTS: [&str; 6] =
    ["Arial", "Helvetica", "Liberation Sans", "Noto Sans", "DejaVu Sans", "Segoe UI"];

impl Picture {
    /// Writes the picture as PNG, about 1700 pixels on its longer side. Needs the feature `png`.
    ///
    /// Text is set in the system's fonts, and is missing if there are none.
    ///
    /// # Errors
    ///
    /// If `out` fails, or the picture has more than a million shapes.
    pub fn write_png(&self, mut out: impl Write) -> io::Result<()> {
        let (mut svg, mut fonts) = (Vec::new(), usvg::fontdb::Database::new());
        self.write_svg(&mut svg)?;
        fonts.load_system_fonts();
        let families =
            || fonts.faces().flat_map(|face| &face.families).map(|family| family.0.clone());
        let family = FONTS
            .iter()
            .find_map(|wanted| families().find(|family| family == wanted))
            .or_else(|| families().next());
        fonts.set_sans_serif_family(family.unwrap_or_default());
        let fonts = usvg::FontdbResolver::new(|| fonts);
        let resolvers = usvg::Resolvers { font: &fonts, ..usvg::Resolvers::default() };
        let tree = usvg::Tree::from_data(&svg, &usvg::Options::default(), &resolvers)
            .map_err(|error| io::Error::other(format!("{error}; write SVG instead")))?;
        let [width, height] =
            [tree.size().width(), tree.size().height()].map(|side| (SCALE * side) as u32);
        let mut pixels = tiny_skia::Pixmap::new(width, height)
            .ok_or_else(|| io::Error::other("the picture has no size"))?;
        resvg::render(&tree, tiny_skia::Transform::from_scale(SCALE, SCALE), &mut pixels.as_mut());
        out.write_all(&pixels.encode_png().map_err(io::Error::other)?)?;
        out.flush()
    }
}
