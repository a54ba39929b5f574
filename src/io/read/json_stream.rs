//! Cutting JSON into the texts of its features, while it is read. A feature's text is larger than its site's
//! share of a diagram, so only a few batches of them are held at a time.
//!
//! The features are the items of an outermost array, those of an outermost object's member `features`, and any other
//! outermost object. This file follows the brackets and commas round them, and [`first_value`] checks each value.

use super::ReadError;
use super::dialect::is_comment;
use super::json::{first_value, unquoted};
use super::source::{PART, Source, line_ends};
use crate::io::row_lines::RowLines;
use crate::io::texts::Texts;

/// It may stand before each object of a sequence.
const RECORD_SEPARATOR: char = '\u{1e}';

/// A text in parts. The first has any comments above the JSON.
pub(super) type Pieces<'a> = &'a mut dyn Iterator<Item = Result<String, ReadError>>;

/// JSON has no comments, but people put some above it.
fn after_comments(mut text: &str) -> &str {
    while is_comment(text.trim_start()) {
        text = text.trim_start().trim_start_matches(|c| c != '\n');
    }
    text
}

pub(super) fn is_json(text: &str) -> bool {
    let is_mark = |&c: &char| !c.is_whitespace() && c != RECORD_SEPARATOR;
    let mut marks = after_comments(text).chars().filter(is_mark);
    matches!(
        [marks.next(), marks.next()],
        [Some('{'), Some('"' | '}')] | [Some('['), Some('{' | '[' | ']')]
    )
}

/// The texts of some features in a row.
#[derive(Default)]
pub(super) struct FeatureBatch {
    texts: Texts,
    lines: RowLines,
    /// What is wrong with the file after the last of them.
    pub(super) fault: Option<ReadError>,
}

impl FeatureBatch {
    pub(super) fn features(&self) -> impl Iterator<Item = Source<'_>> {
        let source = |(row, text)| Source { text, line: self.lines.line(row).unwrap_or(1) };
        self.texts.iter().enumerate().map(source)
    }
}

/// What the next value is a part of.
#[derive(Clone, Copy, PartialEq)]
enum JsonContainer {
    File,
    OutermostArray,
    OutermostObject,
    /// The array of that object's features.
    Collection,
    /// The file has ended, or is faulty.
    Nothing,
}

/// Yields the features in batches.
pub(super) struct FeatureSplitter<'a> {
    pieces: Pieces<'a>,
    text: String,
    /// How many bytes of its first line have been dropped from the text.
    column: usize,
    /// The text before this place is no longer needed. It is on this line.
    kept: usize,
    line: u64,
    /// The place of the next byte to look at.
    at: usize,
    parent: JsonContainer,
    /// Whether the parent has only just been opened.
    is_first: bool,
    /// Whether the outermost object has had features, and its member `crs`.
    is_collection: bool,
    crs: Option<String>,
    /// That member of each collection so far, with a line near it.
    pub(super) systems: Vec<(u64, String)>,
}

impl<'a> FeatureSplitter<'a> {
    pub(super) fn new(pieces: Pieces<'a>) -> Result<Self, ReadError> {
        let mut splitter = Self {
            pieces,
            text: String::new(),
            column: 0,
            kept: 0,
            line: 1,
            at: 0,
            parent: JsonContainer::File,
            is_first: false,
            is_collection: false,
            crs: None,
            systems: Vec::new(),
        };
        splitter.refill()?;
        splitter.at = splitter.text.len() - after_comments(&splitter.text).len();
        Ok(splitter)
    }

    /// Reads on, and says whether there was more. The text at least doubles, so a long value is not tried often.
    #[cold]
    fn refill(&mut self) -> Result<bool, ReadError> {
        self.column = self.column_at(self.kept);
        self.text.drain(..self.kept);
        (self.at, self.kept) = (self.at - self.kept, 0);
        let before = self.text.len();
        while self.text.len() <= 2 * before
            && let Some(mut piece) = self.pieces.next().transpose()?
        {
            if memchr::memchr(RECORD_SEPARATOR as u8, piece.as_bytes()).is_some() {
                piece = piece.replace(RECORD_SEPARATOR, " ");
            }
            if self.text.is_empty() {
                self.text = piece;
            } else {
                self.text.push_str(&piece);
            }
        }
        Ok(self.text.len() > before)
    }

    /// The number of bytes between the start of a line and a `place` on it.
    fn column_at(&self, place: usize) -> usize {
        let line_end = memchr::memrchr(b'\n', &self.text.as_bytes()[..place]);
        line_end.map_or(self.column + place, |end| place - end - 1)
    }

    /// Returns the text that has been passed since the last cut.
    fn cut(&mut self) -> Source<'_> {
        let source = Source { text: &self.text[self.kept..self.at], line: self.line };
        (self.kept, self.line) = (self.at, self.line + line_ends(source.text));
        source
    }

    /// The line of the byte before `end`, and words for its place there.
    fn locate(&self, end: usize) -> (u64, String) {
        let before = &self.text.as_bytes()[self.kept..end.min(self.text.len())];
        let line = self.line + memchr::memchr_iter(b'\n', before).count() as u64;
        match self.column_at(self.kept + before.len()) {
            0 => (line.saturating_sub(1), "the end of the line".into()),
            column => (line, format!("column {column}")),
        }
    }

    fn not_json(&self, end: usize, problem: &str) -> ReadError {
        let (line, place) = self.locate(end);
        ReadError::at(
            line,
            format!(
                "this is not valid JSON at {place}: {problem}; NaN, Infinity and a comma before a closing bracket are not allowed"
            ),
        )
    }

    /// Passes any blanks, and returns the byte after them.
    fn peek(&mut self) -> Result<Option<u8>, ReadError> {
        loop {
            match self.text.as_bytes().get(self.at).copied() {
                Some(b' ' | b'\t' | b'\n') => self.at += 1,
                None if self.refill()? => {}
                next => return Ok(next),
            }
        }
    }

    /// Passes `mark`, if it comes next.
    fn takes(&mut self, mark: u8) -> Result<bool, ReadError> {
        let is_next = self.peek()? == Some(mark);
        self.at += usize::from(is_next);
        Ok(is_next)
    }

    /// Passes the next value, and returns its text.
    fn value(&mut self) -> Result<&str, ReadError> {
        self.peek()?;
        loop {
            let rest = &self.text[self.at..];
            let (length, problem) = match first_value(rest) {
                Ok(value) => (value.len(), None),
                Err(error) => {
                    let lines = rest.split_inclusive('\n').take(error.line().saturating_sub(1));
                    (lines.map(str::len).sum::<usize>() + error.column(), Some(error.to_string()))
                }
            };
            if length < rest.len() || !self.refill()? {
                if let Some(problem) = problem {
                    let problem =
                        problem.rsplit_once(" at line ").map_or(&*problem, |parts| parts.0);
                    return Err(self.not_json(self.at + length, problem));
                }
                self.at += length;
                return Ok(&self.text[self.at - length..self.at]);
            }
        }
    }

    /// The error for a next value that is not of the `expected` kind.
    fn wrong_kind(&mut self, expected: &str) -> ReadError {
        let (line, place) = self.locate(self.at + 1);
        let refusal = || ReadError::at(line, format!("the value at {place} must be {expected}"));
        self.value().err().unwrap_or_else(refusal)
    }

    /// Passes the comma before the parent's next part, or else its `closing` bracket.
    fn has_next_part(&mut self, closing: u8) -> Result<bool, ReadError> {
        let is_first = std::mem::take(&mut self.is_first);
        if self.takes(closing)? {
            return Ok(false);
        } else if is_first || self.takes(b',')? {
            return Ok(true);
        }
        let found = if self.peek()?.is_none() { "the file ends, but " } else { "" };
        Err(self
            .not_json(self.at + 1, &format!("{found}expected `,` or `{}`", char::from(closing))))
    }

    /// Passes a member of the outermost object, or only the start of its features.
    fn member(&mut self) -> Result<(), ReadError> {
        if self.peek()? != Some(b'"') {
            return Err(self.not_json(self.at + 1, "expected a name in quotes"));
        }
        let name = unquoted(self.value()?);
        let (is_features, is_crs) = (name == "features", name == "crs");
        if !self.takes(b':')? {
            return Err(self.not_json(self.at + 1, "expected `:`"));
        } else if is_features && self.takes(b'[')? {
            (self.parent, self.is_first, self.is_collection) =
                (JsonContainer::Collection, true, true);
        } else if is_features && self.peek()? != Some(b'n') {
            return Err(self.wrong_kind("an array of features"));
        } else if is_crs {
            self.crs = Some(self.value()?.into());
        } else {
            self.value()?;
        }
        Ok(())
    }

    fn next_feature(&mut self) -> Result<Option<Source<'_>>, ReadError> {
        loop {
            let parent = self.parent;
            match parent {
                JsonContainer::Nothing => return Ok(None),
                JsonContainer::File => {
                    let next = self.peek()?;
                    self.cut();
                    self.parent = match next {
                        None => JsonContainer::Nothing,
                        Some(b'[') => JsonContainer::OutermostArray,
                        Some(b'{') => JsonContainer::OutermostObject,
                        Some(_) => return Err(self.wrong_kind("an object")),
                    };
                    (self.at, self.is_first, self.is_collection, self.crs) =
                        (self.at + 1, true, false, None);
                }
                JsonContainer::OutermostArray | JsonContainer::Collection
                    if self.has_next_part(b']')? =>
                {
                    self.peek()?;
                    self.cut();
                    self.value()?;
                    return Ok(Some(self.cut()));
                }
                JsonContainer::OutermostArray => self.parent = JsonContainer::File,
                JsonContainer::Collection => self.parent = JsonContainer::OutermostObject,
                JsonContainer::OutermostObject if self.has_next_part(b'}')? => self.member()?,
                JsonContainer::OutermostObject => {
                    self.parent = JsonContainer::File;
                    if !self.is_collection {
                        return Ok(Some(self.cut()));
                    }
                    self.systems.extend(self.crs.take().map(|json| (self.line, json)));
                }
            }
        }
    }
}

impl Iterator for FeatureSplitter<'_> {
    type Item = FeatureBatch;

    fn next(&mut self) -> Option<FeatureBatch> {
        let (mut batch, mut size) = (FeatureBatch::default(), 0);
        while size < PART && self.parent != JsonContainer::Nothing {
            match self.next_feature() {
                Ok(Some(Source { text, line })) => {
                    batch.texts.push(text);
                    batch.lines.push(line);
                    size += text.len();
                }
                Ok(None) => {}
                Err(fault) => (batch.fault, self.parent) = (Some(fault), JsonContainer::Nothing),
            }
        }
        (size > 0 || batch.fault.is_some()).then_some(batch)
    }
}
