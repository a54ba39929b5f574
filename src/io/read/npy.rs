//! NumPy arrays with one point a row.

use std::io::{BufReader, Cursor, Read};

use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};

use super::number::refusal;
use super::{ReadError, ReadOptions, Readable, columns};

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
) -> Result<Vec<[T; N]>, ReadError> {
    let header = checked_header(&mut reader)?;
    let file = NpyFile::new(BufReader::with_capacity(1 << 16, Cursor::new(header).chain(reader)))
        .map_err(damaged)?;
    let axes = match (file.shape(), &options.columns) {
        (&[_, width], Some(chosen)) => columns::by_choice(&[], width as usize, chosen)?,
        (&[_, width], None) if width == N as u64 => (0..N).collect(),
        (shape, _) => {
            return Err(ReadError::new(format!(
                "the array's shape is {shape:?}, but must be n × {N}; or choose with --columns"
            )));
        }
    };
    let float = |value: f64| if value.is_finite() { Ok(T::from_float(value)) } else { Err(value) };
    let integer = |value: i128| Ok(T::from_integer(value));
    let kind = match file.dtype() {
        DType::Plain(kind) => Some((kind.type_char(), kind.size_field())),
        _ => None,
    };
    match kind {
        Some((TypeChar::Float, 8)) => gather(file, &axes, float),
        Some((TypeChar::Float, 4)) => gather(file, &axes, |x: f32| float(x.into())),
        Some((TypeChar::Int, 8)) => gather(file, &axes, |x: i64| integer(x.into())),
        Some((TypeChar::Int, 4)) => gather(file, &axes, |x: i32| integer(x.into())),
        Some((TypeChar::Int, 2)) => gather(file, &axes, |x: i16| integer(x.into())),
        Some((TypeChar::Int, 1)) => gather(file, &axes, |x: i8| integer(x.into())),
        Some((TypeChar::Uint, 8)) => gather(file, &axes, |x: u64| integer(x.into())),
        Some((TypeChar::Uint, 4)) => gather(file, &axes, |x: u32| integer(x.into())),
        Some((TypeChar::Uint, 2)) => gather(file, &axes, |x: u16| integer(x.into())),
        Some((TypeChar::Uint, 1)) => gather(file, &axes, |x: u8| integer(x.into())),
        _ => Err(ReadError::new(format!(
            "the array holds {}, but must hold float64, float32 or integers",
            file.dtype().descr()
        ))),
    }
}

/// Memory grows with what has been read, never with what the header claims.
fn gather<V: Deserialize, T: Readable, const N: usize>(
    file: NpyFile<impl Read>,
    axes: &[usize],
    convert: impl Fn(V) -> Result<T, f64>,
) -> Result<Vec<[T; N]>, ReadError> {
    let (height, width) = (file.shape()[0] as usize, file.shape()[1] as usize);
    let by_rows = file.order() == Order::C;
    if (1..axes.len()).any(|i| axes[..i].contains(&axes[i])) {
        return Err(ReadError::new("the same column is chosen twice"));
    }
    let mut points: Vec<[T; N]> = Vec::new();
    let (mut row, mut column) = (0, 0);
    for value in file.data::<V>().map_err(damaged)? {
        let value = value.map_err(damaged)?;
        if row == points.len() {
            points.push(std::array::from_fn(|_| T::from_integer(0)));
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
