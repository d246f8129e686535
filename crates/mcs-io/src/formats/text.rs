//! Plain text, in every unit.

use std::cell::Cell;

use unicode_normalization::UnicodeNormalization;

use crate::collector::Collector;
use crate::error::invalid;
use crate::options::{Options, Unit, joins_token};
use crate::source::Source;
use crate::{Error, Result};

/// Normalising holds a letter and all its accents at once, so their number needs a bound.
const MAX_ACCENTS: u32 = 1 << 16;

/// The longest line of spaces that counts as empty.
const MAX_BLANK: usize = 1 << 16;

pub(crate) fn read(
    mut source: Source<'_>,
    name: &str,
    collector: &mut Collector<'_>,
) -> Result<()> {
    let (options, keeps_last_line_end) = (collector.options, source.is_literal);
    let parsed = if options.unit == Unit::Byte {
        split(
            source.by_ref().map(char::from),
            name,
            keeps_last_line_end,
            collector,
        )
    } else {
        let (mut fault, held) = (Ok(()), Cell::new(0));
        let chars = std::iter::from_fn(|| {
            let next = match held.replace(held.get() + 1) {
                MAX_ACCENTS => Err(Error::limit(format!(
                    "a letter has more than {MAX_ACCENTS} accents"
                ))),
                _ => next_char(&mut source),
            };
            next.map_err(|error| fault = Err(error)).ok()?
        });
        split(
            chars.fuse().nfc().inspect(|_| held.set(0)),
            name,
            keeps_last_line_end,
            collector,
        )
        .and(fault)
    };
    if options.unit == Unit::Byte && source.is_altered {
        collector.changes.altered_bytes = true;
    }
    source.conclude(parsed)
}

#[inline]
fn next_char(source: &mut Source<'_>) -> Result<Option<char>> {
    let Some(first) = source.next() else {
        return Ok(None);
    };
    if first.is_ascii() {
        return Ok(Some(first.into()));
    }
    let (mut bytes, len) = ([first, 0, 0, 0], (first.leading_ones() as usize).min(4));
    bytes[1..len].fill_with(|| source.next_in_line().unwrap_or(0));
    match str::from_utf8(&bytes[..len]) {
        Ok(text) => Ok(text.chars().next()),
        Err(_) => invalid(
            "this is not UTF-8. Name its encoding, as in --encoding latin1, or compare bytes with --unit byte",
        ),
    }
}

/// Applies `--ignore-case` and `--ignore-space`. Spaces that separate symbols or sequences stay.
#[inline]
pub(crate) fn simplify(c: char, options: &Options) -> Option<char> {
    if options.unit == Unit::Byte && !c.is_ascii() {
        return Some(c);
    }
    let separates = matches!(options.unit, Unit::Word | Unit::Token)
        || (c == '\n' && options.unit == Unit::Line);
    if options.ignore_space && c.is_whitespace() && !separates {
        return None;
    }
    if !options.ignore_case {
        return Some(c);
    }
    // By way of upper case, so that all forms of a letter meet, such as σ and ς.
    let mut upper = c.to_uppercase();
    if upper.len() == 1 { upper.next()? } else { c }
        .to_lowercase()
        .next()
}

fn split(
    chars: impl Iterator<Item = char>,
    name: &str,
    keeps_last_line_end: bool,
    collector: &mut Collector<'_>,
) -> Result<()> {
    let options = collector.options;
    let (mut chars, mut line) = (chars.peekable(), 1u64);
    while options.each_line && chars.peek().is_some() {
        let mut rest = chars
            .by_ref()
            .take_while(|&c| c != '\n')
            .filter_map(|c| simplify(c, options))
            .peekable();
        // A line of spaces looks empty, and as a sequence it would leave the others nothing in common.
        let is_space = |c: &char| c.is_whitespace() && (c.is_ascii() || options.unit != Unit::Byte);
        let indent: String = std::iter::from_fn(|| rest.next_if(is_space))
            .take(MAX_BLANK)
            .collect();
        if rest.peek().is_some() {
            collector.start(format!("{name}:{line}"), None)?;
            tokenise(indent.chars().chain(rest), collector)?;
        }
        line += 1;
    }
    if !options.each_line {
        collector.start(name.to_owned(), None)?;
        let is_dropped =
            |c, is_last| c == '\n' && is_last && !keeps_last_line_end && options.unit != Unit::Line;
        let body = std::iter::from_fn(|| {
            chars
                .next()
                .filter(|&c| !is_dropped(c, chars.peek().is_none()))
        });
        tokenise(body.filter_map(|c| simplify(c, options)), collector)?;
    }
    Ok(())
}

fn tokenise(chars: impl Iterator<Item = char>, collector: &mut Collector<'_>) -> Result<()> {
    let unit = collector.options.unit;
    for c in chars {
        match unit {
            Unit::Char | Unit::Byte => collector.push(c.into())?,
            Unit::Word if c.is_whitespace() => collector.end_term(false)?,
            Unit::Token if c.is_whitespace() && collector.options.ignore_space => {
                collector.end_term(false)?
            }
            Unit::Line if c == '\n' => collector.end_term(true)?,
            Unit::Token if !joins_token(c) => {
                collector.end_term(false)?;
                collector.extend_term(c)?;
                collector.end_term(false)?;
            }
            Unit::Word | Unit::Line | Unit::Token => collector.extend_term(c)?,
        }
    }
    collector.end_term(false)
}
