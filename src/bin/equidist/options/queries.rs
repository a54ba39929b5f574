//! A second file, of points to ask about.

use std::path::Path;

use clap::Args;
use equidist::io::{Readable, Rows};

use super::{Input, check_crs};
use crate::failure::Failure;

#[derive(Args)]
pub struct Queries {
    /// The columns with the queries' coordinates [default: as --columns]
    #[arg(long, value_name = "X,Y", value_delimiter = ',', help_heading = "Reading")]
    query_columns: Option<Vec<String>>,
}

impl Queries {
    /// Reads the file at `path` as the `input` was read, which gave the rows of the `sites`.
    pub fn read<T: Readable>(
        &self,
        path: &Path,
        input: &Input,
        sites: &Rows,
    ) -> Result<(Vec<[T; 2]>, Rows), Failure> {
        let mut parse = input.parse.clone();
        parse.columns = self.query_columns.clone().or(parse.columns);
        let (queries, rows) = parse.read(path, input.axes(), &[])?;
        check_crs(sites, path, &rows).map(|()| (queries, rows))
    }
}
