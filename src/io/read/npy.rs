//! NumPy arrays with one point a row.

use std::collections::BTreeSet;
use std::io::{BufReader, Cursor, Read};

use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};

use super::number::refusal;
use super::{ReadError, ReadOptions, Readable, columns};
use crate::io::rows::{Column, Kind, Rows, Table};
use crate::io::texts::Texts;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// The header is a Python literal. NumPy's is about 128 bytes and two levels deep; a much longer or
/// deeper one would only exhaust the parser.
fn checked_header(reader: &mut impl Read) -> Result<Vec<u8>, ReadError> {
    let mut header = vec![0; 12];
    reader.read_exact(&mut header).map_err(damaged)?;
    let length = match header[6..] {
        [1, _, a, b, ..] => 10 + u64::from(u16::from_le_bytes([a, b])),
        [_, _, a, b, c, d] => 12 + u64::from(u32::from_le_bytes([a, b, c, d])),
        _ => 0,
    };
    reader.take(length.min(4096).saturating_sub(12)).read_to_end(&mut header)?;
    let brackets = header[10..].iter().filter(|byte| b"([{".contains(byte)).count();
    let longest_number = header[10..].split(|byte| !byte.is_ascii_digit()).map(<[u8]>::len).max();
    let commas = header[10..].iter().filter(|&&byte| byte == b',').count();
    if length > 4096 || brackets > 3 || commas > 5 || longest_number > Some(9) {
        return Err(ReadError::new(
            "the .npy file must hold a plain two-dimensional array of under a billion rows",
        ));
    }
    Ok(header)
}

fn damaged(error: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("the .npy file is damaged or cut short: {error}"))
}

pub(super) fn read<T: Readable, const N: usize>(
    mut reader: impl Read,
    options: &ReadOptions,
) -> Result<Table<T, N>, ReadError> {
    let position = |name: &String| name.parse::<usize>().ok()?.checked_sub(1);
    let others: Vec<usize> = options.attributes.iter().filter_map(position).collect();
    let header = checked_header(&mut reader)?;
    let reader: &mut dyn Read = &mut Cursor::new(header).chain(reader);
    let file = NpyFile::new(BufReader::with_capacity(1 << 16, reader)).map_err(damaged)?;
    let rest = |width: u64| (0..width as usize).filter(|i| !others.contains(i)).collect::<Vec<_>>();
    let axes = match (file.shape(), &options.columns) {
        (&[_, width], Some(chosen)) => columns::by_choice(&[], width as usize, chosen)?,
        (&[_, width], None) if width == N as u64 => (0..N).collect(),
        (&[_, width @ ..64], None) if rest(width).len() == N => rest(width),
        (shape, _) => {
            return Err(ReadError::new(format!(
                "the array's shape is {shape:?}, but must be n × {N}; or choose with --columns"
            )));
        }
    };
    if (1..axes.len()).any(|i| axes[..i].contains(&axes[i])) {
        return Err(ReadError::new("the same column is chosen twice"));
    }
    let (shape, order) = ([0, 1].map(|i| file.shape()[i] as usize), file.order());
    let column = |position: usize| Column {
        name: format!("column{}", position + 1),
        position,
        values: Texts::default(),
        kind: Kind::Number,
    };
    let others: BTreeSet<usize> =
        others.into_iter().filter(|&position| position < shape[1]).collect();
    let mut rows = Rows { columns: others.into_iter().map(column).collect(), ..Rows::default() };
    Ok((gather(entries(file)?, shape, order, &axes, &mut rows.columns)?, rows))
}

enum Entry {
    Float(f64),
    Signed(i64),
    Unsigned(u64),
}

impl Entry {
    /// Empty if it is not finite.
    fn to_json(&self) -> String {
        match self {
            Self::Float(value) if value.is_finite() => format!("{value:?}"),
            Self::Float(_) => String::new(),
            Self::Signed(value) => value.to_string(),
            Self::Unsigned(value) => value.to_string(),
        }
    }
}

/// The entries of an array of any type, so that what follows is compiled once for all types.
type Entries<'a> = Box<dyn Iterator<Item = std::io::Result<Entry>> + 'a>;

fn entries<'a>(file: NpyFile<BufReader<&'a mut dyn Read>>) -> Result<Entries<'a>, ReadError> {
    fn typed<'a, V: Deserialize + Into<W> + 'a, W>(
        file: NpyFile<impl Read + 'a>,
        entry: impl Fn(W) -> Entry + 'a,
    ) -> Result<Entries<'a>, ReadError> {
        Ok(Box::new(file.data::<V>().map_err(damaged)?.map(move |value| Ok(entry(value?.into())))))
    }
    let kind = match file.dtype() {
        DType::Plain(kind) => Some((kind.type_char(), kind.size_field())),
        _ => None,
    };
    match kind {
        Some((TypeChar::Float, 8)) => typed::<f64, _>(file, Entry::Float),
        Some((TypeChar::Float, 4)) => typed::<f32, _>(file, Entry::Float),
        Some((TypeChar::Int, 8)) => typed::<i64, _>(file, Entry::Signed),
        Some((TypeChar::Int, 4)) => typed::<i32, _>(file, Entry::Signed),
        Some((TypeChar::Int, 2)) => typed::<i16, _>(file, Entry::Signed),
        Some((TypeChar::Int, 1)) => typed::<i8, _>(file, Entry::Signed),
        Some((TypeChar::Uint, 8)) => typed::<u64, _>(file, Entry::Unsigned),
        Some((TypeChar::Uint, 4)) => typed::<u32, _>(file, Entry::Unsigned),
        Some((TypeChar::Uint, 2)) => typed::<u16, _>(file, Entry::Unsigned),
        Some((TypeChar::Uint, 1)) => typed::<u8, _>(file, Entry::Unsigned),
        _ => Err(ReadError::new(format!(
            "the array holds {}, but must hold float64, float32 or integers",
            file.dtype().descr()
        ))),
    }
}

/// Memory grows with what has been read, never with what the header claims.
fn gather<T: Readable, const N: usize>(
    entries: Entries<'_>,
    [height, width]: [usize; 2],
    order: Order,
    axes: &[usize],
    others: &mut [Column],
) -> Result<Vec<[T; N]>, ReadError> {
    let by_rows = order == Order::C;
    let convert = |entry| match entry {
        Entry::Float(value) => value.is_finite().then(|| T::from_float(value)).ok_or(value),
        Entry::Signed(value) => Ok(T::from_integer(value.into())),
        Entry::Unsigned(value) => Ok(T::from_integer(value.into())),
    };
    let mut points: Vec<[T; N]> = Vec::new();
    let (mut row, mut column) = (0, 0);
    for value in entries {
        let value = value.map_err(damaged)?;
        if row == points.len() {
            points.push(std::array::from_fn(|_| T::from_integer(0)));
        }
        if let Some(other) = others.iter_mut().find(|other| other.position == column) {
            other.values.push(&value.to_json());
        }
        if let Some(axis) = axes.iter().position(|&axis| axis == column) {
            let refuse = |value: f64| {
                ReadError::in_row(
                    row,
                    refusal(
                        &format!("column {}", column + 1),
                        &value.to_string(),
                        "a finite number",
                    ),
                )
            };
            points[row][axis] = convert(value).map_err(refuse)?;
        }
        (row, column) = match (by_rows, row + 1 == height, column + 1 == width) {
            (true, _, true) => (row + 1, 0),
            (true, _, false) => (row, column + 1),
            (false, true, _) => (0, column + 1),
            (false, false, _) => (row + 1, column),
        };
    }
    Ok(points)
}
