//! Keeps users' text as text in TSV, DOT and JSON.

use std::io::{self, Write};

use mcs_io::escape::is_unsafe;
use serde::Serialize;

/// A line of text as a TSV cell that a spreadsheet takes neither as a formula nor as the start of a quotation.
pub(crate) fn cell(line: &str) -> String {
    if line.trim_start().starts_with(['=', '+', '-', '@', '"']) {
        format!("'{line}")
    } else {
        line.to_owned()
    }
}

/// A line of text for use between the quotes of a DOT label.
pub(crate) fn dot(line: &str) -> String {
    line.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

/// JSON on one line, with a space after each separator, and harmless on a terminal.
pub(crate) fn json(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    let written = value.serialize(&mut serde_json::Serializer::with_formatter(
        &mut bytes, Spaced,
    ));
    written
        .ok()
        .and_then(|()| String::from_utf8(bytes).ok())
        .expect("answers are valid JSON")
}

/// A share or a logarithm as a JSON number, to the six decimals that the other formats have.
pub(crate) fn rounded(number: f64) -> f64 {
    (number * 1e6).round() / 1e6
}

struct Spaced;

impl serde_json::ser::Formatter for Spaced {
    fn begin_array_value<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        is_first: bool,
    ) -> io::Result<()> {
        writer.write_all(if is_first { b"" } else { b", " })
    }

    fn begin_object_key<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        is_first: bool,
    ) -> io::Result<()> {
        self.begin_array_value(writer, is_first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b": ")
    }

    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        fragment.chars().try_for_each(|c| match is_unsafe(c) {
            true => write!(writer, "\\u{:04x}", u32::from(c)),
            false => writer.write_all(c.encode_utf8(&mut [0; 4]).as_bytes()),
        })
    }
}

#[cfg(test)]
mod tests {
    use mcs_io::escape::{byte_line, line, unescape};
    use quickcheck::{Gen, QuickCheck};

    use super::*;

    #[test]
    fn escaping_is_harmless_and_reversible() {
        fn property(text: String) {
            for escaped in [line(&text), byte_line(&text)] {
                assert!(!escaped.contains(is_unsafe));
                assert_eq!(unescape(&escaped).as_ref(), Some(&text));
            }
            assert!(!json(&text).contains(is_unsafe));
            assert_eq!(serde_json::from_str::<String>(&json(&text)).unwrap(), text);
            assert!(unescape(&format!("\\{text}")).is_none_or(|plain| plain.len() <= text.len()));
        }
        QuickCheck::new()
            .rng(Gen::from_size_and_seed(30, 1))
            .tests(3000)
            .quickcheck(property as fn(_));
    }
}
