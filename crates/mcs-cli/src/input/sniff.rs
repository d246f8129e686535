//! Tells a file's format from its first bytes.

use super::options::Format;

/// The bytes that [`foreign_binary`] needs.
pub(super) const MAGIC_LEN: usize = 512;

/// What to tell the user of a binary format that is known but not read.
pub(super) fn foreign_binary(head: &[u8]) -> Option<String> {
    let (format, remedy) = match head {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => ("a zip archive", "Unpack it first"),
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => ("xz data", "Pipe it through `xz -dc`"),
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            ("zstd data", "Pipe it through `zstd -dc`")
        }
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..]
        | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => {
            ("bzip2 data", "Pipe it through `bzip2 -dc`")
        }
        [b'B', b'A', b'M', 1, ..] => ("BAM", "Pipe it through `samtools fasta`"),
        [b'C', b'R', b'A', b'M', 1..=4, ..] => ("CRAM", "Pipe it through `samtools fasta`"),
        [b'%', b'P', b'D', b'F', b'-', ..] => ("a PDF", "Save it as plain text"),
        [b'{', b'\\', b'r', b't', b'f', ..] => ("rich text (RTF)", "Save it as plain text"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("UTF-32", "Save it as UTF-8"),
        _ if head
            .get(257..263)
            .is_some_and(|magic| magic == b"ustar\0" || magic == b"ustar ")
            && head.contains(&0) =>
        {
            ("a tar archive", "Unpack it first")
        }
        _ => return None,
    };
    Some(format!(
        "this is {format}, which mcs does not read. {remedy}"
    ))
}

/// What to tell the user of a sequence format that would otherwise pass for plain text.
pub(super) fn foreign_text(head: &[u8]) -> Option<String> {
    let line = head
        .trim_ascii_start()
        .split(|&byte| byte == b'\n')
        .next()?;
    let starts = |starts: &[&str]| {
        starts
            .iter()
            .any(|start| line.starts_with(start.as_bytes()))
    };
    let format = match () {
        () if starts(&["LOCUS  "]) => "GenBank",
        () if starts(&["ID   "]) && line.contains(&b';') => "EMBL",
        () if starts(&["@HD\tVN:", "@SQ\tSN:"]) => "SAM",
        () if starts(&["##fileformat=VCF"]) => "VCF",
        () if starts(&["##gff-version"]) => "GFF",
        () if starts(&["CLUSTAL "]) => "Clustal",
        () if starts(&["# STOCKHOLM "]) => "Stockholm",
        () if starts(&["#NEXUS"]) => "NEXUS",
        () => return None,
    };
    Some(format!(
        "this is {format}, which mcs does not read. Convert it to FASTA, or add --input-format text"
    ))
}

/// The encoding of text in which every other byte is zero.
pub(super) fn unmarked_utf16(head: &[u8]) -> Option<&'static str> {
    let (pairs, _) = head.as_chunks::<2>();
    let mostly = |zero: usize| {
        4 * pairs
            .iter()
            .filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0)
            .count()
            > 3 * pairs.len()
    };
    [("utf-16be", 0), ("utf-16le", 1)]
        .into_iter()
        .find(|&(_, zero)| pairs.len() > 1 && mostly(zero))
        .map(|found| found.0)
}

/// `is_whole` says that the file has no more than `head`.
pub(super) fn format(head: &[u8], is_whole: bool) -> Format {
    let lines = head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let mut lines = lines.filter(|line| !matches!(line.first(), None | Some(b';' | b'#')));
    match lines.next().map(|line| line[0]) {
        Some(b'>') => Format::Fasta,
        // Prose can start with @ too. FASTQ goes on with residues, up to a line that starts with +.
        Some(b'@') => {
            let mut bases = Vec::<u8>::new();
            for line in lines {
                match line {
                    [b'+', ..] => return Format::Fastq,
                    _ if line
                        .iter()
                        .all(|&byte| byte.is_ascii_alphabetic() || b"-.* \t".contains(&byte)) =>
                    {
                        bases.extend(line)
                    }
                    _ => return Format::Text,
                }
            }
            let is_cut_off = !bases.is_empty()
                && bases
                    .iter()
                    .all(|base| b"ACGTUN".contains(&base.to_ascii_uppercase()));
            if is_cut_off || (!is_whole && !bases.contains(&b' ')) {
                Format::Fastq
            } else {
                Format::Text
            }
        }
        _ => Format::Text,
    }
}
