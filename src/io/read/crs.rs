//! The coordinate system that a file names. Nothing is reprojected: it is compared, and handed on.

use serde_json::Value;

use super::ReadError;

#[derive(Clone, Debug)]
pub(in crate::io) struct Crs {
    /// As a member of GeoJSON.
    json: String,
    /// The same for all spellings of one EPSG code.
    code: String,
}

impl Crs {
    /// Longitude and latitude, which GeoJSON stands for if it names no system.
    pub(in crate::io) const DEGREES: &str = "EPSG:4326";

    /// From the member `crs` of the 2008 GeoJSON format, unless that is null.
    pub(super) fn from_json(text: &str) -> Option<Self> {
        let value = serde_json::from_str::<Value>(text).ok().filter(|value| !value.is_null())?;
        let name = match (
            value["properties"]["name"].as_str().or(value.as_str()),
            &value["properties"]["code"],
        ) {
            (Some(name), _) => name.into(),
            (None, Value::Null) => value.to_string(),
            (None, code) => format!("EPSG:{}", code.to_string().trim_matches('"')),
        };
        let upper = name.to_uppercase();
        let number = upper.rsplit([':', '/', '#']).next().and_then(|last| last.parse::<u32>().ok());
        let code = match number.filter(|_| upper.contains("EPSG")) {
            Some(number) => format!("EPSG:{number}"),
            None if upper.ends_with("CRS84") => Self::DEGREES.into(),
            None => name,
        };
        Some(Self { json: if text.contains('\n') { value.to_string() } else { text.into() }, code })
    }

    /// From the number after `SRID=` in PostGIS's WKT, where 0 stands for none.
    pub(super) fn from_srid(number: &str) -> Option<Self> {
        let number = number.parse::<u32>().ok().filter(|&number| number > 0)?;
        let name = format!("urn:ogc:def:crs:EPSG::{number}");
        Some(Self {
            json: format!(r#"{{"type":"name","properties":{{"name":"{name}"}}}}"#),
            code: format!("EPSG:{number}"),
        })
    }

    /// Notes a system that is named on `line`. A file may have only one.
    pub(super) fn note(
        known: &mut Option<Self>,
        found: Option<Self>,
        line: u64,
    ) -> Result<(), ReadError> {
        let Some(found) = found else { return Ok(()) };
        match known {
            Some(known) if known.code != found.code => Err(ReadError::at(
                line,
                format!(
                    "the coordinate system is {}, but must be {}, as elsewhere in the file",
                    found.code, known.code
                ),
            )),
            Some(_) => Ok(()),
            None => {
                *known = Some(found);
                Ok(())
            }
        }
    }

    pub(in crate::io) fn code(&self) -> &str {
        &self.code
    }

    pub(in crate::io) fn json(&self) -> &str {
        &self.json
    }
}
