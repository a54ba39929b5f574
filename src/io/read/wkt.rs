//! Well-known text: any number of geometries, one after another. Numbers stay text until they are
//! needed, so that they can be read exactly and each error has its line.

use super::error::quoted;
use super::geometry::{Features, MAX_DEPTH, Shape, Shapes};
use super::source::Source;
use super::{Crs, ReadError, Readable};
use crate::io::rows::Rows;

const KINDS: [&str; 7] = [
    "POINT",
    "LINESTRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];

struct Parser<'a> {
    source: Source<'a>,
    rest: &'a str,
    /// Whether a third number is a measure along a route, and no height.
    is_measured: bool,
    /// What came after the last `SRID=`.
    srid: &'a str,
}

impl<'a> Parser<'a> {
    fn new(source: Source<'a>) -> Self {
        Self { source, rest: source.text, is_measured: false, srid: "" }
    }

    /// The next bracket, comma or word. It is empty at the end.
    fn peek(&mut self) -> &'a str {
        let is_blank = |c: char| c.is_whitespace() || c == ';' || c == '"';
        self.rest = self.rest.trim_start_matches(is_blank);
        while self.rest.starts_with('#') {
            self.rest = self.rest.trim_start_matches(|c| c != '\n').trim_start_matches(is_blank);
        }
        let end = self.rest.find(|c| is_blank(c) || "(),".contains(c));
        &self.rest[..end.map_or(self.rest.len(), |end| end.max(1))]
    }

    fn take(&mut self, is_wanted: impl Fn(&str) -> bool) -> Option<&'a str> {
        let token = Some(self.peek()).filter(|token| !token.is_empty() && is_wanted(token))?;
        self.rest = &self.rest[token.len()..];
        Some(token)
    }

    fn takes(&mut self, word: &str) -> bool {
        self.take(|token| token.eq_ignore_ascii_case(word)).is_some()
    }

    fn unexpected(&mut self, expected: &str) -> ReadError {
        let token = self.peek();
        let found = if token.is_empty() {
            "the file ends".into()
        } else {
            format!("there is {}", quoted(token))
        };
        self.source.error(token, format!("{found} where there must be {expected}"))
    }

    /// The geometry's kind, after any reference system and before any dimensions.
    fn kind(&mut self) -> Option<&'static str> {
        let srid = self
            .take(|token| token.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("SRID=")));
        self.srid = srid.map_or(self.srid, |token| &token[5..]);
        let word = self.peek().to_uppercase();
        let kind = KINDS.into_iter().find(|kind| {
            word.strip_prefix(kind).is_some_and(|rest| ["", "Z", "M", "ZM"].contains(&rest))
        })?;
        self.take(|_| true);
        let tag = self.take(|token| ["Z", "M", "ZM"].contains(&&*token.to_uppercase()));
        match tag.unwrap_or(&word[kind.len()..]) {
            "" => {}
            tag => self.is_measured = tag.eq_ignore_ascii_case("M"),
        }
        Some(kind)
    }

    fn list<V>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<V, ReadError>,
    ) -> Result<Vec<V>, ReadError> {
        let mut items = Vec::new();
        if self.takes("EMPTY") {
            return Ok(items);
        }
        while self.takes(if items.is_empty() { "(" } else { "," }) {
            items.push(item(self)?);
        }
        if items.is_empty() || !self.takes(")") {
            Err(self.unexpected(if items.is_empty() { "(" } else { ", or )" }))
        } else {
            Ok(items)
        }
    }

    fn point<T: Readable, const N: usize>(&mut self) -> Result<[T; N], ReadError> {
        let (is_wrapped, start) = (self.takes("("), self.peek());
        let numbers: smallvec::SmallVec<[&str; 4]> =
            std::iter::from_fn(|| self.take(|token| !"(),".contains(token))).take(4).collect();
        if is_wrapped && !self.takes(")") {
            return Err(self.unexpected(")"));
        }
        if self.is_measured && N > 2 {
            return Err(self
                .source
                .error(start, "the third number is a measure (M), but must be a height (Z)"));
        }
        self.source.point(start, numbers.into_iter())
    }

    fn geometry<T: Readable, const N: usize>(
        &mut self,
        depth: usize,
        shapes: &mut Vec<Shape<T, N>>,
    ) -> Result<(), ReadError> {
        // The members of a collection have its dimensions.
        self.is_measured &= depth > 0;
        let kind = self.kind();
        let mut add = |parser: &mut Self| {
            shapes.push(match kind.unwrap_or_default().trim_start_matches("MULTI") {
                "POINT" => Shape::Point(parser.point()?),
                "LINESTRING" => Shape::Line(parser.list(Self::point)?.into()),
                _ => Shape::Polygon(parser.list(|parser| parser.list(Self::point))?.into()),
            });
            Ok(())
        };
        match kind {
            Some(_) if self.takes("EMPTY") => Ok(()),
            Some("LINESTRING" | "POLYGON") => add(self),
            Some("POINT" | "MULTIPOINT" | "MULTILINESTRING" | "MULTIPOLYGON") => {
                self.list(add).map(drop)
            }
            Some(_) if depth < MAX_DEPTH => {
                self.list(|parser| parser.geometry(depth + 1, shapes)).map(drop)
            }
            Some(_) => Err(self.source.error(
                self.rest,
                format!("collections are nested over the limit of {MAX_DEPTH} deep"),
            )),
            None => Err(self.unexpected("a geometry such as POINT, LINESTRING or POLYGON")),
        }
    }
}

pub(super) fn is_wkt(text: &str) -> bool {
    let mut parser = Parser::new(Source { text, line: 1 });
    parser.kind().is_some() && (parser.takes("(") || parser.takes("EMPTY"))
}

/// Makes one feature of all geometries in a table's field.
pub(super) fn read_field<T: Readable, const N: usize>(
    field: Source<'_>,
    shapes: &mut Shapes<T, N>,
    crs: &mut Option<Crs>,
) -> Result<(), ReadError> {
    let mut parser = Parser::new(field);
    shapes.add_feature(|shapes| {
        while !parser.peek().is_empty() {
            parser.geometry(0, shapes)?;
            parser.takes(",");
        }
        Ok(())
    })?;
    Crs::note(crs, Crs::from_srid(parser.srid), field.line)
}

pub(super) fn read<T: Readable, const N: usize>(text: &str) -> Result<Features<T, N>, ReadError> {
    let (mut parser, mut shapes, mut rows) =
        (Parser::new(Source { text, line: 1 }), Shapes::new(), Rows::default());
    while !parser.peek().is_empty() {
        parser.source = parser.source.from(parser.rest);
        rows.places.push(parser.source.line);
        let known = parser.srid;
        shapes.add_feature(|shapes| parser.geometry(0, shapes))?;
        if parser.srid != known {
            Crs::note(&mut rows.crs, Crs::from_srid(parser.srid), parser.source.line)?;
        }
        parser.takes(",");
    }
    Ok(Features { shapes, rows })
}
