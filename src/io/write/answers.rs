//! The answers to queries, as CSV and JSON.

use std::io::{self, Write};

use super::features::distinct_names;
use super::records::{arrays, records};
use super::syntax::{CsvFloat, Float, csv_field, list};
use crate::io::Rows;
use crate::{Circle, SiteId, SpanningTree};

/// Writes the sites found for each query as CSV, under the header `query,rank,site,distance`.
///
/// # Errors
///
/// If `out` fails.
pub fn write_nearest<A: IntoIterator<Item = (SiteId, f64)>>(
    out: impl Write,
    answers: impl IntoIterator<Item = A>,
) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    writeln!(out, "query,rank,site,distance")?;
    let rows = answers.into_iter().enumerate().flat_map(|(query, answer)| {
        answer.into_iter().enumerate().map(move |(rank, found)| (query, rank, found))
    });
    records(out, rows, |out, _, (query, rank, (site, distance))| {
        writeln!(out, "{query},{rank},{site},{}", CsvFloat(distance))
    })?;
    out.flush()
}

/// Writes a tree as a JSON object with `edges` and `length`.
///
/// # Errors
///
/// If `out` fails.
pub fn write_tree(out: impl Write, tree: &SpanningTree) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    write!(out, "{{\"edges\":")?;
    arrays(out, tree.edges())?;
    writeln!(out, ",\n\"length\":{}}}", Float(tree.length()))?;
    out.flush()
}

/// Writes a circle as a JSON object with `center` and `radius`.
///
/// # Errors
///
/// If `out` fails.
pub fn write_circle(mut out: impl Write, circle: &Circle) -> io::Result<()> {
    list(&mut out, ["{", "}\n"], [circle], super::shapes::circle)
}

/// Writes a graph as a JSON object with `edges`.
///
/// # Errors
///
/// If `out` fails.
pub fn write_graph(out: impl Write, edges: &[[SiteId; 2]]) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    list(out, ["{\"edges\":", "}\n"], [edges], arrays)?;
    out.flush()
}

/// Writes a value for each query as CSV, under the header `query,value`. NaN is left empty.
///
/// # Errors
///
/// If `out` fails.
pub fn write_values(out: impl Write, values: &[f64]) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    writeln!(out, "query,value")?;
    records(out, values, |out, query, &value| {
        if value.is_nan() {
            writeln!(out, "{query},")
        } else {
            writeln!(out, "{query},{}", CsvFloat(value))
        }
    })?;
    out.flush()
}

/// Writes points as CSV, each followed by the other columns of its row.
///
/// # Errors
///
/// If `out` fails.
pub fn write_points(out: impl Write, points: &[[f64; 2]], rows: &Rows) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    let axes: [&str; 2] = rows.axes().collect::<Vec<_>>().try_into().unwrap_or(["x", "y"]);
    let names = distinct_names(rows, &axes);
    list(out, ["", "\n"], axes.into_iter().chain(names.iter().map(String::as_str)), csv_field)?;
    records(out, points, |out, row, &[x, y]| {
        write!(out, "{},{}", Float(x), Float(y))?;
        for column in &rows.columns {
            out.write_all(b",").and_then(|()| csv_field(out, column.values.get(row)))?;
        }
        writeln!(out)
    })?;
    out.flush()
}
