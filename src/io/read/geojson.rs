//! GeoJSON, also as a sequence of objects. Values stay text until they are needed, so that numbers
//! can be read exactly and each error has its line.

use std::cell::Cell;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::error::quoted;
use super::geometry::{Features, MAX_DEPTH, Shape, Shapes};
use super::json_stream::{self, Pieces};
use super::properties::Properties;
use super::source::Source;
use super::{Crs, Mark, ReadError, Readable};
use crate::io::row_lines::RowLines;
use crate::io::rows::Rows;
use crate::io::texts::Texts;

/// An object's members, in the file's order.
#[derive(Default)]
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members::default())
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

/// Reads the text of one feature.
struct Reader<'a> {
    source: Source<'a>,
    /// The member `crs` of the feature or of its geometry.
    crs: Cell<Option<&'a str>>,
}

impl<'a> Reader<'a> {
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

    fn point<T: Readable, const N: usize>(&self, text: &'a str) -> Result<[T; N], ReadError> {
        self.source
            .point(text, self.each(text, Ok)?.into_iter().map(|number| number.trim_matches('"')))
    }

    fn geometry<T: Readable, const N: usize>(
        &self,
        text: &'a str,
        depth: usize,
        shapes: &mut Vec<Shape<T, N>>,
    ) -> Result<(), ReadError> {
        let object: Members<'_> = self.parse(text, "a geometry")?;
        self.crs.set(object.get("crs").or(self.crs.get()));
        let member = |name: &str| {
            object
                .get(name)
                .ok_or_else(|| self.source.error(text, format!("the geometry has no {name:?}")))
        };
        let corners = |text| self.each(text, |point| self.point(point));
        let kind = object.kind();
        let mut add = |text| {
            shapes.push(match kind.trim_start_matches("Multi") {
                "Point" => Shape::Point(self.point(text)?),
                "LineString" => Shape::Line(corners(text)?.into()),
                _ => Shape::Polygon(self.each(text, corners)?.into()),
            });
            Ok(())
        };
        match kind.as_str() {
            "Point" | "LineString" | "Polygon" => add(member("coordinates")?),
            "MultiPoint" | "MultiLineString" | "MultiPolygon" => self.each(member("coordinates")?, add).map(drop),
            "GeometryCollection" if depth < MAX_DEPTH => {
                self.each(member("geometries")?, |part| self.geometry(part, depth + 1, shapes)).map(drop)
            }
            "GeometryCollection" => Err(self.source.error(text, format!("collections are nested over the limit of {MAX_DEPTH} deep"))),
            "" => Err(self.source.error(text, "this object has no \"type\", so it is not GeoJSON; save plain records as a table")),
            _ => Err(self.source.error(text, format!("the type is {}, but must be a GeoJSON type such as Point, Feature or FeatureCollection", quoted(&kind)))),
        }
    }

    /// A feature, a bare geometry or a bare position. Returns its properties and its id.
    fn feature<T: Readable, const N: usize>(
        &self,
        shapes: &mut Shapes<T, N>,
    ) -> Result<(Members<'a>, &'a str), ReadError> {
        let (text, mut properties, mut id) = (self.source.text, Members::default(), "");
        shapes.add_feature(|shapes| {
            if text.starts_with('[') {
                return self.point(text).map(|point| shapes.push(Shape::Point(point)));
            }
            let object: Members<'_> = self.parse(text, "a feature")?;
            if object.kind() != "Feature" && object.get("geometry").is_none() {
                return self.geometry(text, 0, shapes);
            }
            if let Some(text) = object.get("properties") {
                properties = self.parse(text, "an object")?;
            }
            self.crs.set(object.get("crs"));
            id = object.get("id").unwrap_or_default();
            if properties.get("id").is_none() {
                properties.0.extend(object.0.iter().filter(|member| member.0 == "id").cloned());
            }
            object.get("geometry").map_or(Ok(()), |geometry| self.geometry(geometry, 0, shapes))
        })?;
        Ok((properties, id))
    }
}

pub(super) fn read<T: Readable, const N: usize>(
    pieces: Pieces<'_>,
) -> Result<Features<T, N>, ReadError> {
    let (mut shapes, mut properties, mut places) =
        (Shapes::new(), Properties::default(), RowLines::default());
    let (mut ids, mut crs) = (Texts::default(), None::<Crs>);
    let outermost = json_stream::each_feature(pieces, &mut |source| {
        places.push(source.line);
        let reader = Reader { source, crs: Cell::new(None) };
        let (members, id) = reader.feature(&mut shapes)?;
        ids.push(id);
        let named =
            reader.crs.get().filter(|&named| crs.as_ref().is_none_or(|crs| crs.json() != named));
        Crs::note(&mut crs, named.and_then(Crs::from_json), source.line)?;
        properties
            .push(members.0.into_iter().map(|(name, value)| (name, value.get())))
            .map_err(|problem| ReadError::at(source.line, problem))
    })?;
    for (line, named) in outermost {
        Crs::note(&mut crs, Crs::from_json(&named), line)?;
    }
    let rows = Rows {
        columns: properties.into_columns(),
        places,
        ids,
        crs,
        mark: Mark::Point,
        ..Rows::default()
    };
    Ok(Features { shapes, rows })
}
