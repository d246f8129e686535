//! Notes on input that is legal but was changed, or is probably not meant.

use mcs_core::escape;

/// A note on the input. Its text names the remedy, and the names in it are escaped for a terminal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(
    missing_docs,
    reason = "each field is the name or the place that the text shows"
)]
pub enum Note {
    /// FASTA or FASTQ had gaps.
    #[error("gaps were dropped. --keep-gaps keeps them")]
    DroppedGaps,
    /// FASTA had position numbers.
    #[error("position numbers were dropped")]
    DroppedNumbers,
    /// FASTA had both.
    #[error("gaps and position numbers were dropped. --keep-gaps keeps the gaps")]
    DroppedGapsAndNumbers,
    /// The first character that was kept though it is no residue.
    #[error("{place}: {} is no residue, but counts as a symbol. For text, add --input-format text", escape::line(&symbol.to_string()))]
    OddResidue { place: String, symbol: char },
    /// Bytes were compared, but not quite those of the file.
    #[error("line ends or a byte-order mark were normalised. --raw keeps every byte")]
    AlteredBytes,
    /// The unit made FASTA or FASTQ text.
    #[error("{file} looks like FASTA or FASTQ, but is read as text for this --unit")]
    ReadAsText { file: String },
    /// A file starts as FASTA does, and goes on as prose.
    #[error(
        "{file} starts with > but looks like prose, so it is read as text. --input-format fasta or text settles it"
    )]
    NotFasta { file: String },
    /// The lines of FASTA or FASTQ are no records.
    #[error(
        "--each-line does not apply to {file}, which is read as FASTA or FASTQ. For text, add --input-format text"
    )]
    EachLineIgnored { file: String },
    /// A record has no symbols.
    #[error("{record} is empty{}, so its only MCS with any sequence is the empty one", if *is_range { " within its range" } else { "" })]
    Empty { record: String, is_range: bool },
    /// Text seems to be bases that lack their header.
    #[error(
        "{record} looks like wrapped bases with no FASTA header, so its line ends count as symbols. Add a header, or --ignore-space"
    )]
    WrappedBases { record: String },
    /// Plain text is compared with FASTA or FASTQ.
    #[error(
        "{text} is plain text, but is compared with FASTA or FASTQ. Leave it out if it is no sequence, or give it a header"
    )]
    TextWithResidues { text: String },
    /// The same, and the text has lower case, which the other has lost.
    #[error(
        "{text} is plain text in lower case, but is compared with FASTA or FASTQ in upper case. Give it a header, or add --ignore-case"
    )]
    LowerCaseWithResidues { text: String },
    /// DNA is compared with RNA.
    #[error(
        "{dna} looks like DNA and {rna} like RNA. T and U do not match: replace one by the other"
    )]
    DnaWithRna { dna: String, rna: String },
    /// Bases are compared with amino acids.
    #[error(
        "{dna} looks like DNA or RNA and {protein} like protein. Translate the bases first, or choose with --record"
    )]
    DnaWithProtein { dna: String, protein: String },
    /// Two records seem to be from opposite strands.
    #[error(
        "{other} looks like the reverse complement of {first}. To compare one strand, add --reverse-complement {other}"
    )]
    OppositeStrands { first: String, other: String },
    /// Unknown bases would match each other.
    #[error("{record} has a long run of N, and runs of N match as symbols. Add --unmatched N")]
    RunOfN { record: String },
    /// No symbol is in all records.
    #[error(
        "no symbol is in all sequences, so the only MCS is the empty one. Check the case and the --unit, or choose with --record"
    )]
    NothingShared,
}

/// What the parsers have to say. Each is said once.
#[derive(Default)]
pub(crate) struct Changes {
    pub(crate) dropped_gaps: bool,
    pub(crate) dropped_numbers: bool,
    pub(crate) altered_bytes: bool,
    pub(crate) odd_residue: Option<Note>,
    pub(crate) notes: Vec<Note>,
}

impl Changes {
    pub(crate) fn into_notes(mut self) -> Vec<Note> {
        self.notes
            .extend(match (self.dropped_gaps, self.dropped_numbers) {
                (true, true) => Some(Note::DroppedGapsAndNumbers),
                (true, false) => Some(Note::DroppedGaps),
                (false, true) => Some(Note::DroppedNumbers),
                (false, false) => None,
            });
        self.notes.extend(self.odd_residue);
        self.notes
            .extend(self.altered_bytes.then_some(Note::AlteredBytes));
        self.notes
    }
}
