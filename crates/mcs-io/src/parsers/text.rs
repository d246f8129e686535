//! Plain text, in every unit.
//!
//! The characters are composed (NFC), parted into records, simplified as the options ask, and joined into symbols.

use super::composed::Composed;
use super::utf8::Characters;
use crate::collector::Collector;
use crate::corpus::Content;
use crate::error::Result;
use crate::normalise::simplify;
use crate::options::Options;
use crate::source::Source;
use crate::unit::{Unit, joins_token};

/// The longest line of spaces that counts as blank.
const MAX_BLANK: usize = 1 << 16;

pub(super) fn read(source: &mut Source<'_>, collector: &mut Collector<'_>) -> Result<()> {
    let file = TextFile {
        name: source.place().file.to_owned(),
        keeps_last_line_end: source.is_literal || collector.options.unit == Unit::Line,
    };
    if collector.options.unit == Unit::Byte {
        file.read_records(source.by_ref().map(char::from), collector)?;
        collector.noticed.altered_bytes |= source.is_altered;
        return Ok(());
    }
    let mut characters = Characters::new(source, collector.options);
    let mut composed = Composed::new(characters.by_ref());
    file.read_records(composed.by_ref(), collector)?;
    composed.finish()?;
    collector.noticed.about_files.extend(characters.verdict()?);
    Ok(())
}

struct TextFile {
    name: String,
    keeps_last_line_end: bool,
}

impl TextFile {
    fn read_records(
        &self,
        chars: impl Iterator<Item = char>,
        collector: &mut Collector<'_>,
    ) -> Result<()> {
        match collector.options.each_line {
            true => self.read_each_line(chars, collector),
            false => self.read_whole(chars, collector),
        }
    }

    fn read_whole(
        &self,
        chars: impl Iterator<Item = char>,
        collector: &mut Collector<'_>,
    ) -> Result<()> {
        let options = collector.options;
        let mut chars = chars.peekable();
        let body = std::iter::from_fn(|| {
            let c = chars.next()?;
            let is_last_line_end = c == '\n' && chars.peek().is_none();
            (!is_last_line_end || self.keeps_last_line_end).then_some(c)
        });
        read_record(
            &self.name,
            body.filter_map(|c| simplify(c, options)),
            collector,
        )
    }

    /// A line of spaces is left out. It looks empty, and as a record it would leave the others nothing in common.
    fn read_each_line(
        &self,
        chars: impl Iterator<Item = char>,
        collector: &mut Collector<'_>,
    ) -> Result<()> {
        let options = collector.options;
        let is_space = |c: &char| c.is_whitespace() && (c.is_ascii() || options.unit != Unit::Byte);
        let mut chars = chars.peekable();
        let mut number = 0u64;
        while chars.peek().is_some() {
            number += 1;
            let line = chars.by_ref().take_while(|&c| c != '\n');
            let mut line = line.filter_map(|c| simplify(c, options)).peekable();
            let indent: String = std::iter::from_fn(|| line.next_if(is_space))
                .take(MAX_BLANK)
                .collect();
            if line.peek().is_some() {
                read_record(
                    &format!("{}:{number}", self.name),
                    indent.chars().chain(line),
                    collector,
                )?;
            }
        }
        Ok(())
    }
}

/// Starts a record, and joins `chars` into its symbols.
fn read_record(
    name: &str,
    chars: impl Iterator<Item = char>,
    collector: &mut Collector<'_>,
) -> Result<()> {
    let Options {
        unit, ignore_space, ..
    } = *collector.options;
    let content = if unit.is_compound() {
        Content::Terms
    } else {
        Content::Characters
    };
    collector.start_record(name, content)?;
    for c in chars {
        match unit {
            Unit::Char | Unit::Byte => collector.push_token(c.into())?,
            Unit::Word if c.is_whitespace() => collector.end_term()?,
            Unit::Token if c.is_whitespace() && ignore_space => collector.end_term()?,
            Unit::Line if c == '\n' => collector.push_term()?,
            Unit::Token if !joins_token(c) => {
                collector.end_term()?;
                collector.extend_term(c)?;
                collector.end_term()?;
            }
            Unit::Word | Unit::Line | Unit::Token => collector.extend_term(c)?,
        }
    }
    collector.end_term()
}
