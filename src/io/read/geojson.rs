//! GeoJSON, also as a sequence of objects. Values stay text until they are needed, so that numbers
//! can be read exactly and each error has its line.

use std::borrow::Cow;
use std::cell::Cell;

use super::error::quoted;
use super::geometry::{Features, MAX_DEPTH, Shape, Shapes};
use super::json::{JsonValues, items, members, unquoted};
use super::json_stream::{FeatureBatch, FeatureSplitter, Pieces};
use super::properties::Properties;
use super::source::Source;
use super::{Crs, Mark, ReadError, Readable};
use crate::io::row_lines::RowLines;
use crate::io::rows::Rows;
use crate::io::texts::Texts;
use crate::support::threads;

/// The members of an object that GeoJSON defines. Of two with one name the first counts, and one that is null counts as
/// missing, unless it is the id.
#[derive(Default)]
struct GeoJsonObject<'a> {
    /// All of its JSON.
    text: &'a str,
    kind: Cow<'a, str>,
    id: Option<&'a str>,
    crs: Option<&'a str>,
    properties: Option<&'a str>,
    geometry: Option<&'a str>,
    coordinates: Option<&'a str>,
    geometries: Option<&'a str>,
}

impl<'a> GeoJsonObject<'a> {
    /// The object that `json` starts with, if any.
    fn new(json: &'a str) -> Option<Self> {
        Self::with_geometry(json, None)
    }

    /// The same. Its geometry is read into `inner` on the way, which spares a pass over that.
    fn with_geometry(json: &'a str, mut inner: Option<&mut Option<Self>>) -> Option<Self> {
        let (mut object, mut kind, mut parts) =
            (Self::default(), None, JsonValues::new(json, '{')?);
        while let Some(name) = parts.next().map(unquoted) {
            let inner =
                inner.as_deref_mut().filter(|_| name == "geometry" && object.geometry.is_none());
            let value = match inner.and_then(|inner| Some(inner.insert(Self::new(parts.rest())?))) {
                Some(geometry) => parts.pass(geometry.text.len()),
                None => parts.next()?,
            };
            let member = match &*name {
                "id" => &mut object.id,
                _ if value == "null" => continue,
                "type" => &mut kind,
                "crs" => &mut object.crs,
                "properties" => &mut object.properties,
                "geometry" => &mut object.geometry,
                "coordinates" => &mut object.coordinates,
                "geometries" => &mut object.geometries,
                _ => continue,
            };
            member.get_or_insert(value);
        }
        object.kind = kind.filter(|kind| kind.starts_with('"')).map(unquoted).unwrap_or_default();
        object.text = json.get(..=json.len() - parts.rest().len())?;
        Some(object)
    }
}

/// Reads the text of one feature.
struct Reader<'a> {
    source: Source<'a>,
    /// The member `crs` of the feature or of its geometry.
    crs: Cell<Option<&'a str>>,
}

impl<'a> Reader<'a> {
    /// What `parse` makes of a value, which must be of the `expected` kind.
    fn parse<V>(
        &self,
        text: &'a str,
        expected: &str,
        parse: impl FnOnce(&'a str) -> Option<V>,
    ) -> Result<V, ReadError> {
        parse(text)
            .ok_or_else(|| self.source.error(text, format!("{} must be {expected}", quoted(text))))
    }

    fn each<V>(
        &self,
        array: &'a str,
        read: impl FnMut(&'a str) -> Result<V, ReadError>,
    ) -> Result<Vec<V>, ReadError> {
        self.parse(array, "an array", items)?.map(read).collect()
    }

    fn point<T: Readable, const N: usize>(&self, text: &'a str) -> Result<[T; N], ReadError> {
        let numbers = self.parse(text, "an array", items)?;
        self.source.point(text, numbers.map(|number| number.trim_matches('"')))
    }

    fn geometry<T: Readable, const N: usize>(
        &self,
        GeoJsonObject { text, kind, crs, coordinates, geometries, .. }: GeoJsonObject<'a>,
        depth: usize,
        shapes: &mut Vec<Shape<T, N>>,
    ) -> Result<(), ReadError> {
        self.crs.set(crs.or(self.crs.get()));
        let lacks = |name: &str| self.source.error(text, format!("the geometry has no {name:?}"));
        let coordinates = || coordinates.ok_or_else(|| lacks("coordinates"));
        let corners = |text| self.each(text, |point| self.point(point));
        let mut add = |text| {
            shapes.push(match kind.strip_prefix("Multi").unwrap_or(&kind) {
                "Point" => Shape::Point(self.point(text)?),
                "LineString" => Shape::Line(corners(text)?.into()),
                _ => Shape::Polygon(self.each(text, corners)?.into()),
            });
            Ok(())
        };
        match &*kind {
            "Point" | "LineString" | "Polygon" => add(coordinates()?),
            "MultiPoint" | "MultiLineString" | "MultiPolygon" => self.each(coordinates()?, add).map(drop),
            "GeometryCollection" if depth < MAX_DEPTH => {
                self.each(geometries.ok_or_else(|| lacks("geometries"))?, |part| self.geometry(self.parse(part, "a geometry", GeoJsonObject::new)?, depth + 1, shapes)).map(drop)
            }
            "GeometryCollection" => Err(self.source.error(text, format!("collections are nested over the limit of {MAX_DEPTH} deep"))),
            "" => Err(self.source.error(text, "this object has no \"type\", so it is not GeoJSON; save plain records as a table")),
            _ => Err(self.source.error(text, format!("the type is {}, but must be a GeoJSON type such as Point, Feature or FeatureCollection", quoted(&kind)))),
        }
    }

    /// A feature, a bare geometry or a bare position. Returns the members of a feature.
    fn feature<T: Readable, const N: usize>(
        &self,
        shapes: &mut Vec<Shape<T, N>>,
    ) -> Result<GeoJsonObject<'a>, ReadError> {
        let text = self.source.text;
        if text.starts_with('[') {
            shapes.push(Shape::Point(self.point(text)?));
            return Ok(GeoJsonObject::default());
        }
        let mut geometry = None;
        let object = self.parse(text, "a feature", |json| {
            GeoJsonObject::with_geometry(json, Some(&mut geometry))
        })?;
        if object.kind != "Feature" && object.geometry.is_none() {
            return self.geometry(object, 0, shapes).map(|()| GeoJsonObject::default());
        }
        self.crs.set(object.crs);
        if let Some(text) = object.geometry {
            self.geometry(self.parse(text, "a geometry", |_| geometry)?, 0, shapes)?;
        }
        Ok(object)
    }
}

/// What some features in a row have said.
struct FeatureCollection<T, const N: usize> {
    shapes: Shapes<T, N>,
    properties: Properties,
    places: RowLines,
    ids: Texts,
    /// The coordinate system, and the line of the last feature that has named it.
    crs: Option<Crs>,
    crs_line: u64,
}

impl<T: Readable, const N: usize> FeatureCollection<T, N> {
    fn read(batch: FeatureBatch) -> Result<Self, ReadError> {
        let (properties, places, ids, crs, crs_line) = Default::default();
        let mut all = Self { shapes: Shapes::new(), properties, places, ids, crs, crs_line };
        batch.features().try_for_each(|source| all.push(source))?;
        batch.fault.map_or(Ok(all), Err)
    }

    fn push(&mut self, source: Source<'_>) -> Result<(), ReadError> {
        let reader = Reader { source, crs: Cell::new(None) };
        let GeoJsonObject { id, properties, .. } =
            self.shapes.add_feature(|shapes| reader.feature(shapes))?;
        self.places.push(source.line);
        self.ids.push(id.filter(|&id| id != "null").unwrap_or_default());
        if let Some(named) = reader.crs.get()
            && self.crs.as_ref().is_none_or(|crs| crs.json() != named)
        {
            self.crs_line = source.line;
            Crs::note(&mut self.crs, Crs::from_json(named), source.line)?;
        }
        // The id is a column too, unless a property has that name.
        let id = Cell::new(id);
        let own = reader.parse(properties.unwrap_or("{}"), "an object", members)?;
        let own = own
            .inspect(|(name, value)| id.set(id.get().filter(|_| name != "id" || *value == "null")));
        let all = own.chain(std::iter::from_fn(|| Some(("id".into(), id.take()?))));
        self.properties.push(all).map_err(|problem| ReadError::at(source.line, problem))
    }

    fn append(&mut self, next: Self) -> Result<(), ReadError> {
        self.shapes.append(next.shapes);
        self.ids.append(self.places.len(), &next.ids);
        self.places.append(&next.places);
        Crs::note(&mut self.crs, next.crs, next.crs_line)?;
        self.properties
            .append(&next.properties)
            .map_err(|problem| ReadError::at(self.places.last(), problem))
    }
}

/// Reads batches of features on all threads.
pub(super) fn read<T: Readable, const N: usize>(
    pieces: Pieces<'_>,
) -> Result<Features<T, N>, ReadError> {
    let (mut splitter, mut all) =
        (FeatureSplitter::new(pieces)?, FeatureCollection::read(FeatureBatch::default())?);
    threads::pipeline(&mut splitter, FeatureCollection::read, |next| all.append(next?))?;
    let FeatureCollection { shapes, properties, places, mut ids, mut crs, .. } = all;
    for (line, named) in splitter.systems {
        Crs::note(&mut crs, Crs::from_json(&named), line)?;
    }
    ids.pad(places.len());
    let columns = properties.into_columns();
    Ok(Features {
        shapes,
        rows: Rows { columns, places, ids, crs, mark: Mark::Point, ..Rows::default() },
    })
}
