//! Numbers as people write them.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};

use super::ReadError;
use super::error::quoted;
use crate::exact::Scalar;
use crate::io::row_lines::RowLines;
use crate::io::rows::is_json_number;
use crate::io::texts::Texts;

/// An exact number may have this many digits, counting those that its exponent stands for.
const MAX_DIGITS: usize = 2000;

/// The hidden half of [`Readable`].
pub trait Parse: Sized {
    /// From a decimal with a point, or a fraction of two. The error says what is allowed.
    fn parse(text: &str) -> Result<Self, &'static str>;

    /// From a finite float.
    fn from_float(value: f64) -> Self;

    /// From an integer of a binary file.
    fn from_integer(value: i128) -> Self;
}

/// What coordinates can be read as: `f64` for the nearest float, or [`BigRational`] for exactly the
/// number that is written. The trait is sealed.
pub trait Readable: Scalar + Parse {}

impl Readable for f64 {}
impl Readable for BigRational {}

impl Parse for f64 {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let value = match text.parse::<f64>() {
            Ok(value) => value,
            Err(_) => BigRational::parse(text)?.to_f64().unwrap_or(f64::NAN),
        };
        if value.is_finite() { Ok(value) } else { Err("a finite number, within ±1.8e308") }
    }

    fn from_float(value: f64) -> Self {
        value
    }

    fn from_integer(value: i128) -> Self {
        value as f64
    }
}

impl Parse for BigRational {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let Some((above, below)) = text.split_once('/') else { return decimal(text) };
        let (above, below) = (decimal(above.trim())?, decimal(below.trim())?);
        if below.is_zero() {
            Err("a fraction whose denominator is not 0")
        } else {
            Ok(above / below)
        }
    }

    fn from_float(value: f64) -> Self {
        crate::exact::Number::to_rational(&value)
    }

    fn from_integer(value: i128) -> Self {
        BigInt::from(value).into()
    }
}

fn decimal(text: &str) -> Result<BigRational, &'static str> {
    const NUMBER: &str = "a finite number, such as 12, -0.5, 3e8 or 1/3";
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: i64 = exponent.parse().map_err(|_| NUMBER)?;
    let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let (whole, part) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = [whole, part].concat();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(NUMBER);
    } else if exponent.unsigned_abs().saturating_add(digits.len() as u64) > MAX_DIGITS as u64 {
        return Err("a number of at most 2000 digits when written out");
    }
    let size: BigInt = digits.parse().map_err(|_| NUMBER)?;
    let integer = if mantissa.starts_with('-') { -size } else { size };
    let shift = exponent - part.len() as i64;
    let power = BigInt::from(10).pow(shift.unsigned_abs());
    Ok(if shift < 0 { BigRational::new(integer, power) } else { (integer * power).into() })
}

/// What is known about a file's decimal mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::io) enum Mark {
    Point,
    Comma,
    /// The fields are split by semicolons, as they are where the mark is a comma.
    LikelyComma,
    #[default]
    Unknown,
}

const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Whether `text` is digits in groups of three, such as 1,234,567.
fn is_grouped(text: &str, separator: impl Fn(char) -> bool) -> bool {
    let mut groups = text.trim_start_matches(['+', '-', '−']).split(separator);
    let has_digits = |group: &str, fewest| {
        (fewest..=3).contains(&group.len()) && group.bytes().all(|b| b.is_ascii_digit())
    };
    let first = groups.next().is_some_and(|first| has_digits(first, 1) && !first.starts_with('0'));
    first && groups.all(|group| has_digits(group, 3))
}

impl Mark {
    /// The mark that one value proves, if it does: 1,234 and 1.234 prove nothing.
    fn proved_by(text: &str) -> Option<Self> {
        let place = text.rfind([',', '.'])?;
        let last = char::from(text.as_bytes()[place]);
        let (own, other) =
            if last == ',' { (Self::Comma, Self::Point) } else { (Self::Point, Self::Comma) };
        match (is_grouped(text, |c| c == last), text.matches(last).count()) {
            (true, 1) => None,
            (true, _) => Some(other),
            (false, _) => Some(own),
        }
    }

    pub(super) fn proved_among<'a>(mut values: impl Iterator<Item = &'a str>) -> Option<Self> {
        values.find_map(|value| Self::proved_by(value).filter(|_| looks_numeric(value)))
    }

    /// The mark for a set of values, unless only the user can say.
    pub(super) fn decided<'a>(self, values: impl Iterator<Item = &'a str> + Clone) -> Self {
        if matches!(self, Self::Point | Self::Comma) {
            return self;
        } else if !values.clone().any(|value| value.contains(',')) {
            // Only a value such as 1.075.204 says that points group thousands.
            return Self::proved_among(values).unwrap_or(Self::Point);
        }
        Self::proved_among(values).unwrap_or(if self == Self::LikelyComma {
            Self::Comma
        } else {
            Self::Unknown
        })
    }

    /// `text` in Rust's own syntax.
    pub(super) fn plain(self, text: &str) -> Result<Cow<'_, str>, &'static str> {
        let is_plain = |byte: u8| {
            byte.is_ascii_digit()
                || b"+-eE/".contains(&byte)
                || (byte == b'.' && self != Self::Comma)
        };
        if text.bytes().all(is_plain) {
            return Ok(text.into());
        } else if self == Self::Unknown && text.contains(',') && looks_numeric(text) {
            return Err(
                "clear: its comma may be a decimal mark or may group thousands; give --decimal",
            );
        }
        let (mark, grouper) = if self == Self::Comma { (',', '.') } else { ('.', ',') };
        let text = text.trim_end_matches('°').replace('−', "-").replace(['D', 'd'], "e");
        let (whole, rest) = text.split_at(text.find(mark).unwrap_or(text.len()));
        let is_separator = |c: char| c == grouper || SPACERS.contains(&c);
        let whole = if is_grouped(whole, is_separator) {
            whole.replace(is_separator, "")
        } else {
            whole.into()
        };
        if whole.contains(grouper) && looks_numeric(&text) {
            return Err("written with the same decimal mark as the other numbers");
        }
        Ok((whole + &rest.replace(mark, ".")).into())
    }

    /// A column as JSON numbers, if all its values are numbers with this mark, or empty. Digits in three
    /// groups by spaces, or in four by points, are more often a telephone number or an address.
    pub(super) fn as_json(self, values: &Texts) -> Option<Texts> {
        let is_amount = |value: &str| {
            value.matches(' ').count() < 2
                && value.matches('.').count() < 3
                && !is_json_number(value)
                || value.contains(',')
                || matches!(value.matches('.').count(), 1 | 2)
        };
        let json = |value: &str| {
            let plain = self.plain(value).ok().filter(|_| !value.contains(['°', 'd', 'D']))?;
            (looks_numeric(value) && is_json_number(&plain)).then(|| plain.into_owned())
        };
        values.filled().any(is_amount).then(|| values.try_map(json)).flatten()
    }

    /// One field as a number. The error says what it must be.
    pub(super) fn read<T: Readable>(self, text: &str) -> Result<T, &'static str> {
        let as_written = (self != Self::Comma).then(|| T::parse(text).ok()).flatten();
        as_written.map_or_else(|| T::parse(&self.plain(text)?), Ok)
    }
}

/// Whether a field is meant as a number, whatever the decimal mark and even if it is no finite one.
pub(super) fn looks_numeric(text: &str) -> bool {
    let digits = text.trim_end_matches('°').trim_start_matches(['+', '-', '−']);
    let is_numeral = |part: &str| {
        let (mantissa, exponent) = part.split_once(['e', 'E', 'D', 'd']).unwrap_or((part, "0"));
        let mut sections = mantissa.rsplitn(2, [',', '.']);
        let (last, rest) =
            (sections.next().unwrap_or_default(), sections.next().unwrap_or_default());
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let is_whole = |text: &str| {
            is_digits(text) || is_grouped(text, |c| c == ',' || c == '.' || SPACERS.contains(&c))
        };
        let is_valid = if mantissa.contains([',', '.']) {
            is_whole(rest) && is_digits(last)
        } else {
            is_whole(last)
        };
        is_valid
            && mantissa.ends_with(|c: char| c.is_ascii_digit() || c == '.')
            && mantissa != "."
            && exponent.parse::<i64>().is_ok()
    };
    ["nan", "inf", "infinity"].iter().any(|word| digits.eq_ignore_ascii_case(word))
        || digits.splitn(2, '/').all(is_numeral)
}

/// The message for a field that is not what it must be.
pub(super) fn refusal(name: &str, text: &str, allowed: &str) -> String {
    let found = if text.is_empty() { "empty".into() } else { quoted(text) };
    format!("{name} is {found}, but must be {allowed}")
}

/// A whole column as numbers.
pub(in crate::io) fn parse_column<T: Readable>(
    name: &str,
    values: &Texts,
    mark: Mark,
    places: &RowLines,
) -> Result<Vec<T>, ReadError> {
    let mark = mark.decided(values.filled());
    let read = |(row, text)| {
        mark.read(text).map_err(|allowed| places.error(row, refusal(name, text, allowed)))
    };
    values.iter().enumerate().map(read).collect()
}
