//! Longitudes and latitudes whose sign or minutes are in a letter, in the heading or in other columns.

use super::Readable;
use super::angle::{Angle, Direction, Hemisphere, hemisphere};
use super::columns::{geographic_direction, simplified, words};
use super::dialect::Record;
use super::number::{Mark, looks_numeric};

/// How one coordinate of a table is written.
#[derive(Clone, Default)]
pub(super) struct Axis {
    pub(super) column: usize,
    /// If it is known to be a longitude or a latitude.
    pub(super) direction: Option<Direction>,
    /// How many of the next columns hold its minutes and seconds.
    subdivisions: usize,
    /// The column of its hemisphere.
    letters: Option<usize>,
    /// Whether its heading says that it counts to the west or to the south.
    is_reversed: bool,
    /// Whether its decimals are minutes, as in TSPLIB.
    pub(super) has_packed_minutes: bool,
}

/// The hemisphere in a heading such as `lon (°W)`. In `lat_s` or `west_lon`, the word may mean anything.
fn in_heading(name: &str) -> Option<Hemisphere> {
    let has_unit = name.contains(['°', 'º', '(', '[']) || name.to_lowercase().contains("deg");
    let is_spaced = name.contains(' ') && geographic_direction(name).is_some();
    let is_capital = name.ends_with(['N', 'S', 'E', 'W'])
        && name.contains(char::is_lowercase)
        && geographic_direction(name).is_some();
    let found: Vec<Hemisphere> = words(name).iter().filter_map(|word| hemisphere(word)).collect();
    let is_angle = name.contains(['°', 'º']) || geographic_direction(name).is_some();
    found
        .first()
        .copied()
        .filter(|_| found.len() == 1 && is_angle && (has_unit || is_spaced || is_capital))
}

/// Looks at the header and the first rows of a table.
pub(super) struct Detector<'a> {
    pub(super) header: &'a [String],
    pub(super) rows: &'a [Record],
}

impl Detector<'_> {
    fn name(&self, column: usize) -> &str {
        self.header.get(column).map_or("", String::as_str)
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows
            .iter()
            .filter_map(move |row| row.fields.get(column))
            .map(String::as_str)
            .filter(|value| !value.is_empty())
    }

    /// The direction of a column that has only N and S, or only E and W.
    fn letters_in(&self, column: usize) -> Option<Direction> {
        let mut directions = self.values(column).map(|value| Some(hemisphere(value)?.0));
        let first = directions.next()??;
        directions.all(|direction| direction == Some(first)).then_some(first)
    }

    fn axis(&self, column: usize) -> Axis {
        let name = self.name(column);
        let direction = geographic_direction(name).or(in_heading(name).map(|found| found.0));
        let has_unit = |column, units: [&str; 3]| {
            let name = simplified(self.name(column));
            let unit = units.iter().find_map(|unit| name.strip_suffix(unit));
            direction.is_some()
                && unit
                    .is_some_and(|rest| rest.is_empty() || geographic_direction(rest) == direction)
        };
        let units = [["degrees", "deg", "d"], ["minutes", "min", "m"], ["seconds", "sec", "s"]];
        let parts =
            (column..).zip(units).take_while(|&(column, units)| has_unit(column, units)).count();
        let letter = || Some(Angle::parse(self.values(column).next()?)?.hemisphere?.0);
        Axis {
            column,
            direction: direction.or_else(letter),
            subdivisions: parts.saturating_sub(1),
            ..Axis::default()
        }
    }

    /// How the coordinates in these `columns` are written. Adds to `notes` what it assumes.
    pub(super) fn axes(&self, columns: &[usize], notes: &mut Vec<String>) -> Vec<Axis> {
        let mut axes: Vec<Axis> = columns.iter().map(|&column| self.axis(column)).collect();
        // Letters count whatever their heading, if both coordinates have them on the same side.
        let beside = |place: fn(&Axis) -> usize| {
            let [a, b] = [axes.first()?, axes.get(1)?].map(|axis| {
                let found = self.letters_in(place(axis))?;
                axis.direction.is_none_or(|own| own == found).then_some((place(axis), found))
            });
            Some([a?, b?]).filter(|[a, b]| a.1 != b.1)
        };
        let beside = beside(|axis| axis.column + axis.subdivisions + 1)
            .or_else(|| beside(|axis| axis.column.wrapping_sub(1)));
        for (axis, (column, direction)) in axes.iter_mut().zip(beside.into_iter().flatten()) {
            (axis.letters, axis.direction) = (Some(column), Some(direction));
        }
        for axis in axes.iter_mut().filter(|axis| axis.direction.is_some()) {
            notes.extend(self.find_sign(axis));
        }
        axes
    }

    /// Looks for the sign of a longitude or latitude in other columns and in its heading.
    fn find_sign(&self, axis: &mut Axis) -> Option<String> {
        let name = self.name(axis.column);
        let candidates: Vec<usize> = (0..self.header.len())
            .filter(|&column| self.letters_in(column) == axis.direction)
            .collect();
        let is_named = |&column: &usize| {
            let simple = simplified(self.name(column));
            ["ns", "sn", "ew", "we"].contains(&&*simple)
                || simple.contains("hem")
                || geographic_direction(self.name(column)).is_some()
        };
        axis.letters = axis.letters.or(candidates.iter().copied().find(is_named));
        if axis.letters.is_some() {
            return None;
        } else if in_heading(name)
            .is_some_and(|found| found == (found.0, true) && Some(found.0) == axis.direction)
        {
            // Values that are all negative have their sign already.
            axis.is_reversed = !self.values(axis.column).all(|value| value.starts_with(['-', '−']));
            let outcome = if axis.is_reversed {
                "so its signs were reversed"
            } else {
                "but is negative already, and was left so"
            };
            return Some(format!("the column {name:?} counts to the west or south, {outcome}"));
        }
        let unsigned = self
            .values(axis.column)
            .all(|value| looks_numeric(value) && !value.starts_with(['-', '−']));
        let unused = self.name(*candidates.first().filter(|_| unsigned)?);
        Some(format!(
            "the letters in {unused:?} were not taken as the sign of {name:?}; if they are, call that column hemisphere"
        ))
    }
}

impl Axis {
    /// Whether the coordinate is more than the number in its column.
    pub(super) fn is_converted(&self) -> bool {
        self.subdivisions > 0
            || self.letters.is_some()
            || self.is_reversed
            || self.has_packed_minutes
    }

    /// The coordinate in a row. The error says what it must be.
    #[inline]
    pub(super) fn read<T: Readable>(&self, fields: &[&str], mark: Mark) -> Result<T, &'static str> {
        let text = fields.get(self.column).copied().unwrap_or_default();
        match mark.read(text) {
            Ok(value) if !self.is_converted() => Ok(value),
            read => self.read_angle(text, fields, mark, read.err()),
        }
    }

    /// `refusal` is why the `text` is no plain number.
    #[cold]
    fn read_angle<T: Readable>(
        &self,
        text: &str,
        fields: &[&str],
        mark: Mark,
        refusal: Option<&'static str>,
    ) -> Result<T, &'static str> {
        const ANGLE: &str =
            "an angle such as -33.5, 33.5 S or 33°30′15″S, with minutes and seconds of at most 60";
        let field = |column: usize| fields.get(column).copied().unwrap_or_default();
        let angle = if self.subdivisions > 0 {
            let parts: Vec<&str> = (self.column..).take(self.subdivisions + 1).map(field).collect();
            Angle::parse(&parts.join(":")).ok_or(ANGLE)?
        } else if let Some(refusal) = refusal {
            let allowed = if text.contains(['°', '\'', '′']) { ANGLE } else { refusal };
            Angle::parse(text)
                .filter(|angle| {
                    angle.is_marked || (self.direction.is_some() && !looks_numeric(text))
                })
                .ok_or(allowed)?
        } else {
            let plain = mark.plain(text)?;
            let size = plain.trim_start_matches(['+', '-']);
            let size = if self.has_packed_minutes {
                unpacked(size).ok_or("degrees and minutes, as DDD.MM")?
            } else {
                size.into()
            };
            Angle { size, has_minus: plain.starts_with('-'), hemisphere: None, is_marked: false }
        };
        let beside = self.letters.map(field).filter(|letter| !letter.is_empty());
        let beside =
            beside.map(|letter| hemisphere(letter).ok_or("beside N, S, E or W")).transpose()?;
        let is_negative = match angle.hemisphere.or(beside) {
            Some((found, _)) if self.direction.is_some_and(|own| own != found) => {
                return Err(if found == Direction::NorthSouth {
                    "a longitude, with E or W"
                } else {
                    "a latitude, with N or S"
                });
            }
            Some((_, is_negative)) => is_negative || angle.has_minus,
            None => angle.has_minus != self.is_reversed,
        };
        T::parse(&format!("{}{}", if is_negative { "-" } else { "" }, angle.size))
    }
}

/// DDD.MM as a fraction of degrees.
fn unpacked(text: &str) -> Option<String> {
    let (degrees, decimals) = text.split_once('.').unwrap_or((text, ""));
    let decimals = format!("{decimals:0<2}");
    let (minutes, rest) = decimals.split_at_checked(2)?;
    let whole =
        60 * u64::from(format!("0{degrees}").parse::<u32>().ok()?) + minutes.parse::<u64>().ok()?;
    rest.bytes().all(|byte| byte.is_ascii_digit()).then(|| format!("{whole}.{rest}/60"))
}
