//! The properties of GeoJSON's features, as columns.

use std::borrow::Cow;
use std::collections::HashMap;

use super::json::unquoted;
use crate::io::rows::{Column, Kind, is_json_number};
use crate::io::texts::Texts;
use crate::support::threads;

/// A file may have this many values in its table of features by property.
pub(super) const MAX_CELLS: usize = 200_000_000;

#[derive(Default)]
pub(super) struct Properties {
    /// Each name with its values as JSON, up to the last row that has one.
    columns: Vec<(String, Texts)>,
    by_name: HashMap<String, usize>,
    rows: usize,
}

impl Properties {
    /// Adds one feature's names and values. Of two with one name, the later counts.
    pub(super) fn push<'a>(
        &mut self,
        members: impl Iterator<Item = (Cow<'a, str>, &'a str)>,
    ) -> Result<(), String> {
        self.rows += 1;
        let row = self.rows - 1;
        for (place, (name, json)) in members.enumerate() {
            self.column(&name, place)?.set(row, if json == "null" { "" } else { json });
        }
        self.check_size()
    }

    /// Adds the features that come next.
    pub(super) fn append(&mut self, next: &Self) -> Result<(), String> {
        let first = self.rows;
        self.rows += next.rows;
        for (place, (name, values)) in next.columns.iter().enumerate() {
            self.column(name, place)?.append(first, values);
        }
        self.check_size()
    }

    /// The values under a name, which is added if it is new. Most files have it at the same `place` in every feature.
    fn column(&mut self, name: &str, place: usize) -> Result<&mut Texts, String> {
        let mut index = place;
        if self.columns.get(place).is_none_or(|column| column.0 != name) {
            index = *self.by_name.entry(name.into()).or_insert_with(|| {
                self.columns.push((name.into(), Texts::default()));
                self.columns.len() - 1
            });
        }
        self.check_size().map(|()| &mut self.columns[index].1)
    }

    fn check_size(&self) -> Result<(), String> {
        if self.columns.len().saturating_mul(self.rows) > MAX_CELLS {
            return Err(format!(
                "features times distinct properties is over the limit of {MAX_CELLS}"
            ));
        }
        Ok(())
    }

    pub(super) fn into_columns(self) -> Vec<Column> {
        let column = |(position, (name, mut json)): (usize, (String, Texts))| {
            json.pad(self.rows);
            if json.filled().all(is_json_number) {
                return Column { name, position, values: json, kind: Kind::Number };
            }
            Column {
                name,
                position,
                values: json.try_map(|value| Some(unquoted(value))).unwrap_or_default(),
                kind: Kind::Json(json),
            }
        };
        threads::map(self.columns.into_iter().enumerate().collect(), column)
    }
}
