//! NumPy arrays with one point a row.

use std::collections::BTreeSet;
use std::io::Read;
use std::ops::Range;

use npyz::{DType, Deserialize, NpyHeader, Order, TypeChar, TypeRead};

use super::number::refusal;
use super::{ReadError, ReadOptions, Readable, columns};
use crate::io::rows::{Column, Kind, Rows, Table};
use crate::io::texts::Texts;
use crate::support::memory;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// So many entries are read at a time.
const CHUNK: usize = 1 << 13;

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
    let reader: &mut dyn Read = &mut header.chain(reader);
    let file = NpyHeader::from_reader(&mut *reader).map_err(damaged)?;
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
    let [height, width] = [0, 1].map(|i| file.shape()[i] as usize);
    let strides = if file.order() == Order::C { [width, 1] } else { [1, height] };
    let column = |position: usize| Column {
        name: format!("column{}", position + 1),
        position,
        values: Texts::default(),
        kind: Kind::Number,
    };
    let others: BTreeSet<usize> = others.into_iter().filter(|&position| position < width).collect();
    let mut rows = Rows { columns: others.into_iter().map(column).collect(), ..Rows::default() };
    let mut array = NpyArray { height, width, strides, entries: entries(&file, reader)? };
    Ok((array.gather(&axes, &mut rows.columns)?, rows))
}

#[derive(Clone, Copy)]
enum Entry {
    Float(f64),
    Signed(i64),
    Unsigned(u64),
}

impl Entry {
    /// Empty if it is not finite.
    fn to_json(self) -> String {
        match self {
            Self::Float(value) if value.is_finite() => format!("{value:?}"),
            Self::Float(_) => String::new(),
            Self::Signed(value) => value.to_string(),
            Self::Unsigned(value) => value.to_string(),
        }
    }
}

/// Appends so many more entries of an array. It hides their type, so that what follows is compiled once for all types.
type Entries<'a> = Box<dyn FnMut(usize, &mut Vec<Entry>) -> std::io::Result<()> + 'a>;

fn entries<'a>(file: &NpyHeader, reader: &'a mut dyn Read) -> Result<Entries<'a>, ReadError> {
    fn typed<'a, V: Deserialize + Default + Into<W> + 'a, W>(
        (kind, reader): (DType, &'a mut dyn Read),
        entry: impl Fn(W) -> Entry + 'a,
    ) -> Result<Entries<'a>, ReadError> {
        let (decoder, mut bytes) = (V::reader(&kind).map_err(damaged)?, Vec::new());
        Ok(Box::new(move |count, entries| {
            bytes.resize(count * size_of::<V>(), 0);
            reader.read_exact(&mut bytes)?;
            // Decoding fails only for want of bytes.
            let decode = |bytes| entry(decoder.read_one(bytes).unwrap_or_default().into());
            entries.extend(bytes.chunks_exact(size_of::<V>()).map(decode));
            Ok(())
        }))
    }
    let data = (file.dtype(), reader);
    let kind = match file.dtype() {
        DType::Plain(kind) => Some((kind.type_char(), kind.size_field())),
        _ => None,
    };
    match kind {
        Some((TypeChar::Float, 8)) => typed::<f64, _>(data, Entry::Float),
        Some((TypeChar::Float, 4)) => typed::<f32, _>(data, Entry::Float),
        Some((TypeChar::Int, 8)) => typed::<i64, _>(data, Entry::Signed),
        Some((TypeChar::Int, 4)) => typed::<i32, _>(data, Entry::Signed),
        Some((TypeChar::Int, 2)) => typed::<i16, _>(data, Entry::Signed),
        Some((TypeChar::Int, 1)) => typed::<i8, _>(data, Entry::Signed),
        Some((TypeChar::Uint, 8)) => typed::<u64, _>(data, Entry::Unsigned),
        Some((TypeChar::Uint, 4)) => typed::<u32, _>(data, Entry::Unsigned),
        Some((TypeChar::Uint, 2)) => typed::<u16, _>(data, Entry::Unsigned),
        Some((TypeChar::Uint, 1)) => typed::<u8, _>(data, Entry::Unsigned),
        _ => Err(ReadError::new(format!(
            "the array holds {}, but must hold float64, float32 or integers",
            file.dtype().descr()
        ))),
    }
}

struct NpyArray<'a> {
    height: usize,
    width: usize,
    /// How many entries further on the next row is, and the next column.
    strides: [usize; 2],
    entries: Entries<'a>,
}

impl NpyArray<'_> {
    /// The rows of a column that are in the `chunk` of entries from `start` on, and their entries.
    fn column<'c>(
        &self,
        column: usize,
        start: usize,
        chunk: &'c [Entry],
    ) -> (Range<usize>, impl Iterator<Item = Entry> + 'c) {
        let (first, stride) = (column * self.strides[1], self.strides[0]);
        let [from, to] = [start, start + chunk.len()]
            .map(|entry| entry.saturating_sub(first).div_ceil(stride).min(self.height));
        (from..to, (from..to).map(move |row| chunk[first + row * stride - start]))
    }

    /// Memory grows with what has been read, never with what the header claims.
    fn gather<T: Readable, const N: usize>(
        &mut self,
        axes: &[usize],
        others: &mut [Column],
    ) -> Result<Vec<[T; N]>, ReadError> {
        let (mut points, mut chunk) = (Vec::<[T; N]>::new(), Vec::new());
        let count = self.height.saturating_mul(self.width);
        for start in (0..count).step_by(CHUNK) {
            chunk.clear();
            (self.entries)(CHUNK.min(count - start), &mut chunk).map_err(damaged)?;
            for other in &mut *others {
                let entries = self.column(other.position, start, &chunk).1;
                entries.for_each(|entry| other.values.push(&entry.to_json()));
            }
            let mut faults = Vec::new();
            for (axis, &column) in axes.iter().enumerate() {
                let (rows, entries) = self.column(column, start, &chunk);
                if rows.end > points.capacity() {
                    let more = self.height.min(16 * rows.end) - points.len();
                    memory::reserve(&mut points, more)?;
                }
                let origin = || std::array::from_fn(|_| T::from_integer(0));
                points.resize_with(points.len().max(rows.end), origin);
                for ((row, point), entry) in rows.clone().zip(&mut points[rows]).zip(entries) {
                    match entry {
                        Entry::Float(value) if !value.is_finite() => {
                            faults.push((row, column, value))
                        }
                        Entry::Float(value) => point[axis] = T::from_float(value),
                        Entry::Signed(value) => point[axis] = T::from_integer(value.into()),
                        Entry::Unsigned(value) => point[axis] = T::from_integer(value.into()),
                    }
                }
            }
            if let Some((row, column, value)) = faults.into_iter().min_by_key(|fault| fault.0) {
                let name = format!("column {}", column + 1);
                let problem = refusal(&name, &value.to_string(), "a finite number");
                return Err(ReadError::in_row(row, problem));
            }
        }
        Ok(points)
    }
}
