//! The parts of a GeoJSON feature, and polygons as WKT.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use super::syntax::{ARRAY, Float, json_string, list};
use crate::io::rows::{Kind, Rows};
use crate::shape::Polygon;

pub(super) const END_OF_COLLECTION: &[u8] = b"\n]}\n";

/// Opens a collection in the coordinate system of the input.
pub(super) fn start_collection(out: &mut impl Write, rows: &Rows) -> io::Result<()> {
    let crs = rows.crs.as_ref().map(|crs| format!("\"crs\":{},", crs.json())).unwrap_or_default();
    write!(out, "{{\"type\":\"FeatureCollection\",{crs}\"features\":[")
}

/// Opens a feature and its properties. The `id` is in JSON, or empty.
pub(super) fn start_feature(out: &mut impl Write, is_first: bool, id: &str) -> io::Result<()> {
    out.write_all(&b",\n{\"type\":\"Feature\","[usize::from(is_first)..])?;
    if !id.is_empty() {
        [b"\"id\":", id.as_bytes(), b","].into_iter().try_for_each(|part| out.write_all(part))?;
    }
    out.write_all(b"\"properties\":{")
}

/// The columns' names, with `_2`, `_3` and so on added to any that is taken.
pub(super) fn distinct_names(rows: &Rows, reserved: &[&str]) -> Vec<String> {
    let mut taken: HashSet<String> = reserved.iter().map(|&name| name.into()).collect();
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let names = rows.columns.iter().map(|column| {
        let (count, mut name) = (counts.entry(&column.name).or_insert(1), column.name.clone());
        while !taken.insert(name.clone()) {
            *count += 1;
            name = format!("{}_{count}", column.name);
        }
        name
    });
    names.collect()
}

/// The columns of a row, under these `names`, after some other property.
pub(super) fn columns(
    out: &mut impl Write,
    rows: &Rows,
    names: &[String],
    row: usize,
) -> io::Result<()> {
    for (name, column) in names.iter().zip(&rows.columns) {
        out.write_all(b",")?;
        json_string(out, name)?;
        out.write_all(b":")?;
        let json = match &column.kind {
            Kind::Text => {
                json_string(out, column.values.get(row))?;
                continue;
            }
            Kind::Number => column.values.get(row),
            Kind::Localized(json) | Kind::Json(json) => json.get(row),
        };
        out.write_all(if json.is_empty() { "null" } else { json }.as_bytes())?;
    }
    Ok(())
}

/// Closes the properties, and ends the feature with its geometry.
pub(super) fn end_with_polygons(out: &mut impl Write, polygons: &[Polygon]) -> io::Result<()> {
    if polygons.is_empty() {
        return write!(out, "}},\"geometry\":null}}");
    }
    out.write_all(b"},\"geometry\":{\"type\":\"")?;
    out.write_all(if polygons.len() > 1 { b"Multi" } else { b"" })?;
    out.write_all(b"Polygon\",\"coordinates\":")?;
    coordinates(out, polygons, ARRAY, ["[", ",", "]"])?;
    write!(out, "}}}}")
}

pub(super) fn wkt(out: &mut impl Write, polygons: &[Polygon]) -> io::Result<()> {
    out.write_all(if polygons.len() > 1 { "MULTIPOLYGON " } else { "POLYGON " }.as_bytes())?;
    if polygons.is_empty() {
        out.write_all(b"EMPTY")
    } else {
        coordinates(out, polygons, ["(", ")"], ["", " ", ""])
    }
}

/// Nested lists of closed rings, without the outermost list if there is one polygon. It is inlined, so that the
/// punctuation is constant.
#[inline(always)]
fn coordinates(
    out: &mut impl Write,
    polygons: &[Polygon],
    brackets: [&str; 2],
    marks: [&str; 3],
) -> io::Result<()> {
    let [first_x, first_y, next_x, next_y] = &mut [(); 4].map(|()| zmij::Buffer::new());
    let outermost = if polygons.len() > 1 { brackets } else { ["", ""] };
    list(
        out,
        outermost,
        polygons,
        #[inline(always)]
        |out, polygon| {
            list(
                out,
                brackets,
                polygon.rings(),
                #[inline(always)]
                |out, ring| {
                    out.write_all(brackets[0].as_bytes())?;
                    if let [[x, y], rest @ ..] = ring {
                        let first = [Float(*x).digits(first_x), Float(*y).digits(first_y)];
                        position(out, first, marks)?;
                        for &[x, y] in rest {
                            let digits = [Float(x).digits(next_x), Float(y).digits(next_y)];
                            out.write_all(b",")?;
                            position(out, digits, marks)?;
                        }
                        out.write_all(b",")?;
                        position(out, first, marks)?;
                    }
                    out.write_all(brackets[1].as_bytes())
                },
            )
        },
    )
}

#[inline(always)]
fn position(
    out: &mut impl Write,
    [x, y]: [&str; 2],
    [open, between, close]: [&str; 3],
) -> io::Result<()> {
    out.write_all(open.as_bytes())?;
    out.write_all(x.as_bytes())?;
    out.write_all(between.as_bytes())?;
    out.write_all(y.as_bytes())?;
    out.write_all(close.as_bytes())
}
