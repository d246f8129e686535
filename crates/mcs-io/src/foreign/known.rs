//! The names of formats, and the tools that convert them.

/// The name of a format, and the tool that converts it to FASTA.
pub(super) type Foreign = (&'static str, &'static str);

pub(super) const SEQRET: &str = "EMBOSS `seqret` or Biopython's `SeqIO.convert`";
pub(super) const SAM: Foreign = ("SAM", "`samtools fasta`");
pub(super) const GFA: Foreign = ("GFA", "`gfatools gfa2fa`");
pub(super) const VCF: Foreign = ("VCF", "`bcftools consensus`");
pub(super) const GFF: Foreign = ("GFF", "`gffread`");
pub(super) const PAF: Foreign = ("PAF", "`samtools faidx`, from the files that were aligned");
