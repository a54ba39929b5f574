//! The properties of GeoJSON's features, as columns.

use std::collections::HashMap;

use crate::io::rows::{Column, Kind, is_json_number};
use crate::io::texts::Texts;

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
        members: impl Iterator<Item = (String, &'a str)>,
    ) -> Result<(), String> {
        for (name, json) in members {
            let index = *self.by_name.entry(name).or_insert_with_key(|name| {
                self.columns.push((name.clone(), Texts::default()));
                self.columns.len() - 1
            });
            self.check_size()?;
            self.columns[index].1.set(self.rows, if json == "null" { "" } else { json });
        }
        self.check_size()?;
        self.rows += 1;
        Ok(())
    }

    fn check_size(&self) -> Result<(), String> {
        if self.columns.len().saturating_mul(self.rows + 1) > MAX_CELLS {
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
            let text = |value: &str| {
                Some(serde_json::from_str::<String>(value).unwrap_or_else(|_| value.into()))
            };
            Column {
                name,
                position,
                values: json.try_map(text).unwrap_or_default(),
                kind: Kind::Json(json),
            }
        };
        self.columns.into_iter().enumerate().map(column).collect()
    }
}
