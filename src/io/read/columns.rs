//! Which columns hold the coordinates.

use super::ReadError;
use super::dialect::Record;
use super::number::looks_numeric;

/// Names that go together, each with its synonyms, in order of preference.
const KNOWN: [[&[&str]; 2]; 6] = [
    [&["x", "xcoord", "pointx", "coordx", "posx"], &["y", "ycoord", "pointy", "coordy", "posy"]],
    [&["lon", "lng", "long", "longitude"], &["lat", "latitude"]],
    [&["easting", "east"], &["northing", "north"]],
    [&["r", "radius", "rho", "hyprad"], &["theta", "θ", "angle", "phi"]],
    [&["mu", "μ", "µ", "mean"], &["sigma", "σ", "sd", "std", "stddev"]],
    [&["u"], &["v"]],
];

const HEIGHTS: [&str; 8] =
    ["z", "zcoord", "pointz", "posz", "height", "elevation", "altitude", "alt"];

/// Numeric columns that name a row rather than place it.
const LABELS: [&str; 12] =
    ["", "id", "index", "idx", "no", "nr", "fid", "label", "name", "node", "site", "unnamed0"];

/// A name without case, punctuation or a unit in brackets.
fn simplified(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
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
                    && name
                        .strip_prefix(synonym)
                        .is_some_and(|unit| ["deg", "dd", "m"].contains(&unit)))
        };
        synonyms.iter().find_map(|synonym| names.iter().position(|name| is_variant(name, synonym)))
    };
    let is_expected =
        |set: &&[&[&str]; 2]| expected.first().is_some_and(|name| set[0].contains(&name.as_str()));
    let mut sets = KNOWN.iter().filter(is_expected).chain(&KNOWN);
    let as_named =
        || expected.iter().map(|name| find(&[&simplified(name)])).collect::<Option<Vec<_>>>();
    as_named().filter(|found| found.len() == dimension).or_else(|| {
        sets.find_map(|&[x, y]| {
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
    dimension: usize,
) -> Result<Vec<usize>, ReadError> {
    let is_numeric = |&column: &usize| {
        let numbers = rows
            .iter()
            .filter(|row| row.fields.get(column).is_some_and(|field| looks_numeric(field)));
        2 * numbers.count() > rows.len()
    };
    let mut found: Vec<usize> =
        (0..width).filter(|column| width == dimension || is_numeric(column)).collect();
    found.retain(|&column| {
        !header.get(column).is_some_and(|name| LABELS.contains(&simplified(name).as_str()))
    });
    if found.len() == dimension {
        return Ok(found);
    }
    let name =
        |&column: &usize| header.get(column).cloned().unwrap_or_else(|| (column + 1).to_string());
    let names: Vec<String> = found.iter().map(name).collect();
    let line = rows.first().map_or(1, |row| row.line);
    Err(ReadError::at(
        line,
        if found.len() > dimension {
            let example = names[names.len() - dimension..].join(",");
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
