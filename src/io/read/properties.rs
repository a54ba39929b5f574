//! The properties of GeoJSON's features, as columns.

use std::collections::HashMap;

use crate::io::rows::{Column, Texts, is_json_number};

/// A file may have this many values in its table of features by property.
const MAX_CELLS: usize = 200_000_000;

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
            let values = &mut self.columns[index].1;
            values.resize(self.rows);
            values.push(if json == "null" { "" } else { json });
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
        let column = |(name, mut json): (String, Texts)| {
            json.resize(self.rows);
            if json.iter().all(|value| value.is_empty() || is_json_number(value)) {
                return Column { name, values: json, is_numeric: true, json: None };
            }
            let mut values = Texts::default();
            for value in json.iter() {
                values.push(serde_json::from_str::<String>(value).as_deref().unwrap_or(value));
            }
            Column { json: Some(json), ..Column::from_text(name, values) }
        };
        self.columns.into_iter().map(column).collect()
    }
}
