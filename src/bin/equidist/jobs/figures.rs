//! The job `figures`.

use clap::Args;
use equidist::io::{Ink, read_figures};
use equidist::{Figure, FigureDiagram};

use crate::failure::Failure;
use crate::options::{CELL_FORMATS, CommonOptions, Format, open, pass_on_notes};
use crate::progress;

#[derive(Args)]
#[command(
    after_help = "The input is GeoJSON or WKT. Samples are floats, so --exact does not apply.\n\nExamples:\n  equidist figures roads.geojson -o roads.svg\n  equidist figures coasts.geojson --space sphere --spacing 0.25 -o seas.geojson"
)]
pub struct FiguresJob {
    /// The most that samples may be apart; a border errs by up to half of it [default: 1/2000 of the figures' extent]
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    spacing: Option<f64>,
    #[command(flatten)]
    pub common: CommonOptions,
}

impl FiguresJob {
    pub fn run(&self) -> Result<(), Failure> {
        let CommonOptions { input, output, drawing, .. } = &self.common;
        if input.parse.exact {
            return Err(Failure::Usage(
                "this job computes its sites in floats, so --exact does not apply".into(),
            ));
        }
        let (setup, path) = (self.common.resolve(&CELL_FORMATS, true)?, &input.file);
        let (format, clip) = (setup.format, &setup.clip);
        if input.parse.columns.is_some() {
            return Err(Failure::Usage(
                "figures come from GeoJSON or WKT, so --columns does not apply".into(),
            ));
        }
        let (figures, rows) =
            read_figures(open(path)?, &input.parse.options().repair_for(input.domain()))
                .map_err(|error| Failure::in_file(path, error))?;
        pass_on_notes(path, &rows);
        setup.check_crs(&rows)?;
        progress::stage(format_args!("working on {} figures", figures.len()));
        let spacing = self.spacing.unwrap_or_else(|| Figure::default_spacing(&figures));
        let diagram = FigureDiagram::new(input.space().space(), &figures, spacing)
            .map_err(|error| input.explain(&rows, error))?;
        progress::stage("joining cells");
        let tiling = diagram.tiling(clip)?;
        if format == Format::Summary {
            let samples = diagram.samples().len() as f64;
            return output.write_summary(&[
                ("figures", diagram.len() as f64),
                ("spacing", spacing),
                ("samples", samples),
                ("area", tiling.area()),
            ]);
        } else if !format.is_picture() {
            return output.write_cells(format, &tiling, &rows, None);
        }
        let mut picture = drawing.cells(&tiling, &rows)?;
        picture.outlines(tiling.iter().flatten(), Ink::Overlay);
        picture.curves(diagram.outlines(), Ink::Input);
        // Each figure is labelled at its first sample, and one that has no other gets a dot.
        let (mut anchors, mut counts) =
            (vec![[f64::NAN; 2]; diagram.len()], vec![0; diagram.len()]);
        for (figure, cell) in
            diagram.samples().cells().filter_map(|cell| Some((diagram.figure_of(cell.id())?, cell)))
        {
            counts[figure] += 1;
            if counts[figure] == 1 {
                anchors[figure] = cell.position();
            }
        }
        picture.dots(
            anchors.iter().zip(counts).filter(|anchor| anchor.1 == 1).map(|anchor| *anchor.0),
            Ink::Input,
        );
        drawing.label(&mut picture, &anchors, &rows)?;
        output.write_picture(&picture)
    }
}
