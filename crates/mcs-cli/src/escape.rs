//! Keeps users' text as text: on one line of a terminal, and in TSV, DOT and JSON.

use std::fmt::Write;

/// Whether a character would break a line, steer a terminal, reorder what is shown, or be refused by XML.
fn is_unsafe(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` on one line. [`unescape`] reverses it.
pub(crate) fn line(text: &str) -> String {
    escape_where(text, is_unsafe)
}

/// As [`line()`], for bytes held as the characters up to U+00FF. All but printable ASCII are escaped.
pub(crate) fn byte_line(text: &str) -> String {
    escape_where(text, |c| !matches!(c, ' '..='~'))
}

fn escape_where(text: &str, needs_it: impl Fn(char) -> bool) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        let _ = match c {
            '\\' => escaped.write_str("\\\\"),
            '\n' => escaped.write_str("\\n"),
            '\t' => escaped.write_str("\\t"),
            '\r' => escaped.write_str("\\r"),
            _ if !needs_it(c) => escaped.write_char(c),
            '\0'..='\u{ff}' => write!(escaped, "\\x{:02x}", u32::from(c)),
            _ => write!(escaped, "\\u{{{:x}}}", u32::from(c)),
        };
    }
    escaped
}

/// `None` if a backslash starts no known escape.
pub(crate) fn unescape(mut text: &str) -> Option<String> {
    let mut plain = String::with_capacity(text.len());
    while let Some((before, escape)) = text.split_once('\\') {
        let from_hex = |(digits, rest): (&str, _)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
        };
        let c;
        (c, text) = match escape.split_at_checked(1)? {
            ("\\", rest) => ('\\', rest),
            ("n", rest) => ('\n', rest),
            ("t", rest) => ('\t', rest),
            ("r", rest) => ('\r', rest),
            ("x", rest) => from_hex(rest.split_at_checked(2)?)?,
            ("u", rest) => from_hex(rest.strip_prefix('{')?.split_once('}')?)?,
            _ => return None,
        };
        plain.extend(before.chars().chain([c]));
    }
    Some(plain + text)
}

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
pub(crate) fn json(value: &serde_json::Value) -> String {
    let joined = |items: Vec<String>| items.join(", ");
    match value {
        serde_json::Value::Array(items) => {
            format!("[{}]", joined(items.iter().map(json).collect()))
        }
        serde_json::Value::Object(fields) => {
            format!(
                "{{{}}}",
                joined(
                    fields
                        .iter()
                        .map(|(name, value)| format!("\"{name}\": {}", json(value)))
                        .collect()
                )
            )
        }
        serde_json::Value::String(text) => json_string(text),
        _ => value.to_string(),
    }
}

pub(crate) fn json_string(text: &str) -> String {
    let mut safe = String::with_capacity(text.len() + 2);
    for c in serde_json::Value::from(text).to_string().chars() {
        let _ = if is_unsafe(c) {
            write!(safe, "\\u{:04x}", u32::from(c))
        } else {
            safe.write_char(c)
        };
    }
    safe
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck};

    use super::*;

    #[test]
    fn escaping_is_harmless_and_reversible() {
        fn property(text: String) {
            for escaped in [line(&text), byte_line(&text)] {
                assert!(!escaped.contains(is_unsafe));
                assert_eq!(unescape(&escaped).as_ref(), Some(&text));
            }
            assert_eq!(
                serde_json::from_str::<String>(&json_string(&text)).unwrap(),
                text
            );
            assert!(unescape(&format!("\\{text}")).is_none_or(|plain| plain.len() <= text.len()));
        }
        QuickCheck::new()
            .rng(Gen::from_size_and_seed(30, 1))
            .tests(3000)
            .quickcheck(property as fn(_));
    }
}
