//! Looks for comparisons that are probably not meant. It reads samples, so it costs no noticeable time.

use rustc_hash::FxHashSet;

use crate::{Corpus, Note, Record, Token, strand};

/// The symbols that tell what a record is made of.
const SAMPLE: usize = 1000;

/// The records whose content is looked at.
const LOOKED_AT: usize = 200;

pub(crate) fn about(corpus: &Corpus) -> Vec<Note> {
    let records = &corpus.records[..];
    let mut notes = Vec::new();
    if let Some(empty) = records.iter().find(|record| record.tokens.is_empty()) {
        notes.push(Note::Empty {
            record: empty.label(),
            is_range: empty.whole_length > 0,
        });
    } else if records.len() > 1 && !share_a_symbol(records, &corpus.unmatched) {
        notes.push(Note::NothingShared);
    }
    if corpus.options.unit.is_compound() {
        return notes;
    }
    notes.extend(text_with_residues(records));
    let records = &records[..records.len().min(LOOKED_AT)];
    let (of_bases, others): (Vec<_>, Vec<_>) = records
        .iter()
        .partition(|record| share_of(record, b"ACGTUN") >= 0.9);
    let wrapped = of_bases
        .iter()
        .find(|record| !record.is_residues() && has(record, b"\n"));
    notes.extend(wrapped.map(|record| Note::WrappedBases {
        record: record.label(),
    }));
    let Some(first) = of_bases.first() else {
        return notes;
    };

    let rna = of_bases
        .iter()
        .find(|record| has(record, b"Uu") && !has(record, b"Tt"));
    let dna = of_bases
        .iter()
        .find(|record| has(record, b"Tt") && !has(record, b"Uu"));
    notes.extend(dna.zip(rna).map(|(dna, rna)| Note::DnaWithRna {
        dna: dna.label(),
        rna: rna.label(),
    }));
    let protein = others
        .iter()
        .find(|record| is_protein(record))
        .filter(|_| first.tokens.len() >= 10);
    notes.extend(protein.map(|protein| Note::DnaWithProtein {
        dna: first.label(),
        protein: protein.label(),
    }));
    let opposite = of_bases[1..]
        .iter()
        .find(|other| strand::are_opposite(&first.tokens, &other.tokens));
    notes.extend(opposite.map(|other| Note::OppositeStrands {
        first: first.label(),
        other: other.label(),
    }));
    notes.extend(run_of_n(&of_bases, &corpus.unmatched));
    notes
}

fn sample(record: &Record) -> impl Iterator<Item = u8> + Clone {
    record
        .tokens
        .iter()
        .take(SAMPLE)
        .map(|&token| u8::try_from(token).unwrap_or(0))
}

fn has(record: &Record, bytes: &[u8]) -> bool {
    sample(record).any(|byte| bytes.contains(&byte))
}

/// How much of a record's start, line ends aside, is `letters` in either case. 0 if it is too short to tell.
fn share_of(record: &Record, letters: &[u8]) -> f64 {
    let start = sample(record).filter(|&byte| byte != b'\n');
    let len = start.clone().count();
    let count = start
        .filter(|byte| letters.contains(&byte.to_ascii_uppercase()))
        .count();
    if len < 4 {
        0.0
    } else {
        count as f64 / len as f64
    }
}

/// Amino acids, with enough of the letters that are no IUPAC code of a base.
fn is_protein(record: &Record) -> bool {
    let is_sequence = record.is_residues() || sample(record).all(|byte| byte.is_ascii_uppercase());
    is_sequence && record.tokens.len() >= 10 && share_of(record, b"EFILPQ") >= 0.1
}

fn text_with_residues(records: &[Record]) -> Option<Note> {
    let text = records.iter().find(|record| !record.is_residues())?;
    let residues = records.iter().find(|record| record.is_residues())?;
    let has_lower_case = |record| sample(record).any(|byte| byte.is_ascii_lowercase());
    let is_sequence = sample(text).all(|byte| byte.is_ascii_alphabetic() || byte == b'\n');
    Some(
        match is_sequence && has_lower_case(text) && !has_lower_case(residues) {
            true => Note::LowerCaseWithResidues { text: text.label() },
            false => Note::TextWithResidues { text: text.label() },
        },
    )
}

fn run_of_n(records: &[&Record], unmatched: &[Token]) -> Option<Note> {
    // Any run of twice this length fills a chunk.
    const CHUNK: usize = 10;
    let is_n = |token: &Token| token | 0x20 == Token::from(b'n') && !unmatched.contains(token);
    let with_run = records.iter().find(|record| {
        record
            .tokens
            .chunks_exact(CHUNK)
            .any(|chunk| chunk.iter().all(is_n))
    })?;
    let can_match = records
        .iter()
        .filter(|record| record.tokens.iter().any(is_n))
        .nth(1)
        .is_some();
    can_match.then(|| Note::RunOfN {
        record: with_run.label(),
    })
}

fn share_a_symbol(records: &[Record], unmatched: &[Token]) -> bool {
    let candidates = records[0]
        .tokens
        .iter()
        .filter(|token| !unmatched.contains(token));
    // Nearly always one of the first few will do.
    if candidates
        .clone()
        .take(8)
        .any(|token| records.iter().all(|record| record.tokens.contains(token)))
    {
        return true;
    }
    let mut shared: FxHashSet<Token> = candidates.copied().collect();
    for record in &records[1..] {
        shared = record
            .tokens
            .iter()
            .copied()
            .filter(|token| shared.contains(token))
            .collect();
    }
    !shared.is_empty()
}
