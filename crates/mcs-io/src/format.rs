//! The formats that are read, and their names.

/// The format of a file. It is parsed from its [`name`](Self::name), or from Biopython's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Told from its content.
    #[default]
    Auto,
    /// FASTA.
    Fasta,
    /// FASTQ.
    Fastq,
    /// Plain text, whatever it looks like.
    Text,
    /// GenBank or GenPept entries.
    GenBank,
    /// EMBL or IMGT entries.
    Embl,
    /// UniProt (Swiss-Prot) entries, in their text form.
    UniProt,
    /// Clustal alignments.
    Clustal,
    /// Stockholm alignments, as Pfam, Rfam and HMMER write them.
    Stockholm,
    /// PHYLIP alignments: strict or relaxed, interleaved or sequential.
    Phylip,
    /// The matrix of a NEXUS file.
    Nexus,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Fasta,
        Self::Fastq,
        Self::GenBank,
        Self::Embl,
        Self::UniProt,
        Self::Clustal,
        Self::Stockholm,
        Self::Phylip,
        Self::Nexus,
        Self::Text,
    ];

    /// Its name in lower case, such as `genbank`. O(1).
    pub fn name(self) -> &'static str {
        self.name_and_title().0
    }

    /// Other names that it is parsed from, which are Biopython's. O(1).
    pub fn aliases(self) -> &'static [&'static str] {
        match self {
            Self::GenBank => &["gb"],
            Self::Embl => &["imgt"],
            Self::UniProt => &["swiss"],
            Self::Phylip => &["phylip-relaxed", "phylip-sequential"],
            _ => &[],
        }
    }

    pub(crate) fn is_alignment(self) -> bool {
        matches!(
            self,
            Self::Clustal | Self::Stockholm | Self::Phylip | Self::Nexus
        )
    }

    /// How it is written in a sentence.
    pub(crate) fn title(self) -> &'static str {
        self.name_and_title().1
    }

    fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::Auto => ("auto", "any format"),
            Self::Fasta => ("fasta", "FASTA"),
            Self::Fastq => ("fastq", "FASTQ"),
            Self::Text => ("text", "text"),
            Self::GenBank => ("genbank", "GenBank"),
            Self::Embl => ("embl", "EMBL"),
            Self::UniProt => ("uniprot", "UniProt"),
            Self::Clustal => ("clustal", "Clustal"),
            Self::Stockholm => ("stockholm", "Stockholm"),
            Self::Phylip => ("phylip", "PHYLIP"),
            Self::Nexus => ("nexus", "NEXUS"),
        }
    }
}
