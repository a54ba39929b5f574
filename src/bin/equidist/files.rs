//! Opening inputs, and replacing outputs only once they are whole.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use clap::ValueEnum;
use equidist::Clip;
use equidist::io::{Picture, ReadOptions, Readable, Rows, read_points, read_polygons};

use crate::args::{Decimal, Format, Output, Region, Syntax};
use crate::failure::Failure;
use crate::progress;

pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    progress::stage(format_args!("reading {}", path.display()));
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Failure::in_file(path, error))?))
}

impl Syntax {
    /// Reads points, preferring columns called `names`.
    pub fn read<T: Readable, const N: usize>(
        &self,
        path: &Path,
        names: [&str; N],
    ) -> Result<(Vec<[T; N]>, Rows), Failure> {
        if let Some(columns) = self.columns.as_ref().filter(|columns| columns.len() != N) {
            return Err(Failure::Usage(format!(
                "--columns is {}, but must name {N} columns",
                columns.join(",")
            )));
        }
        let (points, rows) = read_points(open(path)?, &self.options().expecting(names))
            .map_err(|error| Failure::in_file(path, error))?;
        pass_on_notes(path, &rows);
        progress::stage(format_args!("working on {} points", points.len()));
        Ok((points, rows))
    }

    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        if let Some(columns) = &self.columns {
            options = options.columns(columns);
        }
        if let Some(delimiter) = self.delimiter {
            options = options.delimiter(delimiter);
        }
        if let Some(mark) = self.decimal {
            options = options.decimal_comma(mark == Decimal::Comma);
        }
        if let Some(label) = &self.encoding {
            options = options.encoding(label);
        }
        options
    }
}

pub fn pass_on_notes(path: &Path, rows: &Rows) {
    rows.notes().for_each(|note| progress::say(format_args!("note: {}: {note}", path.display())));
}

impl Region {
    pub fn is_outline(&self) -> bool {
        self.clip.as_deref().is_some_and(|text| text == "-" || Path::new(text).exists())
    }

    pub fn clip(&self) -> Result<Clip, Failure> {
        let clip = self.clip.as_deref().map_or(Ok(Clip::default()), |text| {
            let path = Path::new(text);
            match text
                .split(',')
                .map(|part| part.trim().parse())
                .collect::<Result<Vec<f64>, _>>()
                .as_deref()
            {
                Ok(&[x0, y0, x1, y1]) => Ok(Clip::rectangle([x0, y0], [x1, y1])?),
                _ if text.contains(',') && !path.exists() => Err(Failure::Usage(format!(
                    "--clip is {text}, but must be four numbers, X0,Y0,X1,Y1, or a file"
                ))),
                _ => {
                    let polygons = read_polygons(open(path)?, &ReadOptions::default())
                        .map_err(|error| Failure::in_file(path, error))?;
                    Clip::polygons(polygons).map_err(|error| Failure::in_file(path, error))
                }
            }
        })?;
        Ok(self.tolerance.into_iter().fold(clip, Clip::tolerance))
    }
}

impl Format {
    fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }

    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png)
    }
}

impl Output {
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
            .map(|name| name.to_string_lossy().to_lowercase());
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
            Some(path) => replace(path, content),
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

/// Writes beside `path` and then renames, so that a failure leaves the old file as it was.
fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced, only written to.
        return content(&mut File::create(path)?);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".equidist-")
        .make_in(folder, |path| File::create_new(path))?;
    content(draft.as_file_mut())?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(&path).map(drop).map_err(|failed| failed.error)
}
