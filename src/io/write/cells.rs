//! Cells as GeoJSON, CSV or WKT.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use super::features::{
    END_OF_COLLECTION, columns, distinct_names, end_with_polygons, start_collection, start_feature,
    wkt,
};
use super::syntax::{CsvFloat, Float, array, csv_field, list};
use crate::cells::{Measures, Owner, Tiling};
use crate::io::Rows;
use crate::shape::Polygon;
use crate::support::progress::Step;
use crate::support::threads;

/// Cells that one thread formats at a time, unless they have very many columns.
const BATCH: usize = 512;

/// A cell with more corners goes straight to the output. Its text is larger than its polygons, and it may
/// border every other cell.
const MANY_CORNERS: usize = 1 << 14;

/// A file format for cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CellFormat {
    /// A `FeatureCollection`. Each feature has the property `site` and its row's other columns, and
    /// a repeat has `duplicate_of`. The input's `crs` and feature ids are kept. A cell of several sites has `sites` instead, and is left out if it is empty.
    GeoJson,
    /// The same properties as columns, and then the column `wkt`.
    Csv,
    /// One geometry a line.
    Wkt,
}

/// Writes one record for each cell, in order. It streams: only a few thousand cells are held at a time.
///
/// # Errors
///
/// If `out` fails.
pub fn write_cells(
    out: impl Write,
    tiling: &Tiling<'_>,
    rows: &Rows,
    format: CellFormat,
) -> io::Result<()> {
    write(out, tiling, rows, None, format)
}

/// The same, with the properties `area` and `neighbors` from the [`Measures`] of the same cells. A cell
/// of several sites also gets its number, as `region`. WKT has no place for properties.
///
/// # Errors
///
/// If `out` fails.
pub fn write_measured_cells(
    out: impl Write,
    tiling: &Tiling<'_>,
    rows: &Rows,
    measures: &Measures,
    format: CellFormat,
) -> io::Result<()> {
    write(out, tiling, rows, Some(measures), format)
}

fn write(
    out: impl Write,
    tiling: &Tiling<'_>,
    rows: &Rows,
    measures: Option<&Measures>,
    format: CellFormat,
) -> io::Result<()> {
    let is_shared = !tiling.is_empty() && matches!(tiling.owner(0), Owner::Inputs(_));
    let no_rows = Rows { crs: rows.crs.clone(), ..Rows::default() };
    let rows = if is_shared { &no_rows } else { rows };
    let mut own = if is_shared { vec!["sites"] } else { vec!["site", "duplicate_of"] };
    if measures.is_some() {
        own.extend(&["region", "area", "neighbors"][usize::from(!is_shared)..]);
    }
    let names = distinct_names(rows, &[&own[..], &["wkt"]].concat());
    let batch = (BATCH * 64 / names.len().max(64)).max(1);
    let first = is_shared.then(|| tiling.iter().position(|polygons| !polygons.is_empty()));
    let writer =
        CellWriter { tiling, rows, measures, names, format, first: first.flatten().unwrap_or(0) };
    let mut out = BufWriter::new(out);
    match format {
        CellFormat::GeoJson => start_collection(&mut out, rows)?,
        CellFormat::Csv => {
            let names =
                own.iter().copied().chain(writer.names.iter().map(String::as_str)).chain(["wkt"]);
            list(&mut out, ["", "\n"], names, csv_field)?;
        }
        CellFormat::Wkt => {}
    }
    let _counting = Step::Writing.begin(tiling.len());
    let format_batch = |start: usize| writer.batch(start..tiling.len().min(start + batch));
    threads::pipeline((0..tiling.len()).step_by(batch), format_batch, |parts| {
        Step::Writing.advance(batch);
        parts?.into_iter().try_for_each(|part| match part {
            Part::Text(text) => out.write_all(&text),
            Part::Large(cell, polygons) => writer.record(&mut out, cell, &polygons),
        })
    })?;
    if format == CellFormat::GeoJson {
        out.write_all(END_OF_COLLECTION)?;
    }
    out.flush()
}

/// Some of a batch.
enum Part {
    Text(Vec<u8>),
    /// A cell that is yet to be formatted.
    Large(usize, Vec<Polygon>),
}

struct CellWriter<'a> {
    tiling: &'a Tiling<'a>,
    rows: &'a Rows,
    measures: Option<&'a Measures>,
    names: Vec<String>,
    format: CellFormat,
    /// The first cell that has a record.
    first: usize,
}

impl CellWriter<'_> {
    fn batch(&self, cells: Range<usize>) -> io::Result<Vec<Part>> {
        let (mut parts, mut text) = (Vec::new(), Vec::with_capacity(512 * cells.len()));
        for (cell, polygons) in cells.clone().zip(self.tiling.range(cells)) {
            let corners: usize = polygons.iter().flat_map(Polygon::rings).map(<[_]>::len).sum();
            if corners > MANY_CORNERS {
                parts.extend([Part::Text(std::mem::take(&mut text)), Part::Large(cell, polygons)]);
            } else {
                self.record(&mut text, cell, &polygons)?;
            }
        }
        parts.push(Part::Text(text));
        Ok(parts)
    }

    fn record(&self, out: &mut impl Write, cell: usize, polygons: &[Polygon]) -> io::Result<()> {
        match self.format {
            _ if polygons.is_empty() && matches!(self.tiling.owner(cell), Owner::Inputs(_)) => {
                Ok(())
            }
            CellFormat::GeoJson => self.feature(out, cell, polygons),
            CellFormat::Csv => self.csv_row(out, cell, polygons),
            CellFormat::Wkt => wkt(out, polygons).and_then(|()| writeln!(out)),
        }
    }

    fn feature(&self, out: &mut impl Write, cell: usize, polygons: &[Polygon]) -> io::Result<()> {
        start_feature(out, cell == self.first, self.rows.ids.get(cell))?;
        match self.tiling.owner(cell) {
            Owner::Input => write!(out, "\"site\":{cell}")?,
            Owner::Repeat(first) => write!(out, "\"site\":{cell},\"duplicate_of\":{first}")?,
            Owner::Inputs(sites) => write!(out, "\"sites\":").and_then(|()| array(out, sites))?,
        }
        if let Some(measures) = self.measures {
            if let Owner::Inputs(_) = self.tiling.owner(cell) {
                write!(out, ",\"region\":{cell}")?;
            }
            let area = measures.areas().get(cell).copied().unwrap_or(f64::NAN);
            write!(out, ",\"area\":{},\"neighbors\":", Float(area))?;
            array(out, measures.neighbors(cell))?;
        }
        columns(out, self.rows, &self.names, cell)?;
        end_with_polygons(out, polygons)
    }

    fn csv_row(&self, out: &mut impl Write, cell: usize, polygons: &[Polygon]) -> io::Result<()> {
        match self.tiling.owner(cell) {
            Owner::Input => write!(out, "{cell},")?,
            Owner::Repeat(first) => write!(out, "{cell},{first}")?,
            Owner::Inputs(sites) => {
                write!(out, "{}", sites.iter().map(u32::to_string).collect::<Vec<_>>().join(" "))?
            }
        }
        if let Some(measures) = self.measures {
            if let Owner::Inputs(_) = self.tiling.owner(cell) {
                write!(out, ",{cell}")?;
            }
            let area = measures.areas().get(cell).copied().unwrap_or(f64::NAN);
            let neighbors: Vec<String> =
                measures.neighbors(cell).map(|other| other.to_string()).collect();
            write!(out, ",{},{}", CsvFloat(area), neighbors.join(" "))?;
        }
        for column in &self.rows.columns {
            out.write_all(b",")?;
            csv_field(out, column.values.get(cell))?;
        }
        out.write_all(b",\"")?;
        wkt(out, polygons)?;
        writeln!(out, "\"")
    }
}
