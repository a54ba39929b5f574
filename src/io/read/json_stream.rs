//! Cutting JSON into the texts of its features, while it is read. A feature's text is larger than its site's
//! share of a diagram, so only one is held at a time.

use std::cell::RefCell;
use std::{fmt, io};

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::ReadError;
use super::dialect::is_comment;
use super::source::Source;

/// It may stand before each object of a sequence.
const RECORD_SEPARATOR: char = '\u{1e}';

/// A text in parts. The first has any comments above the JSON.
pub(super) type Pieces<'a> = &'a mut dyn Iterator<Item = Result<String, ReadError>>;

type Visit<'a> = &'a mut dyn FnMut(Source<'_>) -> Result<(), ReadError>;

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

/// Feeds the parser, which takes one byte at a time, and keeps what it has taken since the last cut.
struct RecordingReader<'a> {
    pieces: Pieces<'a>,
    text: String,
    /// The place of the last cut, and its line.
    cut: usize,
    line: u64,
    taken: usize,
    /// The parser can only carry errors of its own.
    failure: Option<ReadError>,
    /// The member `crs` of each collection, with a line near it.
    systems: Vec<(u64, String)>,
}

impl RecordingReader<'_> {
    #[cold]
    fn refill(&mut self) -> Result<(), ReadError> {
        self.text.drain(..self.cut);
        (self.taken, self.cut) = (self.taken - self.cut, 0);
        let mut piece = self.pieces.next().transpose()?.unwrap_or_default();
        if piece.contains(RECORD_SEPARATOR) {
            piece = piece.replace(RECORD_SEPARATOR, " ");
        }
        if self.text.is_empty() {
            self.text = piece;
        } else {
            self.text.push_str(&piece);
        }
        Ok(())
    }

    /// Returns what has been taken since the last cut, without any part of a character.
    fn cut(&mut self) -> Source<'_> {
        let end = (self.cut..=self.taken).rfind(|&end| self.text.is_char_boundary(end));
        let start = std::mem::replace(&mut self.cut, end.unwrap_or_default());
        let source = Source { text: &self.text[start..self.cut], line: self.line };
        self.line = source.from(&self.text[self.cut..]).line;
        source
    }
}

/// A place in the JSON where features may be.
#[derive(Clone, Copy)]
struct FeatureSplitter<'t, 'a> {
    recorder: &'t RefCell<RecordingReader<'a>>,
    visit: &'t RefCell<Visit<'a>>,
    /// Or else it is the member "features" of an outermost object.
    is_outermost: bool,
}

impl FeatureSplitter<'_, '_> {
    /// Visits the value that the parser has just passed.
    fn hand_over<E: de::Error>(self) -> Result<(), E> {
        let mut recorder = self.recorder.borrow_mut();
        let source = recorder.cut();
        let mut text = source.text.trim_matches([',', ' ', '\t', '\n']);
        if !text.starts_with('[') {
            // A number is only known to end once the next byte is taken.
            text = text.trim_end_matches(']');
        }
        let outcome = self.visit.borrow_mut()(Source { text, line: source.from(text).line });
        outcome.map_err(|failure| E::custom(recorder.failure.get_or_insert(failure)))
    }
}

impl io::Read for FeatureSplitter<'_, '_> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let recorder = &mut *self.recorder.borrow_mut();
        if recorder.taken == recorder.text.len() && recorder.failure.is_none() {
            recorder.failure = recorder.refill().err();
        }
        let count = (&recorder.text.as_bytes()[recorder.taken..]).read(buffer)?;
        recorder.taken += count;
        Ok(count)
    }
}

impl<'de> DeserializeSeed<'de> for FeatureSplitter<'_, '_> {
    type Value = bool;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<bool, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for FeatureSplitter<'_, '_> {
    /// False for null, which counts as a missing member.
    type Value = bool;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_outermost { "an object" } else { "an array of features" })
    }

    fn visit_unit<E: de::Error>(self) -> Result<bool, E> {
        if self.is_outermost {
            Err(E::invalid_type(de::Unexpected::Unit, &self))
        } else {
            Ok(false)
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut features: A) -> Result<bool, A::Error> {
        self.recorder.borrow_mut().cut();
        while let Some(IgnoredAny) = features.next_element()? {
            self.hand_over()?;
        }
        Ok(true)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<bool, A::Error> {
        if !self.is_outermost {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &self));
        }
        let (mut is_collection, mut crs) = (false, None);
        while let Some(name) = members.next_key::<String>()? {
            if name == "features" {
                is_collection |= members.next_value_seed(Self { is_outermost: false, ..self })?;
            } else if name == "crs" {
                crs = Some(members.next_value::<Box<RawValue>>()?);
            } else {
                members.next_value::<IgnoredAny>()?;
            }
        }
        if !is_collection {
            self.hand_over()?;
        } else if let Some(crs) = crs {
            let recorder = &mut *self.recorder.borrow_mut();
            recorder.systems.push((recorder.line, crs.get().into()));
        }
        Ok(true)
    }
}

fn refusal(error: &serde_json::Error, skipped: u64) -> ReadError {
    let (text, line) = (error.to_string(), skipped + error.line() as u64);
    // The parser counts a line end as column 0 of the next line.
    let (line, place) = match error.column() {
        0 => (line.saturating_sub(1), "the end of the line".into()),
        column => (line, format!("column {column}")),
    };
    let problem = text.rsplit_once(" at line ").map_or(&*text, |parts| parts.0);
    let message = match problem.rsplit_once(", expected ").filter(|_| error.is_data()) {
        Some((_, expected)) => format!("the value at {place} must be {expected}"),
        None => format!(
            "this is not valid JSON at {place}: {problem}; NaN, Infinity and a comma before a closing bracket are not allowed"
        ),
    };
    ReadError::at(line, message)
}

/// Visits each item of an outermost array or of a collection, and each other outermost object.
/// Returns the member `crs` of each collection, with a line near it.
pub(super) fn each_feature<'a>(
    pieces: Pieces<'a>,
    visit: Visit<'a>,
) -> Result<Vec<(u64, String)>, ReadError> {
    let mut recorder = RecordingReader {
        pieces,
        text: String::new(),
        cut: 0,
        line: 1,
        taken: 0,
        failure: None,
        systems: Vec::new(),
    };
    recorder.refill()?;
    recorder.taken = recorder.text.len() - after_comments(&recorder.text).len();
    recorder.cut();
    let (skipped, recorder) = (recorder.line - 1, RefCell::new(recorder));
    let cutter =
        FeatureSplitter { recorder: &recorder, visit: &RefCell::new(visit), is_outermost: true };
    let mut parser = serde_json::Deserializer::from_reader(cutter);
    while parser.end().is_err() {
        if let Err(error) = cutter.deserialize(&mut parser) {
            recorder.borrow_mut().failure.get_or_insert_with(|| refusal(&error, skipped));
            break;
        }
        recorder.borrow_mut().cut();
    }
    let RecordingReader { failure, systems, .. } = recorder.into_inner();
    failure.map_or(Ok(systems), Err)
}
