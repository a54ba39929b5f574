//! Conversions to and from `geo-types`.

use geo_types::{Coord, CoordNum, Geometry, LineString};

use crate::{Coordinates, Figure, Polygon, Scalar};

impl<T: Scalar + CoordNum> Coordinates for Coord<T> {
    type Scalar = T;

    fn coordinates(self) -> [T; 2] {
        self.into()
    }
}

impl<T: Scalar + CoordNum> Coordinates for geo_types::Point<T> {
    type Scalar = T;

    fn coordinates(self) -> [T; 2] {
        self.into()
    }
}

impl From<Polygon> for geo_types::Polygon {
    fn from(polygon: Polygon) -> Self {
        let line = |ring: &[[f64; 2]]| LineString::from(ring.to_vec());
        Self::new(line(polygon.exterior()), polygon.holes().map(line).collect())
    }
}

impl From<geo_types::Polygon> for Polygon {
    fn from(polygon: geo_types::Polygon) -> Self {
        // Their rings repeat the first corner at the end.
        let ring = |line: &LineString| line.lines().map(|side| side.start.into()).collect();
        Self::new(ring(polygon.exterior()), polygon.interiors().iter().map(ring).collect())
    }
}

impl From<Geometry> for Figure {
    fn from(geometry: Geometry) -> Self {
        let (mut pending, mut parts) = (vec![geometry], Vec::new());
        while let Some(geometry) = pending.pop() {
            match geometry {
                Geometry::Point(point) => parts.push(Self::point(point.into())),
                Geometry::LineString(line) => {
                    parts.push(Self::polyline(line.into_iter().map(Into::into)))
                }
                Geometry::Polygon(polygon) => parts.push(Self::polygon(polygon.into())),
                Geometry::Line(line) => pending.push(LineString::from(line).into()),
                Geometry::Rect(rect) => pending.push(rect.to_polygon().into()),
                Geometry::Triangle(triangle) => pending.push(triangle.to_polygon().into()),
                Geometry::MultiPoint(all) => pending.extend(all.into_iter().map(Into::into)),
                Geometry::MultiLineString(all) => pending.extend(all.into_iter().map(Into::into)),
                Geometry::MultiPolygon(all) => pending.extend(all.into_iter().map(Into::into)),
                Geometry::GeometryCollection(all) => pending.extend(all),
            }
        }
        parts.into_iter().rev().collect()
    }
}
