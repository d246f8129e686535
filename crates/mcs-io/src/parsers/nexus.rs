//! The matrix of a NEXUS file.
//!
//! ```text
//! #NEXUS
//! begin data;                          or `begin characters;`
//!   dimensions ntax=2 nchar=6;
//!   format datatype=dna gap=- matchchar=.;
//!   matrix
//!     one        ACGT-A
//!     'the two'  ..-.T{AG}             the first row's residue; one of A and G
//!   ;
//! end;
//! ```
//!
//! A file is a row of commands, each ended by `;`. All but the five above are skipped, such as those of trees.

mod scanner;

use rustc_hash::FxHashMap;

use self::scanner::{Scanner, cut_off};
use super::lines::number;
use super::residues::shown;
use super::rows::{Row, Rows};
use crate::collector::Collector;
use crate::error::{Error, Result, invalid};
use crate::format::Format;
use crate::source::Source;

/// Whether a line is the first of a NEXUS file.
pub(super) fn is_header(line: &[u8]) -> bool {
    let start = line.trim_ascii_start().get(..6);
    start.is_some_and(|start| start.eq_ignore_ascii_case(b"#nexus"))
}

/// What the commands `dimensions` and `format` say of the matrix.
#[derive(Default)]
struct Layout {
    rows: Option<usize>,
    columns: Option<usize>,
    is_interleaved: bool,
    is_protein: bool,
    gap: Option<u8>,
    /// The mark for "the same as in the first row".
    ditto: Option<u8>,
}

pub(super) fn read(source: &mut Source<'_>, collector: &mut Collector<'_>) -> Result<()> {
    source.make_spaces_plain();
    let mut scanner = Scanner { source };
    let (mut layout, mut block) = (Layout::default(), Vec::new());
    let mut matrices = 0;
    while scanner.peek_content()?.is_some() {
        let Some(command) = scanner.word()? else {
            continue;
        };
        let has_matrix = matches!(&block[..], b"data" | b"characters");
        match &command.to_ascii_lowercase()[..] {
            // This is no command, and has no `;`. It comes again where files were joined.
            word if word.ends_with(b"#nexus") => layout = Layout::default(),
            b"begin" => {
                block = scanner.word()?.unwrap_or_default().to_ascii_lowercase();
                // Only the number of rows holds for more than one block.
                layout = Layout {
                    rows: layout.rows,
                    ..Layout::default()
                };
            }
            b"dimensions" if has_matrix || block == b"taxa" => layout.read_options(&mut scanner)?,
            b"format" if has_matrix => layout.read_options(&mut scanner)?,
            b"matrix" if has_matrix => {
                let rows = read_matrix(&mut scanner, &layout, collector)?;
                rows.hand_over(scanner.source.place().file, collector)?;
                matrices += 1;
            }
            _ => scanner.skip_command()?,
        }
    }
    match matrices {
        0 => invalid(
            "the NEXUS file has no residues: it has no matrix in a data or characters block, or is cut off",
        ),
        _ => Ok(()),
    }
}

impl Layout {
    /// Reads the rest of a command, whose options are each `KEY` or `KEY=VALUE`.
    fn read_options(&mut self, scanner: &mut Scanner<'_, '_>) -> Result<()> {
        while let Some(key) = scanner.word()? {
            let mut value = Vec::new();
            if scanner.peek_content()? == Some(b'=') {
                scanner.word()?;
                match scanner.word()? {
                    Some(word) => value = word,
                    None => break,
                }
            }
            // A word that the file ends in may be a part of another.
            scanner
                .peek_content()?
                .ok_or_else(|| cut_off("a command"))?;
            self.set(&key.to_ascii_lowercase(), &value)?;
        }
        Ok(())
    }

    fn set(&mut self, key: &[u8], value: &[u8]) -> Result<()> {
        match (key, &value.to_ascii_lowercase()[..]) {
            (b"ntax", _) => self.rows = number(value),
            (b"nchar", _) => self.columns = number(value),
            (b"gap", _) => self.gap = value.first().copied(),
            (b"matchchar", _) => self.ditto = value.first().copied(),
            (b"interleave", choice) => self.is_interleaved = choice != b"no",
            (b"datatype", b"dna" | b"rna" | b"nucleotide") => {}
            (b"datatype", b"protein") => self.is_protein = true,
            (b"datatype", _) => {
                return Err(unread_dialect(&format!("its datatype is {}", shown(value))));
            }
            (b"transpose" | b"tokens" | b"nolabels" | b"equate", choice) if choice != b"no" => {
                return Err(unread_dialect(&format!("its format has {}", shown(key))));
            }
            (b"labels", b"no") => return Err(unread_dialect("its rows have no labels")),
            _ => {}
        }
        Ok(())
    }
}

fn unread_dialect(reason: &str) -> Error {
    Error::invalid(format!(
        "this is a dialect of NEXUS that is not read: {reason}. Only named rows of DNA, RNA or protein are read"
    ))
}

fn read_matrix(
    scanner: &mut Scanner<'_, '_>,
    layout: &Layout,
    collector: &Collector<'_>,
) -> Result<Rows> {
    let (Some(row_count), Some(columns)) = (layout.rows, layout.columns) else {
        return invalid(
            "the NEXUS matrix needs a dimensions command with ntax and nchar before it",
        );
    };
    let mut rows = Rows::new(Format::Nexus, &collector.context)?;
    let mut line_count = 0;
    while let Some(name) = scanner.word()? {
        let row = if line_count < row_count {
            rows.add(&name, scanner.source.place().line)?
        } else if layout.is_interleaved {
            rows.continued_by(&name, line_count)?
        } else {
            return invalid(format!(
                "the NEXUS matrix has more than its ntax={row_count} rows. If it is in blocks, its format needs interleave"
            ));
        };
        line_count += 1;
        let row = &mut rows.rows[row];
        read_line_of_columns(scanner, layout, row)?;
        while !layout.is_interleaved
            && row.columns.len() < columns
            && scanner.peek_content()? != Some(b';')
        {
            read_line_of_columns(scanner, layout, row)?;
        }
    }
    if rows.rows.len() != row_count {
        return invalid(format!(
            "the NEXUS matrix has {} rows, but states ntax={row_count}",
            rows.rows.len()
        ));
    }
    if let Some(row) = rows.rows.iter().find(|row| row.columns.len() != columns) {
        let (name, found) = (shown(&row.name), row.columns.len());
        return invalid(format!(
            "the NEXUS row {name} has {found} columns, but the file states nchar={columns}"
        ));
    }
    spell_out_marks(&mut rows, layout)?;
    rename_repeats(&mut rows);
    Ok(rows)
}

/// Appends the next line that is not blank to `row`. It stops before a `;`.
fn read_line_of_columns(
    scanner: &mut Scanner<'_, '_>,
    layout: &Layout,
    row: &mut Row,
) -> Result<()> {
    scanner.peek_content()?;
    loop {
        match scanner.peek()?.ok_or_else(|| cut_off("the matrix"))? {
            b'\n' | b';' => return Ok(()),
            b'(' | b'{' if layout.is_protein => {
                return Err(unread_dialect("it has sets of amino acids"));
            }
            b'(' | b'{' => row.extend(&[read_set_of_bases(scanner)?])?,
            _ => row.extend(
                scanner
                    .source
                    .take_run(|byte| !matches!(byte, b';' | b'[' | b'(' | b'{')),
            )?,
        }
    }
}

/// Reads a choice of bases, such as `{AG}` or `(A,G)`, and returns its IUPAC code.
fn read_set_of_bases(scanner: &mut Scanner<'_, '_>) -> Result<u8> {
    /// The code of each set, where A, C, G and T count 1, 2, 4 and 8.
    const CODES: &[u8; 16] = b"?ACMGRSVTWYHKDBN";
    scanner.source.next();
    let (mut set, mut has_u) = (0, false);
    loop {
        let byte = scanner.source.next().ok_or_else(|| cut_off("the matrix"))?;
        match byte.to_ascii_uppercase() {
            b')' | b'}' => return Ok(if has_u && set == 8 { b'U' } else { CODES[set] }),
            b' ' | b',' => {}
            b'U' => (set, has_u) = (set | 8, true),
            base => match CODES.iter().position(|&code| code == base) {
                Some(bases @ 1..) => set |= bases,
                _ => return Err(unread_dialect("it has a set of something other than bases")),
            },
        }
    }
}

/// Replaces the file's own marks for a gap and for the first row's residue.
fn spell_out_marks(rows: &mut Rows, layout: &Layout) -> Result<()> {
    for column in rows.rows.iter_mut().flat_map(|row| row.columns.iter_mut()) {
        if Some(*column) == layout.gap {
            *column = b'-';
        } else if column.is_ascii_digit() {
            return Err(unread_dialect("its characters are digits"));
        }
    }
    if let (Some(ditto), [first, others @ ..]) = (layout.ditto, &mut rows.rows[..]) {
        if first.columns.contains(&ditto) {
            return invalid(
                "the first row of the NEXUS matrix has the matchchar, which stands for that row",
            );
        }
        for row in others {
            let columns = row.columns.iter_mut().zip(&first.columns);
            columns
                .filter(|(column, _)| **column == ditto)
                .for_each(|(column, &above)| *column = above);
        }
    }
    Ok(())
}

/// Names the later rows of one name `NAME.copy`, `NAME.copy1` and so on, as Biopython does.
fn rename_repeats(rows: &mut Rows) {
    let mut repeats = FxHashMap::<usize, usize>::default();
    for row in 0..rows.rows.len() {
        let name = &rows.rows[row].name;
        if let Some(first) = rows.find(name).filter(|&first| first != row) {
            let earlier = repeats.entry(first).or_default();
            let number = if *earlier == 0 {
                String::new()
            } else {
                earlier.to_string()
            };
            rows.rows[row].name = [name, &b".copy"[..], number.as_bytes()].concat().into();
            *earlier += 1;
        }
    }
}
