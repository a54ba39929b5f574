//! The `.poly` files of Shewchuk's Triangle: lists of vertices, segments and holes, each after its count.

use super::ReadError;
use super::error::quoted;
use crate::shape::Point;

pub(super) struct Poly {
    pub(super) points: Vec<Point>,
    /// The line of each point.
    pub(super) lines: Vec<u64>,
    pub(super) segments: Vec<[usize; 2]>,
    pub(super) holes: Vec<Point>,
    pub(super) notes: Vec<String>,
}

/// A line that has more than a comment, and its number.
#[derive(Clone, Copy)]
struct Record<'a>(&'a str, u64);

fn records(text: &str) -> impl Iterator<Item = Record<'_>> {
    let all = text
        .lines()
        .zip(1..)
        .map(|(line, number)| Record(line.split('#').next().unwrap_or(line), number));
    all.filter(|record| record.fields().next().is_some())
}

impl<'a> Record<'a> {
    fn fields(self) -> impl Iterator<Item = &'a str> {
        self.0.split(|c: char| c.is_whitespace() || c == ',').filter(|field| !field.is_empty())
    }

    fn field<A>(
        self,
        place: usize,
        name: &str,
        allowed: &str,
        parse: impl Fn(&str) -> Option<A>,
    ) -> Result<A, ReadError> {
        let text = self.fields().nth(place);
        text.and_then(parse).ok_or_else(|| {
            ReadError::at(
                self.1,
                format!(
                    "{name} is {}, but must be {allowed}",
                    text.map_or("missing".into(), quoted)
                ),
            )
        })
    }

    fn count(self, place: usize, name: &str) -> Result<usize, ReadError> {
        self.field(place, name, "a whole number", |text| text.parse().ok())
    }

    fn point(self) -> Result<Point, ReadError> {
        let number = |place, name| {
            self.field(place, name, "a finite number", |text| {
                text.parse().ok().filter(|x: &f64| x.is_finite())
            })
        };
        Ok([number(1, "x")?, number(2, "y")?])
    }
}

/// Whether the text starts with the counts of such a file.
pub(super) fn is_poly(text: &str) -> bool {
    let counts = |first: Record<'_>| {
        first.fields().map(|field| field.parse().ok()).collect::<Option<Vec<u64>>>()
    };
    matches!(
        records(text).next().and_then(counts).as_deref(),
        Some([_] | [_, 2] | [_, 2, _] | [_, 2, _, 0 | 1])
    )
}

/// The records of one list. There are none if the file has ended before it.
fn list<'a>(
    records: &mut impl Iterator<Item = Record<'a>>,
    name: &str,
) -> Result<Vec<Record<'a>>, ReadError> {
    let Some(head) = records.next() else { return Ok(Vec::new()) };
    let count = head.count(0, &format!("the number of {name}"))?;
    match records.take(count).collect::<Vec<_>>() {
        found if found.len() == count => Ok(found),
        found => Err(ReadError::at(
            head.1,
            format!("this announces {count} {name}, but the file ends after {}", found.len()),
        )),
    }
}

pub(super) fn read(text: &str) -> Result<Poly, ReadError> {
    let records = &mut records(text);
    let vertices = list(records, "vertices")?;
    let Some(first) = vertices.first() else {
        return Err(ReadError::new(
            "the vertices are in a .node file, but must be in this one; put that file in place of the first line",
        ));
    };
    let base = first.field(0, "the first vertex's number", "0 or 1", |text| {
        text.parse().ok().filter(|&base: &usize| base < 2)
    })?;
    let (mut points, mut segments, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    for (number, vertex) in (base..).zip(&vertices) {
        vertex.field(0, "the vertex's number", "one more than the last", |text| {
            text.parse().ok().filter(|&own: &usize| own == number)
        })?;
        points.push(vertex.point()?);
    }
    let allowed = format!("the number of a vertex, from {base} to {}", base + points.len() - 1);
    let place = |text: &str| {
        text.parse::<usize>().ok()?.checked_sub(base).filter(|&place| place < points.len())
    };
    for segment in list(records, "segments")? {
        segments.push([
            segment.field(1, "an end", &allowed, place)?,
            segment.field(2, "an end", &allowed, place)?,
        ]);
    }
    let holes = list(records, "holes")?.into_iter().map(Record::point).collect::<Result<_, _>>()?;
    if let Some(region) = list(records, "regions")?.first() {
        notes.push(format!("line {}: the attributes and areas of regions are not used", region.1));
    }
    if let Some(rest) = records.next() {
        return Err(ReadError::at(
            rest.1,
            "the file goes on after its last list; are the counts right?",
        ));
    }
    Ok(Poly {
        points,
        lines: vertices.iter().map(|vertex| vertex.1).collect(),
        segments,
        holes,
        notes,
    })
}
