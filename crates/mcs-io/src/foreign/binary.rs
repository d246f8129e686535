//! Files that are no text.

use crate::error::{Result, invalid};

/// The bytes that show a binary format.
const MAGIC_LEN: usize = 512;

/// Fails if a file starts as a binary format does.
pub(crate) fn refuse_binary(head: &[u8]) -> Result<()> {
    const OFFICE: (&str, &str) = (
        "a spreadsheet or another office document",
        "Save it as FASTA or text",
    );
    let head = &head[..head.len().min(MAGIC_LEN)];
    let has = |part: &[u8]| head.windows(part.len()).any(|window| window == part);
    let (format, remedy) = match head {
        [b'P', b'K', 3, 4, ..] if has(b"word/") => {
            ("a word processor's document", "Save it as plain text")
        }
        [b'P', b'K', 3, 4, ..]
            if [
                &b"xl/"[..],
                b"[Content_Types]",
                b"docProps/",
                b"_rels/",
                b"opendocument",
            ]
            .into_iter()
            .any(has) =>
        {
            OFFICE
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => OFFICE,
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => ("a zip archive", "Unpack it first"),
        [b'7', b'z', 0xbc, 0xaf, ..] => ("a 7z archive", "Unpack it first"),
        [b'R', b'a', b'r', b'!', 0x1a, ..] => ("a RAR archive", "Unpack it first"),
        [b'L', b'Z', b'I', b'P', 0 | 1, ..] => ("lzip data", "Pipe it through `lzip -dc`"),
        [0x1f, 0x9d, ..] => ("data packed by `compress`", "Pipe it through `gzip -dc`"),
        [0x89, b'L', b'Z', b'O', 0, ..] => ("lzop data", "Pipe it through `lzop -dc`"),
        [b'B', b'C', b'F', 2, ..] => ("BCF", "Convert it to FASTA with `bcftools consensus`"),
        [0x04, 0x22, 0x4d, 0x18, ..] => ("LZ4 data", "Pipe it through `lz4 -dc`"),
        [0x43, 0x27, 0x41, 0x1a, ..] | [0x1a, 0x41, 0x27, 0x43, ..] => {
            ("2bit", "Convert it with `twoBitToFa`")
        }
        [b'A', b'B', b'I', b'F', 0, ..] => (
            "an ABI trace",
            "Convert it with Biopython's `SeqIO.convert`",
        ),
        [b'.', b's', b'f', b'f', 0, ..] => ("SFF", "Convert it with Biopython's `SeqIO.convert`"),
        [9, 0, 0, 0, 14, b'S', b'n', b'a', b'p', ..] => ("SnapGene", "Export it as FASTA"),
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
        _ => return Ok(()),
    };
    invalid(format!("this is {format}, which is not read. {remedy}"))
}

/// The encoding of text in which every other byte is zero.
pub(crate) fn unmarked_utf16(head: &[u8]) -> Option<&'static str> {
    let (pairs, _) = head[..head.len().min(MAGIC_LEN)].as_chunks::<2>();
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

