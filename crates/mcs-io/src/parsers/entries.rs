//! The entries of the sequence databases: GenBank, EMBL and UniProt.
//!
//! The three have one layout, with other keywords:
//!
//! ```text
//! GenBank                         EMBL and UniProt
//! LOCUS       NAME  12 bp …       ID   NAME; SV 1; …; 12 BP.       the first line
//! ACCESSION   AB000001            AC   AB000001;
//! VERSION     AB000001.1          SV   AB000001.1                  (only in old EMBL)
//! …                               …                                annotations, which are skipped
//! ORIGIN                          SQ   Sequence 12 BP; …
//!         1 acgtacgtac gt              acgtacgtac gt       12      residues, with position numbers
//! //                              //
//! ```
//!
//! A record gets the name that Biopython gives it: the first accession with its version, or else the name on the
//! first line.

use super::lines::{Lines, number, split_first_word, words};
use super::residues::{self, name_of};
use crate::collector::Collector;
use crate::corpus::Content;
use crate::error::{Error, Result, invalid};
use crate::format::Format;
use crate::notes::Note;
use crate::place::Place;
use crate::source::Source;

/// No more words of an annotation are looked at.
const MAX_FIELDS: usize = 32;

/// What a line is, by its first word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Keyword {
    Start,
    Accession,
    Version,
    /// The entry is pieced together from others.
    Contigs,
    /// The residues follow.
    Residues,
    End,
}

/// What the annotations of an entry have said so far.
#[derive(Default)]
struct Entry {
    first_line: u64,
    /// The white space before its keywords, as an entry that was pasted from a mail may have.
    indent: Vec<u8>,
    locus: String,
    accession: Option<String>,
    version: Option<usize>,
    stated_length: Option<usize>,
    has_contigs: bool,
}

pub(super) fn read(
    format: Format,
    source: &mut Source<'_>,
    collector: &mut Collector<'_>,
) -> Result<()> {
    let mut lines = Lines::new(source, &collector.context);
    let title = format.title();
    let start = if format == Format::GenBank {
        "LOCUS"
    } else {
        "ID"
    };
    let (mut has_entry, mut has_banner) = (false, false);
    while lines.advance()? {
        let line = lines.current().trim_ascii_start();
        match keyword(format, line) {
            Some(Keyword::Start) => {
                read_entry(format, &mut lines, collector)?;
                has_entry = true;
            }
            _ if line.is_empty() => {}
            _ if has_entry => {
                return invalid(format!(
                    "expected the next {title} entry, which starts with {start}. Is the file cut off, or joined to another?"
                ));
            }
            Some(Keyword::End) => {
                return invalid(format!(
                    "the {title} entry that ends here does not start with {start}. Is the start of the file cut off?"
                ));
            }
            // The files of a release start with a banner.
            _ => has_banner = true,
        }
    }
    if has_banner && !has_entry {
        return invalid(format!(
            "there is no {title} entry, which starts with {start}"
        ));
    }
    Ok(())
}

/// Reads from an entry's first line, which is the current one, to its last.
fn read_entry(
    format: Format,
    lines: &mut Lines<'_, '_>,
    collector: &mut Collector<'_>,
) -> Result<()> {
    let mut entry = Entry::from_first_line(format, lines.current(), lines.place().line);
    let has_residue_section = loop {
        match next_keyword(format, lines, &entry)? {
            Some(Keyword::Accession) => entry.add_accession(split_first_word(lines.current()).1),
            Some(Keyword::Version) => entry.add_version(split_first_word(lines.current()).1),
            Some(Keyword::Contigs) => entry.has_contigs = true,
            Some(Keyword::Residues) => break true,
            Some(Keyword::End) => break false,
            Some(Keyword::Start) | None => {}
        }
    };
    let line = entry.first_line;
    collector.start_record(&entry.name(), Content::Residues { line })?;
    let length = match has_residue_section {
        true => read_residues(format, lines, &entry, collector)?,
        false => 0,
    };
    if lines.current().trim_ascii_start() != b"//" {
        return invalid(
            "more follows the // that ends an entry. Were files joined that had no final line end?",
        );
    }
    // What is wrong with an entry that was not asked for does no harm.
    if !collector.wants_record() {
        return Ok(());
    }
    if length == 0 {
        let file = lines.place().file;
        return Err(entry.lacks_residues(format).at(Place { file, line }));
    }
    if let Some(stated) = entry.stated_length.filter(|&stated| stated != length) {
        collector
            .noticed
            .wrong_length
            .get_or_insert(Note::WrongLength {
                record: entry.label(),
                stated: stated as u64,
                found: length as u64,
            });
    }
    Ok(())
}

/// Reads up to the entry's last line, and returns the number of residues, gaps included.
fn read_residues(
    format: Format,
    lines: &mut Lines<'_, '_>,
    entry: &Entry,
    collector: &mut Collector<'_>,
) -> Result<usize> {
    let mut length = 0;
    loop {
        match next_keyword(format, lines, entry)? {
            Some(Keyword::End) => return Ok(length),
            Some(_) => {}
            None => {
                let is_padding = |byte: &u8| byte.is_ascii_whitespace() || byte.is_ascii_digit();
                for group in lines
                    .current()
                    .split(is_padding)
                    .filter(|group| !group.is_empty())
                {
                    residues::push_all(group, &lines.place(), collector)?;
                    length += group.len();
                }
            }
        }
    }
}

/// Moves to the next line of an entry. Fails if the file ends or the next entry starts.
fn next_keyword(
    format: Format,
    lines: &mut Lines<'_, '_>,
    entry: &Entry,
) -> Result<Option<Keyword>> {
    let has_line = lines.advance()?;
    let line = lines.current();
    let keyword = keyword(format, line.strip_prefix(&entry.indent[..]).unwrap_or(line));
    if !has_line || keyword == Some(Keyword::Start) {
        let (title, name) = (format.title(), entry.label());
        return invalid(format!(
            "the {title} entry {name} is cut off: it does not end with //"
        ));
    }
    Ok(keyword)
}

/// A keyword starts its line. An indented one is a word of some annotation.
fn keyword(format: Format, line: &[u8]) -> Option<Keyword> {
    if line.starts_with(b"//") || line.trim_ascii_start() == b"//" {
        return Some(Keyword::End);
    }
    let first_word = line.split(u8::is_ascii_whitespace).next()?;
    Some(match (format == Format::GenBank, first_word) {
        (true, b"LOCUS") | (false, b"ID") => Keyword::Start,
        (true, b"ACCESSION") | (false, b"AC") => Keyword::Accession,
        (true, b"VERSION") | (false, b"SV") => Keyword::Version,
        (true, b"CONTIG" | b"WGS" | b"TSA" | b"TLS") | (false, b"CO") => Keyword::Contigs,
        (true, b"ORIGIN") | (false, b"SQ") => Keyword::Residues,
        _ => return None,
    })
}

/// The words of a line, which semicolons part too.
fn fields(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| byte == b';').flat_map(words)
}

impl Entry {
    fn from_first_line(format: Format, line: &[u8], first_line: u64) -> Self {
        let mut entry = Self {
            first_line,
            indent: line[..line.len() - line.trim_ascii_start().len()].to_vec(),
            ..Self::default()
        };
        let fields: Vec<_> = fields(line).skip(1).take(MAX_FIELDS).collect();
        let up_to_semicolon = line.split(|&byte| byte == b';').next().unwrap_or(line);
        entry.locus = words(up_to_semicolon)
            .nth(1)
            .map(name_of)
            .unwrap_or_default();
        for two in fields.windows(2) {
            match *two {
                [b"SV", version] => entry.version = number(version),
                [length, b"bp" | b"aa" | b"BP." | b"AA."] => entry.stated_length = number(length),
                _ => {}
            }
        }
        // Since 2006, EMBL's first line has seven fields, and starts with the accession.
        if format != Format::GenBank && line.iter().filter(|&&byte| byte == b';').count() == 6 {
            entry.accession = Some(entry.locus.clone());
        }
        entry
    }

    fn add_accession(&mut self, text: &[u8]) {
        if self.accession.is_none() {
            self.accession = fields(text).next().map(name_of);
        }
    }

    /// `text` is usually `ACCESSION.VERSION`. Anything else is taken as the whole name.
    fn add_version(&mut self, text: &[u8]) {
        let before_gi_number = words(text).take_while(|word| !word.starts_with(b"GI:"));
        let name = name_of(&Vec::from_iter(before_gi_number.take(MAX_FIELDS)).join(&b' '));
        if name.is_empty() {
            return;
        }
        match name
            .split_once('.')
            .map(|(accession, version)| (accession, number(version.as_bytes())))
        {
            Some((accession, version @ Some(_))) => {
                self.add_accession(accession.as_bytes());
                self.version = version;
            }
            _ => self.accession = Some(name),
        }
    }

    fn name(&self) -> String {
        match (&self.accession, self.version) {
            (Some(accession), Some(version)) if !accession.contains('.') => {
                format!("{accession}.{version}")
            }
            (Some(accession), _) => accession.clone(),
            (None, _) => self.locus.clone(),
        }
    }

    fn label(&self) -> String {
        residues::shown(self.name().as_bytes())
    }

    fn lacks_residues(&self, format: Format) -> Error {
        let problem = format!(
            "the {} entry {} has no residues",
            format.title(),
            self.label()
        );
        Error::invalid(match self.has_contigs {
            true => format!(
                "{problem}, only a list of its contigs. Download it with its sequence, or as FASTA"
            ),
            false => problem,
        })
    }
}
