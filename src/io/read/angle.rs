//! Angles as navigators write them: with N, S, E or W, and in degrees, minutes and seconds.

/// The direction in which a coordinate runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Direction {
    EastWest,
    NorthSouth,
}

/// A direction, and whether it is the negative one.
pub(super) type Hemisphere = (Direction, bool);

/// From a letter or a word, in any case.
pub(super) fn hemisphere(text: &str) -> Option<Hemisphere> {
    let is_named =
        |word: &&str| [word, &word[..1]].iter().any(|name| text.eq_ignore_ascii_case(name));
    let place = ["east", "west", "north", "south"].iter().position(is_named)?;
    Some((if place < 2 { Direction::EastWest } else { Direction::NorthSouth }, place % 2 == 1))
}

/// What may follow the degrees, the minutes and the seconds.
const UNITS: [&[&str]; 3] = [
    &["°", "º", "˚", "d", "deg"],
    &["'", "′", "’", "´", "m"],
    &["\"", "″", "”", "''", "′′", "’’", "s"],
];

pub(super) struct Angle {
    /// In degrees, as a decimal or a fraction.
    pub(super) size: String,
    pub(super) has_minus: bool,
    pub(super) hemisphere: Option<Hemisphere>,
    /// Whether it has a letter or a unit. Otherwise it might be a time or two numbers.
    pub(super) is_marked: bool,
}

/// The text without a hemisphere before or after it, and that hemisphere.
fn split_hemisphere(text: &str) -> (&str, Option<Hemisphere>) {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let (rest, start) = (text.trim_start_matches(is_letter), text.trim_end_matches(is_letter));
    let (before, after) = (&text[..text.len() - rest.len()], &text[start.len()..]);
    let is_seconds = after == "s" && start.contains('m');
    let last = || {
        text.split_at_checked(text.len().checked_sub(1)?)
            .filter(|parts| parts.0.ends_with(['d', 'm', 's']))
    };
    match (hemisphere(before), hemisphere(after).filter(|_| !is_seconds)) {
        (found @ Some(_), _) => (rest, found),
        (_, found @ Some(_)) => (start, found),
        _ => last().map_or((text, None), |(start, letter)| {
            hemisphere(letter).map_or((text, None), |found| (start, Some(found)))
        }),
    }
}

impl Angle {
    /// From such as `33.5 S`, `W74°30′` or `-33:30:15.2`. The decimal mark may be a comma.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (text, hemisphere) = split_hemisphere(text);
        let has_minus = text.trim_start().starts_with(['-', '−']);
        let mut rest = text.trim().trim_start_matches(['+', '-', '−']);
        let (mut whole, mut fraction, mut parts, mut is_marked) =
            (0_u64, None, 0, hemisphere.is_some());
        let is_numeral = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
        while !rest.is_empty() && fraction.is_none() {
            let (number, after) =
                rest.split_at(rest.find(|c| !is_numeral(c)).unwrap_or(rest.len()));
            let unit;
            (unit, rest) = after.split_at(after.find(is_numeral).unwrap_or(after.len()));
            let (digits, decimals) =
                number.split_once(['.', ',']).map_or((number, None), |both| (both.0, Some(both.1)));
            let (value, is_unit) =
                (digits.parse::<u32>().ok()?, UNITS.get(parts)?.contains(&unit.trim()));
            // A comma in a larger number would group thousands.
            let most = if parts > 0 {
                60
            } else if number.contains(',') {
                360
            } else {
                u32::MAX
            };
            if value > most
                || !(is_unit
                    || ["", ":"].contains(&unit.trim())
                    || (unit == "-" && hemisphere.is_some()))
            {
                return None;
            }
            (whole, fraction, parts) = (60 * whole + u64::from(value), decimals, parts + 1);
            is_marked |= is_unit && !unit.is_ascii();
        }
        let fraction = Some(fraction.unwrap_or_default())
            .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
        let size =
            format!("{whole}.{fraction}{}", ["", "/60", "/3600"].get(parts.checked_sub(1)?)?);
        rest.is_empty().then_some(Self { size, has_minus, hemisphere, is_marked })
    }
}

/// Whether a field can only be meant as an angle. `N1` is more often a label.
pub(super) fn looks_like_angle(text: &str) -> bool {
    let is_label = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    !is_label && Angle::parse(text).is_some_and(|angle| angle.is_marked)
}
