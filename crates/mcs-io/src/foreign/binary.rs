//! Files that are no text.

use crate::error::{Error, Result, invalid};
use crate::remedy::Setting;
use crate::unit::Unit;

/// So many bytes at the start of a file, unpacked but not yet decoded, show a binary format.
const MAGIC_LEN: usize = 512;

/// Fails if a file starts as a format does that may hold sequences or text, so that its bytes are hardly meant.
pub(crate) fn refuse_binary(start: &[u8]) -> Result<()> {
    const OFFICE: (&str, &str) = (
        "a spreadsheet or another office document",
        "Save it as FASTA or text",
    );
    let start = &start[..start.len().min(MAGIC_LEN)];
    let has = |part: &[u8]| start.windows(part.len()).any(|window| window == part);
    let (format, remedy) = match start {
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
        _ if start
            .get(257..263)
            .is_some_and(|magic| magic == b"ustar\0" || magic == b"ustar ")
            && start.contains(&0) =>
        {
            ("a tar archive", "Unpack it first")
        }
        _ => return Ok(()),
    };
    invalid(not_read(format, remedy))
}

/// Fails if every other byte is zero, as in UTF-16.
pub(crate) fn refuse_unmarked_utf16(start: &[u8]) -> Result<()> {
    let (pairs, _) = start[..start.len().min(MAGIC_LEN)].as_chunks::<2>();
    for (label, zero) in [("utf-16be", 0), ("utf-16le", 1)] {
        let beside_zero = pairs.iter().filter(|pair| pair[zero] == 0);
        let characters = beside_zero
            .map(|pair| pair[1 - zero])
            .filter(|&byte| byte != 0);
        let characters = Vec::from_iter(characters);
        if pairs.len() > 1 && 4 * characters.len() > 3 * pairs.len() {
            // An array of small numbers has such zeros too.
            return Err(match Binary::of(&characters) {
                Some(binary) => binary.refusal(),
                None => Error::invalid("this looks like UTF-16 with no byte-order mark")
                    .with_remedy("Add", Setting::Encoding(Some(label))),
            });
        }
    }
    Ok(())
}

/// Data that is no text in any encoding, though its bytes can be compared.
pub(crate) struct Binary {
    /// Its format and what to do about it, if that is known.
    known: Option<(&'static str, &'static str)>,
}

impl Binary {
    /// Goes by the first bytes, and else by the control characters. In random bytes, those are one in ten.
    pub(crate) fn of(head: &[u8]) -> Option<Self> {
        let known = match head {
            [b'L', b'Z', b'I', b'P', 0 | 1, ..] => {
                Some(("lzip data", "Pipe it through `lzip -dc`"))
            }
            [0x1f, 0x9d, ..] => Some(("data packed by `compress`", "Pipe it through `gzip -dc`")),
            [0x89, b'L', b'Z', b'O', 0, ..] => Some(("lzop data", "Pipe it through `lzop -dc`")),
            [b'B', b'C', b'F', 2, ..] => {
                Some(("BCF", "Convert it to FASTA with `bcftools consensus`"))
            }
            _ if head.starts_with(b"NCBI.sra") => Some(("SRA", "Convert it with `fasterq-dump`")),
            _ => None,
        };
        let is_odd = |byte: &&u8| byte.is_ascii_control() && !b"\t\n\r\x08\x0c\x1b".contains(byte);
        let has_many_controls = 64 * head.iter().filter(is_odd).count() > head.len();
        (known.is_some() || has_many_controls).then_some(Self { known })
    }

    /// Binary data of no known format.
    pub(crate) const UNKNOWN: Self = Self { known: None };

    /// The error for reading it as characters.
    pub(crate) fn refusal(&self) -> Error {
        let problem = match self.known {
            Some((format, remedy)) => not_read(format, remedy),
            None => "this is binary data, and no text or packing that is known".into(),
        };
        Error::invalid(problem).with_remedy("To compare bytes, use", Setting::Unit(Unit::Byte))
    }
}

fn not_read(format: &str, remedy: &str) -> String {
    format!("this is {format}, which is not read. {remedy}")
}
