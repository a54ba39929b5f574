//! The vertices of PLY files and of binary STL files.

use super::error::quoted;
use super::number::refusal;
use super::table::try_point;
use super::text_mesh::Listing;
use super::{ReadError, Readable};
use crate::io::rows::Rows;

fn finite<T: Readable>(row: usize, value: f64) -> Result<T, ReadError> {
    if value.is_finite() {
        return Ok(T::from_float(value));
    }
    Err(ReadError::in_row(row, refusal("a coordinate", &value.to_string(), "a finite number")))
}

/// The length that a binary STL file with this start must have.
fn stl_length(bytes: &[u8]) -> Option<u64> {
    Some(84 + 50 * u64::from(u32::from_le_bytes(*bytes.get(80..)?.first_chunk()?)))
}

/// A binary STL file has no mark but its length.
pub(super) fn is_binary_stl(bytes: &[u8]) -> bool {
    stl_length(bytes) == Some(bytes.len() as u64)
}

/// No text has two zero bytes in a row, as a small count has.
pub(super) fn is_cut_stl(bytes: &[u8]) -> bool {
    let length = bytes.len() as u64;
    bytes.get(82..84) == Some(&[0, 0])
        && stl_length(bytes).is_some_and(|whole| (length..2 * length).contains(&whole))
}

/// Three points for each triangle.
pub(super) fn read_binary_stl<T: Readable, const N: usize>(
    bytes: &[u8],
) -> Result<Vec<[T; N]>, ReadError> {
    let corners = bytes[84..]
        .chunks_exact(50)
        .flat_map(|triangle| triangle[12..48].as_chunks::<4>().0.chunks_exact(3));
    corners
        .enumerate()
        .map(|(row, corner)| {
            try_point(|axis| {
                finite(row, corner.get(axis).map_or(f64::NAN, |&x| f32::from_le_bytes(x).into()))
            })
        })
        .collect()
}

pub(super) fn is_ply(bytes: &[u8]) -> bool {
    bytes.starts_with(b"ply\n") || bytes.starts_with(b"ply\r")
}

/// A PLY number type: its size, and what its bytes stand for.
type Scalar = (usize, Encoding);

#[derive(Clone, Copy)]
enum Encoding {
    Signed,
    Unsigned,
    Float,
}

fn scalar(name: &str) -> Option<Scalar> {
    let signed = name.strip_prefix('u').unwrap_or(name);
    let integer = if signed == name { Encoding::Signed } else { Encoding::Unsigned };
    Some(match signed {
        "char" | "int8" => (1, integer),
        "short" | "int16" => (2, integer),
        "int" | "int32" => (4, integer),
        "long" | "int64" => (8, integer),
        "float" | "float32" => (4, Encoding::Float),
        "double" | "float64" => (8, Encoding::Float),
        _ => return None,
    })
}

/// The number whose little-endian bytes are the lowest of `bits`.
fn decode<T: Readable>(row: usize, bits: u64, (size, encoding): Scalar) -> Result<T, ReadError> {
    let unused = 64 - 8 * size;
    match encoding {
        Encoding::Signed => Ok(T::from_integer(((bits << unused) as i64 >> unused).into())),
        Encoding::Unsigned => Ok(T::from_integer(bits.into())),
        Encoding::Float if size == 4 => finite(row, f32::from_bits(bits as u32).into()),
        Encoding::Float => finite(row, f64::from_bits(bits)),
    }
}

struct Element<'a> {
    name: &'a str,
    count: usize,
    /// A list has no one type.
    properties: Vec<(&'a str, Option<Scalar>)>,
}

impl Element<'_> {
    /// The bytes of the first `properties` properties, if none is a list.
    fn size(&self, properties: usize) -> Option<usize> {
        self.properties.iter().take(properties).map(|property| Some(property.1?.0)).sum()
    }
}

/// The format and the elements.
fn ply_header(header: &str) -> Result<(&str, Vec<Element<'_>>), ReadError> {
    let (mut format, mut elements) = ("", Vec::<Element<'_>>::new());
    for (number, line) in (1..).zip(header.lines()) {
        let unknown =
            || ReadError::at(number, format!("{} is no line of a PLY header", quoted(line)));
        let property = match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["format", name @ ("ascii" | "binary_little_endian" | "binary_big_endian"), _] => {
                format = name;
                continue;
            }
            ["element", name, count] => {
                elements.push(Element {
                    name,
                    count: count.parse().map_err(|_| unknown())?,
                    properties: Vec::new(),
                });
                continue;
            }
            ["property", "list", _, _, name] => (name, None),
            ["property", kind, name] => (name, Some(scalar(kind).ok_or_else(unknown)?)),
            ["element" | "property" | "format", ..] => return Err(unknown()),
            // Some programs write their comments without the keyword.
            _ => continue,
        };
        elements.last_mut().ok_or_else(unknown)?.properties.push(property);
    }
    Ok((format, elements))
}

pub(super) fn read_ply<T: Readable, const N: usize>(
    bytes: &[u8],
) -> Result<(Vec<[T; N]>, Rows), ReadError> {
    let lacks = |what: &str| ReadError::new(format!("the PLY file lacks {what}"));
    let end = bytes
        .windows(11)
        .position(|window| window == b"\nend_header")
        .ok_or_else(|| lacks("the line end_header"))?;
    let header = String::from_utf8_lossy(&bytes[..=end]);
    let body = bytes[end + 1..].splitn(2, |&byte| byte == b'\n').nth(1).unwrap_or_default();
    let (format, elements) = ply_header(&header)?;
    let place = elements
        .iter()
        .position(|element| element.name == "vertex")
        .ok_or_else(|| lacks("the element vertex"))?;
    let (earlier, vertex) = (&elements[..place], &elements[place]);
    let column = |name: &&str| {
        vertex.properties.iter().position(|property| property.0.eq_ignore_ascii_case(name))
    };
    let columns: Vec<usize> = ["x", "y", "z"].iter().take(N).map_while(column).collect();
    let stride = vertex
        .size(usize::MAX)
        .filter(|_| columns.len() == N)
        .ok_or_else(|| lacks("vertices with plain properties x, y and z"))?;
    if format == "ascii" {
        let (text, mut listing) = (String::from_utf8_lossy(body), Listing::new());
        let lines = (header.lines().count() as u64 + 2..)
            .zip(text.lines())
            .filter(|line| !line.1.trim().is_empty());
        let skipped =
            earlier.iter().fold(0_usize, |sum, element| sum.saturating_add(element.count));
        for (number, line) in lines.skip(skipped).take(vertex.count) {
            listing.push(
                number,
                columns
                    .iter()
                    .map(|&column| line.split_whitespace().nth(column).unwrap_or_default()),
            )?;
        }
        return listing.finish(Some(vertex.count));
    }
    let skipped = earlier.iter().try_fold(0_usize, |sum, element| {
        sum.checked_add(element.size(usize::MAX)?.checked_mul(element.count)?)
    });
    let records = skipped
        .and_then(|start| body.get(start..)?.get(..vertex.count.checked_mul(stride)?))
        .filter(|_| !format.is_empty());
    let records = records.ok_or_else(|| {
        lacks("a format, or the vertices that its header promises ahead of any list")
    })?;
    let fields: Vec<(usize, Scalar)> = columns
        .iter()
        .filter_map(|&column| vertex.size(column).zip(vertex.properties[column].1))
        .collect();
    let points = records.chunks_exact(stride).enumerate().map(|(row, record)| {
        try_point(|axis| {
            let ((start, scalar @ (size, _)), mut value) = (fields[axis], [0; 8]);
            value[..size].copy_from_slice(&record[start..start + size]);
            if format == "binary_big_endian" {
                value[..size].reverse();
            }
            decode(row, u64::from_le_bytes(value), scalar)
        })
    });
    Ok((points.collect::<Result<_, _>>()?, Rows::default()))
}
