//! Formatting many records on all threads.

use std::fmt::Display;
use std::io::{self, Write};

use super::syntax::array;
use crate::support::threads;

/// So many records are one thread's job.
const BATCH: usize = 2048;

/// Writes what `format` makes of each item and its index, in order.
pub(super) fn records<I: Send>(
    out: &mut impl Write,
    items: impl IntoIterator<Item = I>,
    format: impl Fn(&mut Vec<u8>, usize, I) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let mut items = items.into_iter().fuse().enumerate();
    let batches = std::iter::from_fn(|| {
        Some(Vec::from_iter(items.by_ref().take(BATCH))).filter(|batch| !batch.is_empty())
    });
    let format_batch = |batch: Vec<(usize, I)>| {
        let mut text = Vec::with_capacity(32 * batch.len());
        batch
            .into_iter()
            .try_for_each(|(index, item)| format(&mut text, index, item))
            .map(|()| text)
    };
    threads::pipeline(batches, format_batch, |text| out.write_all(&text?))
}

/// A JSON array of arrays of numbers.
pub(super) fn arrays<A: IntoIterator<Item: Display> + Send>(
    out: &mut impl Write,
    rows: impl IntoIterator<Item = A>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    records(out, rows, |out, index, row| {
        out.extend((index > 0).then_some(b','));
        array(out, row)
    })?;
    out.write_all(b"]")
}
