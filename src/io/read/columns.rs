//! Which columns hold the coordinates.

use super::angle::{Direction, looks_like_angle};
use super::dialect::Record;
use super::number::looks_numeric;
use super::{ReadError, ReadOptions};

/// Names that go together, each with its synonyms, in order of preference.
const KNOWN: [[&[&str]; 2]; 6] = [
    [&["x", "xcoord", "pointx", "coordx", "posx"], &["y", "ycoord", "pointy", "coordy", "posy"]],
    [
        &["lon", "lng", "long", "longitude", "longitud", "longitudine", "längengrad"],
        &["lat", "latitude", "lattitude", "latitud", "latitudine", "breitengrad"],
    ],
    [&["easting", "east", "rechtswert"], &["northing", "north", "hochwert"]],
    [&["r", "radius", "rho", "hyprad"], &["theta", "θ", "angle", "phi"]],
    [&["mu", "μ", "µ", "mean"], &["sigma", "σ", "sd", "std", "stddev"]],
    [&["u"], &["v"]],
];

/// Pairs that mean other things too, and so only tell the order of two columns.
const HINTS: [[&[&str]; 2]; 2] = [[&["e"], &["n"]], [&["länge", "laenge"], &["breite"]]];

const HEIGHTS: [&str; 8] =
    ["z", "zcoord", "pointz", "posz", "height", "elevation", "altitude", "alt"];

/// Numeric columns that name a row rather than place it.
const LABELS: [&str; 12] =
    ["", "id", "index", "idx", "no", "nr", "fid", "label", "name", "node", "site", "unnamed0"];

/// A name without case, punctuation or a unit in brackets.
pub(super) fn simplified(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    let name = name.split('°').next().filter(|before| !before.is_empty()).unwrap_or(name);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The words of a name such as `stop_lat`, `GPSLatitude` or `lat1`, in lower case.
pub(super) fn words(name: &str) -> Vec<String> {
    let (letters, mut spaced): (Vec<char>, _) = (name.chars().collect(), String::new());
    for (i, letter) in letters.iter().enumerate() {
        let is_lower = |place: usize| letters.get(place).is_some_and(|c| c.is_lowercase());
        if letter.is_uppercase() && (is_lower(i.wrapping_sub(1)) || is_lower(i + 1)) {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase());
    }
    spaced.split(|c: char| !c.is_alphabetic()).map(String::from).collect()
}

/// The direction of a column that is named as a longitude or a latitude.
pub(super) fn geographic_direction(name: &str) -> Option<Direction> {
    let mut words = words(name);
    words.extend(
        ["deg", "d"]
            .iter()
            .filter_map(|unit| simplified(name).strip_suffix(unit).map(String::from)),
    );
    let axis = KNOWN[1]
        .iter()
        .position(|synonyms| words.iter().any(|word| synonyms.contains(&word.as_str())))?;
    Some([Direction::EastWest, Direction::NorthSouth][axis])
}

/// Whether two names hold the words of a known set.
pub(super) fn has_known_words(header: &[String]) -> bool {
    by_words(header, &(0..header.len()).collect::<Vec<_>>(), KNOWN.iter()).is_some()
}

/// The known sets, the `expected` one first.
fn sets(expected: &[String]) -> impl Iterator<Item = &'static [&'static [&'static str]; 2]> {
    let is_expected =
        |set: &&[&[&str]; 2]| expected.first().is_some_and(|name| set[0].contains(&name.as_str()));
    KNOWN.iter().filter(is_expected).chain(&KNOWN)
}

/// The first two of the `candidates` whose names hold the words of a set, in its order.
fn by_words<'s>(
    header: &[String],
    candidates: &[usize],
    mut sets: impl Iterator<Item = &'s [&'s [&'s str]; 2]>,
) -> Option<[usize; 2]> {
    let find = |synonyms: &[&str]| {
        let has_word =
            |name: &String| words(name).iter().any(|word| synonyms.contains(&word.as_str()));
        candidates.iter().copied().find(|&column| header.get(column).is_some_and(has_word))
    };
    sets.find_map(|set| Some([find(set[0])?, find(set[1])?]).filter(|pair| pair[0] != pair[1]))
}

/// A note, if the names of the `axes` leave room for a misreading.
pub(super) fn ambiguity_note(
    header: &[String],
    axes: &[usize],
    options: &ReadOptions,
) -> Option<String> {
    let names: Vec<String> =
        axes.iter().map(|&axis| header.get(axis).cloned()).collect::<Option<_>>()?;
    let expected = &options.expected;
    let is_plain = expected.first().is_none_or(|name| name == "x");
    let is_doubtful = if options.columns.is_some() {
        !is_plain && by_words(header, axes, sets(expected)).is_some_and(|pair| pair != axes)
    } else if is_plain {
        header.len() > axes.len() && by_known_names(&names, expected, axes.len()).is_none()
    } else {
        let is_flat = header.len() == 2 || !header.iter().any(|name| simplified(name) == "z");
        let is_as_expected = by_words(header, axes, sets(expected).take(1)).is_some();
        !(is_as_expected || (is_flat && by_words(header, axes, KNOWN[..1].iter()).is_some()))
    };
    let role = if expected.is_empty() { "the coordinates".into() } else { expected.join(", ") };
    is_doubtful.then(|| {
        format!("the columns {} were taken as {role}; --columns chooses others", names.join(", "))
    })
}

/// Points whose coordinates have no names, with those that the user chose.
pub(super) fn reorder<T: Clone, const N: usize>(
    points: &mut [[T; N]],
    options: &ReadOptions,
) -> Result<(), ReadError> {
    if let Some(chosen) = &options.columns {
        let names: Vec<String> = ["x", "y", "z"].into_iter().take(N).map(String::from).collect();
        let axes = by_choice(&names, N, chosen)?;
        points
            .iter_mut()
            .for_each(|point| *point = std::array::from_fn(|i| point[axes[i]].clone()));
    }
    Ok(())
}

/// The columns whose names are a known set, the `expected` one before any other.
pub(super) fn by_known_names(
    header: &[String],
    expected: &[String],
    dimension: usize,
) -> Option<Vec<usize>> {
    let names: Vec<String> = header.iter().map(|name| simplified(name)).collect();
    let find = |synonyms: &[&str]| {
        let is_variant = |name: &str, synonym: &str| {
            name == synonym
                || (synonym.len() > 2
                    && name.strip_prefix(synonym).is_some_and(|unit| {
                        ["deg", "degrees", "d", "dd", "dms", "m"].contains(&unit)
                    }))
        };
        synonyms.iter().find_map(|synonym| names.iter().position(|name| is_variant(name, synonym)))
    };
    let as_named =
        || expected.iter().map(|name| find(&[&simplified(name)])).collect::<Option<Vec<_>>>();
    as_named().filter(|found| found.len() == dimension).or_else(|| {
        sets(expected).find_map(|&[x, y]| {
            [x, y, &HEIGHTS].get(..dimension)?.iter().map(|names| find(names)).collect()
        })
    })
}

/// The columns that the user asked for, by name or else by position.
pub(super) fn by_choice(
    header: &[String],
    width: usize,
    chosen: &[String],
) -> Result<Vec<usize>, ReadError> {
    let find = |choice: &String| {
        let by_name = header.iter().position(|name| name == choice);
        let by_name = by_name
            .or_else(|| header.iter().position(|name| simplified(name) == simplified(choice)));
        let by_position =
            choice.parse::<usize>().ok().filter(|position| (1..=width).contains(position));
        by_name.or(by_position.map(|position| position - 1)).ok_or_else(|| {
            let names =
                if header.is_empty() { String::new() } else { format!("one of {header:?} or ") };
            ReadError::new(format!(
                "there is no column {choice:?}; give {names}a position from 1 to {width}"
            ))
        })
    };
    chosen.iter().map(find).collect()
}

/// The only columns that can be the coordinates, judging by their values.
pub(super) fn by_content(
    header: &[String],
    rows: &[&Record],
    width: usize,
    options: &ReadOptions,
    dimension: usize,
) -> Result<Vec<usize>, ReadError> {
    let those_with = |is_number: fn(&str) -> bool| -> Vec<usize> {
        let is_numeric = |&column: &usize| {
            let numbers = rows
                .iter()
                .filter(|row| row.fields.get(column).is_some_and(|field| is_number(field)));
            width == dimension || 2 * numbers.count() > rows.len()
        };
        let is_label = |&column: &usize| {
            header.get(column).is_some_and(|name| LABELS.contains(&simplified(name).as_str()))
        };
        (0..width).filter(|column| is_numeric(column) && !is_label(column)).collect()
    };
    let mut found = those_with(looks_numeric);
    if found.len() < dimension {
        let angles = those_with(looks_like_angle);
        found = if angles.len() == dimension {
            angles
        } else {
            those_with(|field| looks_numeric(field) || looks_like_angle(field))
        };
    }
    for attribute in
        options.attributes.chunks(1).filter_map(|name| by_choice(header, width, name).ok())
    {
        let is_spare = found.len() > dimension;
        found.retain(|column| !(is_spare && attribute.contains(column)));
    }
    let pair =
        by_words(header, &found, sets(&options.expected).chain(&HINTS)).filter(|_| dimension == 2);
    if found.len() == dimension {
        return Ok(pair.map_or(found, Vec::from));
    }
    let name =
        |&column: &usize| header.get(column).cloned().unwrap_or_else(|| (column + 1).to_string());
    let names: Vec<String> = found.iter().map(name).collect();
    let line = rows.first().map_or(1, |row| row.line);
    Err(ReadError::at(
        line,
        if found.len() > dimension {
            let likely = pair.as_ref().map_or(&found[found.len() - dimension..], |pair| pair);
            let example = likely.iter().map(name).collect::<Vec<_>>().join(",");
            format!(
                "the columns {names:?} all hold numbers; choose {dimension}, as in --columns {example}"
            )
        } else {
            format!(
                "{dimension} columns of coordinates are needed, but those that hold any are {names:?}; check --delimiter and --columns"
            )
        },
    ))
}
