//! Looks for comparisons that are probably not meant.
//!
//! Most checks read only the start of the first records, so they cost no noticeable time.

mod text;

use rustc_hash::FxHashSet;

use crate::corpus::{Corpus, Record};
use crate::kind::Sample;
use crate::notes::Note;
use crate::strand;
use crate::vocabulary::Token;

/// The records whose content is looked at.
const LOOKED_AT: usize = 200;

/// A record and its first characters.
struct Glimpse<'a> {
    record: &'a Record,
    start: Sample,
}

impl<'a> Glimpse<'a> {
    fn of(record: &'a Record) -> Self {
        let start = Sample::of(record.as_ref());
        Self { record, start }
    }

    /// Stricter than [`Record::kind`], since a doubt needs evidence.
    fn is_surely_bases(&self) -> bool {
        self.start.len() >= 4 && self.start.share_of(b"ACGTUN") >= 0.9
    }

    fn is_surely_protein(&self) -> bool {
        let is_sequence = self.record.is_residues() || self.start.all(u8::is_ascii_uppercase);
        is_sequence && self.start.len() >= 10 && self.start.has_amino_acids()
    }

    fn has_lower_case(&self) -> bool {
        !self.start.all(|byte| !byte.is_ascii_lowercase())
    }
}

pub(crate) fn about(corpus: &Corpus) -> Vec<Note> {
    let (records, unmatched) = (corpus.records(), corpus.unmatched());
    let mut notes = Vec::from_iter(only_the_empty_mcs(records, unmatched));
    if corpus.options.unit.is_compound() {
        if let Some(note) = text::no_spaces(corpus).or_else(|| text::several_kinds(corpus)) {
            // It gives the reason why nothing is shared.
            notes.retain(|note| *note != Note::NothingShared);
            notes.push(note);
        }
        return notes;
    }
    let glimpses = records.iter().take(LOOKED_AT).map(Glimpse::of);
    let (bases, others): (Vec<_>, Vec<_>) = glimpses.partition(Glimpse::is_surely_bases);
    notes.extend(text_with_residues(records));
    notes.extend(wrapped_bases(&bases));
    notes.extend(dna_with_rna(&bases));
    notes.extend(dna_with_protein(&bases, &others));
    notes.extend(opposite_strands(&bases));
    notes.extend(run_of_n(&bases, unmatched));
    notes.extend(records.iter().filter_map(range_on_other_strand));
    notes
}

fn only_the_empty_mcs(records: &[Record], unmatched: &[Token]) -> Option<Note> {
    match records.iter().find(|record| record.tokens.is_empty()) {
        Some(empty) => Some(Note::Empty {
            record: empty.label(),
            is_range: empty.whole_length > 0,
        }),
        None => (records.len() > 1 && !share_a_symbol(records, unmatched))
            .then_some(Note::NothingShared),
    }
}

fn share_a_symbol(records: &[Record], unmatched: &[Token]) -> bool {
    let candidates = records[0]
        .tokens
        .iter()
        .filter(|token| !unmatched.contains(token));
    // Nearly always one of the first few will do.
    let is_in_all = |token| records.iter().all(|record| record.tokens.contains(token));
    if candidates.clone().take(8).any(is_in_all) {
        return true;
    }
    let mut shared: FxHashSet<Token> = candidates.copied().collect();
    for record in &records[1..] {
        let tokens = record.tokens.iter().copied();
        shared = tokens.filter(|token| shared.contains(token)).collect();
    }
    !shared.is_empty()
}

fn text_with_residues(records: &[Record]) -> Option<Note> {
    let text = Glimpse::of(records.iter().find(|record| !record.is_residues())?);
    let residues = Glimpse::of(records.iter().find(|record| record.is_residues())?);
    let is_sequence = text
        .start
        .all(|&byte| byte.is_ascii_alphabetic() || byte == b'\n');
    let differs_in_case = text.has_lower_case() && !residues.has_lower_case();
    let text = text.record.label();
    Some(match is_sequence && differs_in_case {
        true => Note::LowerCaseWithResidues { text },
        false => Note::TextWithResidues { text },
    })
}

fn wrapped_bases(bases: &[Glimpse<'_>]) -> Option<Note> {
    let wrapped = bases
        .iter()
        .find(|bases| !bases.record.is_residues() && bases.start.has(b"\n"))?;
    Some(Note::WrappedBases {
        record: wrapped.record.label(),
    })
}

fn dna_with_rna(bases: &[Glimpse<'_>]) -> Option<Note> {
    let first_with_only = |this: &[u8], not: &[u8]| {
        let found = bases
            .iter()
            .find(|bases| bases.start.has(this) && !bases.start.has(not))?;
        Some(found.record.label())
    };
    Some(Note::DnaWithRna {
        dna: first_with_only(b"Tt", b"Uu")?,
        rna: first_with_only(b"Uu", b"Tt")?,
    })
}

fn dna_with_protein(bases: &[Glimpse<'_>], others: &[Glimpse<'_>]) -> Option<Note> {
    let dna = bases
        .first()
        .filter(|first| first.record.tokens.len() >= 10)?;
    let protein = others.iter().find(|other| other.is_surely_protein())?;
    Some(Note::DnaWithProtein {
        dna: dna.record.label(),
        protein: protein.record.label(),
    })
}

fn opposite_strands(bases: &[Glimpse<'_>]) -> Option<Note> {
    let (first, others) = bases.split_first()?;
    let other = others
        .iter()
        .find(|other| strand::are_opposite(&first.record.tokens, &other.record.tokens))?;
    Some(Note::OppositeStrands {
        first: first.record.label(),
        other: other.record.label(),
    })
}

fn run_of_n(bases: &[Glimpse<'_>], unmatched: &[Token]) -> Option<Note> {
    // Any run of twice this length fills a chunk, and most chunks are ruled out by their first base.
    const CHUNK: usize = 10;
    let is_n = |token: &Token| token | 0x20 == Token::from(b'n') && !unmatched.contains(token);
    let has_run = |record: &&Record| {
        record
            .tokens
            .chunks_exact(CHUNK)
            .any(|chunk| chunk.iter().all(is_n))
    };
    let records = || bases.iter().map(|bases| bases.record);
    let with_run = records().find(has_run)?;
    let two_have_n = records()
        .filter(|record| record.tokens.iter().any(is_n))
        .nth(1)
        .is_some();
    two_have_n.then(|| Note::RunOfN {
        record: with_run.label(),
    })
}

/// samtools cuts first and turns afterwards, so its users expect other bases, unless the range is in the middle.
fn range_on_other_strand(record: &Record) -> Option<Note> {
    if !record.is_reversed || record.tokens.is_empty() {
        return None;
    }
    let taken = (
        record.offset + 1,
        record.offset + record.tokens.len() as u64,
    );
    let mirrored = |position: u64| record.whole_length + 1 - position;
    let in_file = (mirrored(taken.1), mirrored(taken.0));
    (taken != in_file).then(|| Note::RangeOnOtherStrand {
        record: record.label(),
        taken,
        in_file,
    })
}
