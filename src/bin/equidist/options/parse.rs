//! Opening and reading input files.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use clap::builder::BoolishValueParser;
use clap::{Args, ValueEnum};
use equidist::io::{ReadOptions, Readable, Rows, read_points};

use crate::failure::Failure;
use crate::progress;

/// How to read a file of points.
#[derive(Args, Clone)]
#[command(next_help_heading = "Reading")]
pub struct ParseOptions {
    /// Read each coordinate as the rational that is written (0.1, 1/3), not as the nearest float
    #[arg(long)]
    pub exact: bool,

    /// The columns with the coordinates, by name or by position from 1
    #[arg(long, value_name = "X,Y", value_delimiter = ',')]
    pub columns: Option<Vec<String>>,

    /// What is between fields: one character, "tab" or "space" [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    pub delimiter: Option<u8>,

    /// The decimal mark [default: detected]
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<Decimal>,

    /// Whether the first row of numbers is a header, as a data frame's 0,1,2 is [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    pub header: Option<bool>,

    /// The text's encoding, such as windows-1251 or shift_jis [default: detected]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Decimal {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] if !byte.is_ascii_alphanumeric() && !b"\"\n\r".contains(&byte) => Ok(byte),
        _ => Err("it must be one ASCII punctuation mark, \"tab\" or \"space\""),
    }
}

pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    progress::stage(format_args!("reading {}", path.display()));
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Failure::in_file(path, error))?))
}

impl ParseOptions {
    /// Reads points, preferring columns called `names`. The job will ask for the columns that are `attributes`.
    pub fn read<T: Readable, const N: usize>(
        &self,
        path: &Path,
        names: [&str; N],
        attributes: &[&str],
    ) -> Result<(Vec<[T; N]>, Rows), Failure> {
        if let Some(columns) = self.columns.as_ref().filter(|columns| columns.len() != N) {
            return Err(Failure::Usage(format!(
                "--columns is {}, but must name {N} columns",
                columns.join(",")
            )));
        }
        let (points, rows) = read_points(
            open(path)?,
            &self.options().expecting(names).attributes(attributes.iter().copied()),
        )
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
        if let Some(is_header) = self.header {
            options = options.numeric_header(is_header);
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

/// Checks that the file at `path`, with its `own` rows, is in the coordinate system of the `input`.
pub fn check_crs(input: &Rows, path: &Path, own: &Rows) -> Result<(), Failure> {
    let note = input.check_crs(own).map_err(|error| Failure::in_file(path, error))?;
    note.into_iter()
        .for_each(|note| progress::say(format_args!("note: {}: {note}", path.display())));
    Ok(())
}
