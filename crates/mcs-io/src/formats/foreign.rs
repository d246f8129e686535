//! Formats that are known but not read, and what to tell the user of each.

/// The bytes that [`binary`] needs.
pub(crate) const MAGIC_LEN: usize = 512;

/// What to tell the user of a binary format that is known but not read.
pub(crate) fn binary(head: &[u8]) -> Option<String> {
    const OFFICE: (&str, &str) = (
        "a spreadsheet or another office document",
        "Save it as FASTA or text",
    );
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
        _ => return None,
    };
    Some(format!(
        "this is {format}, which mcs does not read. {remedy}"
    ))
}

/// The encoding of text in which every other byte is zero.
pub(crate) fn unmarked_utf16(head: &[u8]) -> Option<&'static str> {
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

/// What to tell the user of a sequence format that would otherwise pass for plain text or FASTA.
pub(crate) fn text(head: &[u8]) -> Option<String> {
    // Some formats start below a banner.
    const LINES: usize = 40;
    let head = String::from_utf8_lossy(head);
    let lines: Vec<_> = head
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .take(LINES)
        .collect();
    let (format, remedy) = match by_first_line(lines.first()?.trim_start(), &head) {
        Some(found) => found,
        None if lines[0].starts_with('>') => return None,
        None => by_any_line(&lines)?,
    };
    Some(format!(
        "this is {format}, which mcs does not read. Convert it to FASTA{remedy}, or add --input-format text"
    ))
}

const SEQRET: &str = " with EMBOSS `seqret` or Biopython's `SeqIO.convert`";

fn by_first_line(line: &str, head: &str) -> Option<(&'static str, &'static str)> {
    const PIR: &[&str] = &[
        ">P1;", ">F1;", ">D1;", ">DL;", ">DC;", ">RL;", ">RC;", ">N1;", ">N3;", ">XX;",
    ];
    const ALIGNERS: &[&str] = &[
        "CLUSTAL",
        "MUSCLE",
        "PROBCONS",
        "MSAPROBS",
        "Kalign",
        "Biopython",
        "T-COFFEE",
        "MAFFT",
    ];
    let starts = |starts: &[&str]| starts.iter().any(|start| line.starts_with(start));
    let is_entry = starts(&["ID   "]) && line.contains(';');
    Some(match () {
        () if is_entry && line.ends_with("AA.") => ("SwissProt (UniProt)", SEQRET),
        () if is_entry => ("EMBL", SEQRET),
        () if starts(&["LOCUS  "]) => ("GenBank", SEQRET),
        () if starts(&["@HD\t", "@SQ\tSN:", "@RG\tID:", "@PG\tID:"]) => {
            ("SAM", " with `samtools fasta`")
        }
        () if starts(&["##fileformat=VCF"]) => ("VCF", " with `bcftools consensus`"),
        () if starts(&["##gff-version"]) => ("GFF", " with `gffread`"),
        () if starts(&["CLUSTAL "]) || (starts(ALIGNERS) && line.contains("alignment")) => {
            ("Clustal", SEQRET)
        }
        () if line.ends_with(" multiple sequence alignment")
            && line.contains(|c: char| c.is_ascii_digit()) =>
        {
            ("Clustal", SEQRET)
        }
        () if starts(&["# STOCKHOLM "]) => ("Stockholm", SEQRET),
        () if starts(&["#NEXUS", "#nexus", "#Nexus"]) => ("NEXUS", SEQRET),
        () if starts(&["#mega", "#MEGA"]) => ("MEGA", SEQRET),
        () if starts(&["!!AA_MULTIPLE_ALIGNMENT", "!!NA_MULTIPLE_ALIGNMENT"]) => ("MSF", SEQRET),
        () if starts(&["!!AA_SEQUENCE", "!!NA_SEQUENCE"]) => ("GCG", SEQRET),
        () if starts(&["##maf"]) => ("MAF", SEQRET),
        () if starts(&["#FormatVersion Mauve"]) => ("XMFA", SEQRET),
        () if starts(&["H\tVN:Z:"]) => ("GFA", " with `gfatools gfa2fa`"),
        () if starts(&["AS "]) && head.contains("\nCO ") => ("ACE", SEQRET),
        () if starts(&["HEADER    "])
            && (head.contains("\nCOMPND ") || head.contains("\nATOM  ")) =>
        {
            ("PDB", SEQRET)
        }
        () if starts(&["data_"]) && head.contains("\n_entry.id") => ("mmCIF", SEQRET),
        () if starts(&["<"]) && ["<seqXML", "<uniprot"].iter().any(|tag| head.contains(tag)) => {
            ("sequence XML", SEQRET)
        }
        () if starts(PIR) && head.contains('*') => ("PIR/NBRF", SEQRET),
        () => return None,
    })
}

fn by_any_line(lines: &[&str]) -> Option<(&'static str, &'static str)> {
    let any = |test: fn(&str) -> bool| lines.iter().any(|line| test(line));
    let is_maf_block = |two: &[&str]| {
        (two[0] == "a" || two[0].starts_with("a "))
            && two[1].starts_with("s ")
            && two[1].split_whitespace().count() == 7
            && two[1].contains(['+', '-'])
    };
    let format = match () {
        () if any(|line| {
            line.starts_with("LOCUS  ") && (line.contains(" bp") || line.contains(" aa"))
        }) =>
        {
            "GenBank"
        }
        () if any(|line| line.starts_with("ID   ") && line.ends_with(" BP.")) => "EMBL",
        () if any(|line| line.contains("MSF:") && line.contains("Check:")) => "MSF",
        () if any(|line| line.starts_with("##maf")) || lines.windows(2).any(is_maf_block) => "MAF",
        () if any(|line| line.starts_with("# Program: "))
            && any(|line| line.starts_with("# Rundate: ")) =>
        {
            "an EMBOSS report"
        }
        () if any(|line| line.starts_with("BEGIN_SEQUENCE ")) => "PHD",
        () if is_phylip(lines) => "PHYLIP",
        () if is_intelligenetics(lines) => "IntelliGenetics (MASE)",
        () => return None,
    };
    Some((format, SEQRET))
}

/// Two numbers, and then a name with residues after it or below it.
fn is_phylip(lines: &[&str]) -> bool {
    let words: Vec<_> = lines[0].split_whitespace().collect();
    let [sequences, length, ref flags @ ..] = words[..] else {
        return false;
    };
    let (Ok(1..), Ok(length @ 1..)) = (sequences.parse::<u32>(), length.parse::<usize>()) else {
        return false;
    };
    let ends_in_residues = |line: &&str| {
        let after_name = line
            .trim_start()
            .split_once(char::is_whitespace)
            .map_or(*line, |(_, rest)| rest);
        [Some(after_name), line.get(10..)]
            .into_iter()
            .flatten()
            .any(|rest| {
                let residues = rest.replace([' ', '\t'], "");
                let is_residue = |c: char| c.is_ascii_uppercase() || "acgtun-.?*".contains(c);
                let is_one_word = !rest.trim().contains(' ')
                    && rest
                        .trim()
                        .chars()
                        .all(|c| c.is_ascii_alphabetic() || c == '-');
                residues.len() >= length.min(10)
                    && (is_one_word || residues.chars().all(is_residue))
            })
    };
    flags.iter().all(|flag| flag.len() == 1) && lines.iter().skip(1).take(2).any(ends_in_residues)
}

/// Comments, a name with no `>`, and a full line of residues.
fn is_intelligenetics(lines: &[&str]) -> bool {
    let mut content = lines.iter().skip_while(|line| line.starts_with(';'));
    let is_residues = |line: &&str| {
        line.len() >= 40
            && line
                .chars()
                .all(|c| c.is_ascii_alphabetic() || "-?*$#".contains(c))
    };
    lines[0].starts_with(';')
        && content
            .next()
            .is_some_and(|name| !name.contains(['>', ' ']))
        && content.next().is_some_and(is_residues)
}
