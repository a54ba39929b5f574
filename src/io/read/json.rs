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

/// What is inside a valid value that starts with the `opening` bracket. An object's names and values alternate.
fn parts(json: &str, opening: char) -> Option<impl Iterator<Item = &str>> {
    let mut rest = json.strip_prefix(opening)?;
    Some(std::iter::from_fn(move || {
        let start =
            rest.bytes().position(|byte| !matches!(byte, b' ' | b'\t' | b'\n' | b',' | b':'))?;
        // The last byte is the closing bracket.
        let part = first_value(rest.get(start..).filter(|rest| rest.len() > 1)?).ok()?;
        rest = &rest[start + part.len()..];
        Some(part)
    }))
}

/// The items of a valid value, if it is an array.
pub(super) fn items(json: &str) -> Option<impl Iterator<Item = &str>> {
    parts(json, '[')
}

/// The names and values of a valid value, if it is an object.
pub(super) fn members(json: &str) -> Option<impl Iterator<Item = (Cow<'_, str>, &str)>> {
    let mut parts = parts(json, '{')?;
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
