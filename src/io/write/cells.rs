//! Cells as GeoJSON, CSV or WKT.

use std::io::{self, Write};

use super::syntax::{ARRAY, Float, array, csv_field, json_string, list};
use crate::io::Rows;
use crate::shape::Polygon;
use crate::threads;
use crate::tiling::{Owner, Tiling};

/// Cells that one thread formats at a time, and how many such batches are held at once.
const BATCH: usize = 512;
const BATCHES: usize = 16;

/// A file format for cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CellFormat {
    /// A `FeatureCollection`. Each feature has the property `site` and its row's other columns, and
    /// a repeat has `duplicate_of`. A cell of several sites has `sites` instead, and is left out if it is empty.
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
    mut out: impl Write,
    tiling: &Tiling<'_>,
    rows: &Rows,
    format: CellFormat,
) -> io::Result<()> {
    let is_shared = !tiling.is_empty() && matches!(tiling.owner(0), Owner::Inputs(_));
    let no_rows = Rows::default();
    let rows = if is_shared { &no_rows } else { rows };
    let writer =
        CellWriter { tiling, rows, names: distinct_names(rows, &["site", "duplicate_of", "wkt"]) };
    match format {
        CellFormat::GeoJson => out.write_all(b"{\"type\":\"FeatureCollection\",\"features\":[")?,
        CellFormat::Csv => {
            let own: &[&str] = if is_shared { &["sites"] } else { &["site", "duplicate_of"] };
            let names =
                own.iter().copied().chain(writer.names.iter().map(String::as_str)).chain(["wkt"]);
            list(&mut out, ["", "\n"], names, csv_field)?;
        }
        CellFormat::Wkt => {}
    }
    // Every feature comes with a comma before it, which the first must lose.
    let mut skipped = usize::from(format == CellFormat::GeoJson);
    for start in (0..tiling.len()).step_by(BATCH * BATCHES) {
        let starts = (start..tiling.len()).step_by(BATCH).take(BATCHES).collect();
        for batch in threads::map(starts, |start| writer.batch(start, format)) {
            if let Some(bytes) = batch?.get(skipped..) {
                out.write_all(bytes)?;
                skipped = 0;
            }
        }
    }
    if format == CellFormat::GeoJson {
        out.write_all(b"\n]}\n")?;
    }
    out.flush()
}

/// The columns' names, with an underscore added to any that is taken.
pub(super) fn distinct_names(rows: &Rows, reserved: &[&str]) -> Vec<String> {
    let mut taken: std::collections::HashSet<String> =
        reserved.iter().map(|&name| name.into()).collect();
    let names = rows.columns.iter().map(|column| {
        let numbered = (2..).map(|count| format!("{}_{count}", column.name));
        [column.name.clone()]
            .into_iter()
            .chain(numbered)
            .find(|name| taken.insert(name.clone()))
            .unwrap_or_default()
    });
    names.collect()
}

struct CellWriter<'a> {
    tiling: &'a Tiling<'a>,
    rows: &'a Rows,
    names: Vec<String>,
}

impl CellWriter<'_> {
    fn batch(&self, start: usize, format: CellFormat) -> io::Result<Vec<u8>> {
        let mut out = Vec::new();
        for (cell, polygons) in (start..).zip(self.tiling.range(start..start + BATCH)) {
            match format {
                _ if polygons.is_empty() && matches!(self.tiling.owner(cell), Owner::Inputs(_)) => {
                }
                CellFormat::GeoJson => self.feature(&mut out, cell, &polygons)?,
                CellFormat::Csv => self.csv_row(&mut out, cell, &polygons)?,
                CellFormat::Wkt => wkt(&mut out, &polygons).and_then(|()| writeln!(out))?,
            }
        }
        Ok(out)
    }

    fn feature(&self, out: &mut Vec<u8>, cell: usize, polygons: &[Polygon]) -> io::Result<()> {
        out.extend(b",\n{\"type\":\"Feature\",\"properties\":{");
        match self.tiling.owner(cell) {
            Owner::Input => write!(out, "\"site\":{cell}")?,
            Owner::Repeat(first) => write!(out, "\"site\":{cell},\"duplicate_of\":{first}")?,
            Owner::Inputs(sites) => write!(out, "\"sites\":").and_then(|()| array(out, sites))?,
        }
        for (name, column) in self.names.iter().zip(&self.rows.columns) {
            out.push(b',');
            json_string(out, name)?;
            out.push(b':');
            match column.json.as_ref().unwrap_or(&column.values).get(cell) {
                text if column.json.is_none() && !column.is_numeric => json_string(out, text)?,
                "" => out.extend(b"null"),
                json => out.extend(json.as_bytes()),
            }
        }
        let kind = if polygons.len() == 1 { "Polygon" } else { "MultiPolygon" };
        if polygons.is_empty() {
            return write!(out, "}},\"geometry\":null}}");
        }
        write!(out, "}},\"geometry\":{{\"type\":\"{kind}\",\"coordinates\":")?;
        coordinates(out, polygons, ARRAY, ["[", ",", "]"])?;
        write!(out, "}}}}")
    }

    fn csv_row(&self, out: &mut Vec<u8>, cell: usize, polygons: &[Polygon]) -> io::Result<()> {
        match self.tiling.owner(cell) {
            Owner::Input => write!(out, "{cell},")?,
            Owner::Repeat(first) => write!(out, "{cell},{first}")?,
            Owner::Inputs(sites) => {
                write!(out, "{}", sites.iter().map(u32::to_string).collect::<Vec<_>>().join(" "))?
            }
        }
        for column in &self.rows.columns {
            out.push(b',');
            csv_field(out, column.values.get(cell))?;
        }
        out.extend(b",\"");
        wkt(out, polygons)?;
        writeln!(out, "\"")
    }
}

fn wkt(out: &mut Vec<u8>, polygons: &[Polygon]) -> io::Result<()> {
    out.extend(if polygons.len() > 1 { "MULTIPOLYGON " } else { "POLYGON " }.as_bytes());
    if polygons.is_empty() {
        out.write_all(b"EMPTY")
    } else {
        coordinates(out, polygons, ["(", ")"], ["", " ", ""])
    }
}

/// Nested lists of closed rings, without the outermost list if there is one polygon.
fn coordinates(
    out: &mut Vec<u8>,
    polygons: &[Polygon],
    brackets: [&str; 2],
    [open, between, close]: [&str; 3],
) -> io::Result<()> {
    let buffer = &mut ryu::Buffer::new();
    list(out, if polygons.len() > 1 { brackets } else { ["", ""] }, polygons, |out, polygon| {
        list(out, brackets, polygon.rings(), |out, ring| {
            list(out, brackets, ring.iter().chain(ring.first()), |out, &[x, y]| {
                out.extend(open.as_bytes());
                out.extend(Float(x).digits(buffer).as_bytes());
                out.extend(between.as_bytes());
                out.extend(Float(y).digits(buffer).as_bytes());
                out.write_all(close.as_bytes())
            })
        })
    })
}
