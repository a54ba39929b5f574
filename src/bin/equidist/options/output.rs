//! Choosing a format, and writing the result.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use equidist::io::{CellFormat, Picture, Rows, write_cells, write_measured_cells};
use equidist::{Measures, Tiling};

use crate::failure::Failure;
use crate::{destination, progress};

/// Where a result goes.
#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct Output {
    /// The file to write, whose extension picks the format [default: standard output]
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    pub path: Option<PathBuf>,

    /// One of the formats that the job writes, whatever the extension; "summary" does the whole job but prints only counts
    #[arg(long)]
    pub format: Option<Format>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Geojson,
    Json,
    Csv,
    Wkt,
    Obj,
    Stl,
    Node,
    Ele,
    Msh,
    #[value(alias = "tiff")]
    Tif,
    Npy,
    Svg,
    Png,
    Summary,
}

pub const CELL_FORMATS: [Format; 4] = [Format::Geojson, Format::Json, Format::Csv, Format::Wkt];

impl Format {
    fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }

    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png)
    }
}

impl Output {
    pub fn write_cells(
        &self,
        format: Format,
        tiling: &Tiling<'_>,
        rows: &Rows,
        measures: Option<&Measures>,
    ) -> Result<(), Failure> {
        let format = match format {
            Format::Csv => CellFormat::Csv,
            Format::Wkt => CellFormat::Wkt,
            _ => CellFormat::GeoJson,
        };
        self.write(|out| match measures {
            Some(measures) => write_measured_cells(out, tiling, rows, measures, format),
            None => write_cells(out, tiling, rows, format),
        })
    }

    /// The format that was asked for, which must be one of a job's own, a picture or a summary. The
    /// first of its own is the default.
    pub fn format(&self, own: &[Format]) -> Result<Format, Failure> {
        self.choose(&[own, &[Format::Svg, Format::Png, Format::Summary]].concat())
    }

    /// The format that was asked for, or else the first that is `allowed`.
    pub fn choose(&self, allowed: &[Format]) -> Result<Format, Failure> {
        let extension = self
            .path
            .as_deref()
            .and_then(Path::extension)
            .map(|name| name.to_string_lossy().to_lowercase().replace("tiff", "tif"));
        let Some(asked) = self.format.map(Format::name).or(extension) else {
            return Ok(allowed[0]);
        };
        allowed.iter().copied().find(|format| format.name() == asked).ok_or_else(|| {
            let names: Vec<String> = allowed.iter().copied().map(Format::name).collect();
            Failure::Usage(format!(
                "the format is {asked}, but this job writes {}; choose with --format",
                names.join(", ")
            ))
        })
    }

    pub fn write(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        progress::stage("writing");
        let path = self.path.as_deref().filter(|&path| path != Path::new("-"));
        let outcome = match path {
            Some(path) => destination::write(path, content),
            None => {
                if io::stdout().is_terminal() {
                    progress::finish();
                }
                let mut out = io::stdout().lock();
                content(&mut out).and_then(|()| out.flush())
            }
        };
        outcome.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::in_file(
                path.unwrap_or(Path::new("standard output")),
                format_args!("cannot write: {error}"),
            ),
        })
    }

    pub fn write_picture(&self, picture: &Picture) -> Result<(), Failure> {
        let is_png = self.format(&[])? == Format::Png;
        self.write(|out| if is_png { picture.write_png(out) } else { picture.write_svg(out) })
    }

    pub fn write_summary(&self, summary: &[(&str, f64)]) -> Result<(), Failure> {
        self.write(|out| equidist::io::write_summary(out, summary))
    }
}
