//! GeoJSON, also as a sequence of objects. Values stay text until they are needed, so that numbers
//! can be read exactly and each error has its line.

use std::collections::HashMap;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::dialect::is_comment;
use super::error::quoted;
use super::geometry::{Features, MAX_DEPTH, Shape, Source};
use super::{ReadError, Readable};
use crate::io::rows::{Column, Places, Rows, Texts};

/// A file may have this many values in its table of features by property.
const MAX_CELLS: usize = 200_000_000;

/// An object's members, in the file's order.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

impl<'a> Members<'a> {
    /// A member that is null counts as missing.
    fn get(&self, name: &str) -> Option<&'a str> {
        self.0
            .iter()
            .find(|member| member.0 == name)
            .map(|member| member.1.get())
            .filter(|&value| value != "null")
    }

    fn kind(&self) -> String {
        self.get("type").and_then(|kind| serde_json::from_str(kind).ok()).unwrap_or_default()
    }
}

/// JSON has no comments, but people put some above it.
fn after_comments(mut text: &str) -> &str {
    while is_comment(text.trim_start()) {
        text = text.trim_start().trim_start_matches(|c| c != '\n');
    }
    text
}

pub(super) fn is_json(text: &str) -> bool {
    let mut marks = after_comments(text).chars().filter(|c| !c.is_whitespace() && *c != '\u{1e}');
    matches!(
        [marks.next(), marks.next()],
        [Some('{'), Some('"' | '}')] | [Some('['), Some('{' | '[' | ']')]
    )
}

struct Reader<'a, T, const N: usize> {
    source: Source<'a>,
    shapes: Vec<Vec<Shape<T, N>>>,
    /// The text of each feature, and its properties.
    features: Vec<(&'a str, Members<'a>)>,
}

impl<'a, T: Readable, const N: usize> Reader<'a, T, N> {
    fn parse<V: Deserialize<'a>>(&self, text: &'a str, expected: &str) -> Result<V, ReadError> {
        serde_json::from_str(text)
            .map_err(|_| self.source.error(text, format!("{} must be {expected}", quoted(text))))
    }

    fn each<V>(
        &self,
        array: &'a str,
        read: impl FnMut(&'a str) -> Result<V, ReadError>,
    ) -> Result<Vec<V>, ReadError> {
        self.parse::<Vec<&RawValue>>(array, "an array")?
            .into_iter()
            .map(RawValue::get)
            .map(read)
            .collect()
    }

    fn point(&self, text: &'a str) -> Result<[T; N], ReadError> {
        self.source
            .point(text, self.each(text, Ok)?.into_iter().map(|number| number.trim_matches('"')))
    }

    fn geometry(&self, text: &'a str, depth: usize) -> Result<Vec<Shape<T, N>>, ReadError> {
        let object: Members<'_> = self.parse(text, "a geometry")?;
        let member = |name: &str| {
            object
                .get(name)
                .ok_or_else(|| self.source.error(text, format!("the geometry has no {name:?}")))
        };
        let corners = |text| self.each(text, |point| self.point(point));
        let kind = object.kind();
        let shape = |text| match kind.trim_start_matches("Multi") {
            "Point" => self.point(text).map(Shape::Point),
            "LineString" => corners(text).map(Shape::Line),
            _ => self.each(text, corners).map(Shape::Polygon),
        };
        match kind.as_str() {
            "Point" | "LineString" | "Polygon" => Ok(vec![shape(member("coordinates")?)?]),
            "MultiPoint" | "MultiLineString" | "MultiPolygon" => self.each(member("coordinates")?, shape),
            "GeometryCollection" if depth < MAX_DEPTH => {
                Ok(self.each(member("geometries")?, |part| self.geometry(part, depth + 1))?.into_iter().flatten().collect())
            }
            "GeometryCollection" => Err(self.source.error(text, format!("collections are nested over the limit of {MAX_DEPTH} deep"))),
            "" => Err(self.source.error(text, "this object has no \"type\", so it is not GeoJSON; save plain records as a table")),
            _ => Err(self.source.error(text, format!("the type is {}, but must be a GeoJSON type such as Point, Feature or FeatureCollection", quoted(&kind)))),
        }
    }

    /// A feature, a bare geometry or a bare position.
    fn feature(&mut self, text: &'a str) -> Result<(), ReadError> {
        let mut properties = Members(Vec::new());
        let shapes = if text.starts_with('[') {
            vec![Shape::Point(self.point(text)?)]
        } else if let object = self.parse::<Members<'_>>(text, "a feature")?
            && (object.kind() == "Feature" || object.get("geometry").is_some())
        {
            properties = object
                .get("properties")
                .map_or(Ok(properties), |text| self.parse(text, "an object"))?;
            if properties.get("id").is_none() {
                properties.0.extend(object.0.iter().filter(|member| member.0 == "id").cloned());
            }
            object.get("geometry").map_or(Ok(Vec::new()), |geometry| self.geometry(geometry, 0))?
        } else {
            self.geometry(text, 0)?
        };
        self.shapes.push(shapes);
        self.features.push((text, properties));
        Ok(())
    }

    fn columns(&self) -> Result<Vec<Column>, ReadError> {
        let (mut places, mut columns) = (HashMap::new(), Vec::<(&str, Vec<&str>)>::new());
        for (row, (text, properties)) in self.features.iter().enumerate() {
            for (name, value) in &properties.0 {
                let place = *places.entry(name).or_insert(columns.len());
                if place == columns.len() {
                    if (place + 1) * self.features.len() > MAX_CELLS {
                        return Err(self.source.error(text, format!("features times distinct properties is over the limit of {MAX_CELLS}")));
                    }
                    columns.push((name, Vec::new()));
                }
                columns[place].1.resize(row, "");
                columns[place]
                    .1
                    .push(Some(value.get()).filter(|&value| value != "null").unwrap_or_default());
            }
        }
        let column = |(name, mut json): (&str, Vec<&str>)| {
            json.resize(self.features.len(), "");
            let mut values = Texts::default();
            json.iter().for_each(|&value| {
                values.push(&serde_json::from_str::<String>(value).unwrap_or_else(|_| value.into()))
            });
            Column {
                json: Some(json.into_iter().collect()),
                ..Column::from_text(name.into(), values)
            }
        };
        Ok(columns.into_iter().map(column).collect())
    }
}

pub(super) fn read<T: Readable, const N: usize>(text: &str) -> Result<Features<T, N>, ReadError> {
    let text = &if text.contains('\u{1e}') {
        text.replace('\u{1e}', " ").into()
    } else {
        std::borrow::Cow::from(text)
    };
    let mut reader = Reader { source: Source(text), shapes: Vec::new(), features: Vec::new() };
    let body = after_comments(text);
    let skipped = reader.source.lines([body])[0] - 1;
    for value in serde_json::Deserializer::from_str(body).into_iter::<&RawValue>() {
        let value = value
            .map_err(|error| {
                let problem = error.to_string();
                let problem = problem.split(" at line ").next().unwrap_or_default();
                let allowed = "NaN, Infinity and a comma before a closing bracket are not allowed";
                ReadError::at(
                    skipped + error.line() as u64,
                    format!(
                        "this is not valid JSON at column {}: {problem}; {allowed}",
                        error.column()
                    ),
                )
            })?
            .get();
        let list = if value.starts_with('[') {
            Some(value)
        } else {
            reader.parse::<Members<'_>>(value, "an object")?.get("features")
        };
        let features = list.map_or(Ok(vec![value]), |list| reader.each(list, Ok))?;
        features.into_iter().try_for_each(|feature| reader.feature(feature))?;
    }
    let places =
        Places::Lines(reader.source.lines(reader.features.iter().map(|feature| feature.0)));
    let rows =
        Rows { columns: reader.columns()?, places, mark: super::Mark::Point, ..Rows::default() };
    Ok(Features { shapes: reader.shapes, rows })
}
