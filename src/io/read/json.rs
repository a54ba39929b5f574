//! Taking JSON apart into the texts of its values.

use std::borrow::Cow;

use jiter::Jiter;
use serde::Deserialize;
use serde_json::value::RawValue;

/// The value that a text starts with, which must not be a blank.
#[inline]
pub(super) fn first_value(text: &str) -> Result<&str, serde_json::Error> {
    // This parser is over twice as fast, but also refuses valid JSON: deep nesting, very long numbers, and half of a
    // surrogate pair, as in an emoji that has been cut off.
    let mut parser = Jiter::new(text.as_bytes());
    match parser.next_skip().ok().and_then(|()| text.get(..parser.current_index())) {
        Some(value) => Ok(value),
        None => <&RawValue>::deserialize(&mut serde_json::Deserializer::from_str(text))
            .map(RawValue::get),
    }
}

/// The inside of a valid array or object, which any other text may follow. An object's names and values alternate.
pub(super) struct JsonValues<'a> {
    rest: &'a str,
}

impl<'a> JsonValues<'a> {
    /// `None` unless the text starts with the `opening` bracket.
    pub(super) fn new(json: &'a str, opening: char) -> Option<Self> {
        Some(Self { rest: json.strip_prefix(opening)? })
    }

    /// All the text from the next part on, or from the closing bracket.
    #[inline]
    pub(super) fn rest(&mut self) -> &'a str {
        let is_between = |byte: &u8| matches!(byte, b' ' | b'\t' | b'\n' | b',' | b':');
        self.pass(self.rest.bytes().take_while(is_between).count());
        self.rest
    }

    /// Passes so many bytes, and returns them.
    #[inline]
    pub(super) fn pass(&mut self, length: usize) -> &'a str {
        let passed;
        (passed, self.rest) = self.rest.split_at(length);
        passed
    }
}

impl<'a> Iterator for JsonValues<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        // Most parts are short strings without an escape.
        let inside = rest
            .strip_prefix('"')
            .and_then(|inside| inside.bytes().position(|byte| byte == b'"' || byte == b'\\'));
        let length = match inside {
            Some(inside) if rest.as_bytes()[inside + 1] == b'"' => inside + 2,
            _ if rest.starts_with([']', '}']) => return None,
            _ => first_value(rest).ok()?.len(),
        };
        Some(self.pass(length))
    }
}

/// The items of a valid value, if it is an array.
pub(super) fn items(json: &str) -> Option<JsonValues<'_>> {
    JsonValues::new(json, '[')
}

/// The names and values of a valid value, if it is an object.
pub(super) fn members(json: &str) -> Option<impl Iterator<Item = (Cow<'_, str>, &str)>> {
    let mut parts = JsonValues::new(json, '{')?;
    Some(std::iter::from_fn(move || Some((unquoted(parts.next()?), parts.next()?))))
}

/// What a string stands for, or the text of any other value.
#[inline]
pub(super) fn unquoted(json: &str) -> Cow<'_, str> {
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(plain) if !plain.bytes().any(|byte| byte == b'\\') => plain.into(),
        _ => serde_json::from_str(json).map_or(json.into(), Cow::Owned),
    }
}
