//! Formats of text that are not read.

use crate::error::{Error, Result};

/// The name of a format, and the tool that converts it to FASTA.
type Foreign = (&'static str, &'static str);

const SEQRET: &str = "EMBOSS `seqret` or Biopython's `SeqIO.convert`";
const SAM: Foreign = ("SAM", "`samtools fasta`");
const GFA: Foreign = ("GFA", "`gfatools gfa2fa`");
const VCF: Foreign = ("VCF", "`bcftools consensus`");
const GFF: Foreign = ("GFF", "`gffread`");

/// Fails if a file is in a format of text that would pass for plain text or FASTA.
///
/// `is_whole` says that the file has no more than `head`, and `is_by_line` that its lines are to be compared.
pub(crate) fn refuse_text(head: &[u8], is_whole: bool, is_by_line: bool) -> Result<()> {
    // Some formats start below a banner.
    const LINES: usize = 40;
    let head = String::from_utf8_lossy(head);
    let lines = head
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty());
    let lines: Vec<_> = lines.take(LINES).collect();
    let found = match lines.first().map(|first| first.trim_start()) {
        None => None,
        Some(first) if first.starts_with('>') => {
            is_pir(first, &head).then_some(("PIR/NBRF", SEQRET))
        }
        Some(first) if first.starts_with('<') && is_xml(head.trim(), is_whole, is_by_line) => {
            Some(("XML", SEQRET))
        }
        Some(first) => by_first_line(first, &head)
            .or_else(|| by_any_line(&lines))
            .or_else(|| by_columns(&head, is_whole)),
    };
    let Some((format, tool)) = found else {
        return Ok(());
    };
    let problem =
        format!("this is {format}, which is not read. For its sequences, make FASTA with {tool}");
    Err(Error::invalid(problem).or_read_as_text())
}

fn is_pir(first_line: &str, head: &str) -> bool {
    const TYPES: [&str; 10] = [
        ">P1;", ">F1;", ">D1;", ">DL;", ">DC;", ">RL;", ">RC;", ">N1;", ">N3;", ">XX;",
    ];
    TYPES.iter().any(|start| first_line.starts_with(start)) && head.contains('*')
}

/// XML says what it is, or is one element with others inside. HTML is left to be text, and so are lines that are
/// each an element, as in some logs.
fn is_xml(text: &str, is_whole: bool, is_by_line: bool) -> bool {
    let root = text[1..]
        .split(|c: char| c.is_whitespace() || c == '>')
        .next()
        .unwrap_or("");
    let is_html =
        text.contains("<html") || text.contains("<HTML") || text.contains("<!DOCTYPE html");
    if root == "?xml" || ["<seqXML", "<uniprot"].iter().any(|tag| text.contains(tag)) {
        return true;
    }
    if is_html || is_by_line {
        return false;
    }
    let is_element = root.starts_with(char::is_alphabetic) && text.matches('<').count() > 2;
    let is_closed = match is_whole {
        true => text.ends_with(&format!("</{root}>")),
        false => {
            text.contains("</")
                && text
                    .split_once('>')
                    .is_some_and(|(_, rest)| rest.trim_start().starts_with('<'))
        }
    };
    root == "!DOCTYPE" || (is_element && is_closed)
}

fn by_first_line(line: &str, head: &str) -> Option<Foreign> {
    /// How a format starts, and what it must also have further down.
    const SIGNS: &[(&[&str], &[&str], Foreign)] = &[
        (
            &["@HD\t", "@SQ\tSN:", "@RG\tID:", "@PG\tID:", "@CO\t"],
            &[""],
            SAM,
        ),
        (&["##fileformat=VCF", "#CHROM\tPOS\t"], &[""], VCF),
        (&["##gff-version"], &[""], GFF),
        (&["H\tVN:Z:"], &[""], GFA),
        (&["#mega", "#MEGA"], &[""], ("MEGA", SEQRET)),
        (
            &["!!AA_MULTIPLE_ALIGNMENT", "!!NA_MULTIPLE_ALIGNMENT"],
            &[""],
            ("MSF", SEQRET),
        ),
        (&["!!AA_SEQUENCE", "!!NA_SEQUENCE"], &[""], ("GCG", SEQRET)),
        (&["#FormatVersion Mauve"], &[""], ("XMFA", SEQRET)),
        (&["AS "], &["\nCO "], ("ACE", SEQRET)),
        (&["HEADER    "], &["\nCOMPND ", "\nATOM  "], ("PDB", SEQRET)),
        (&["data_"], &["\n_entry.id"], ("mmCIF", SEQRET)),
    ];
    let (.., format) = SIGNS.iter().find(|(starts, parts, _)| {
        starts.iter().any(|start| line.starts_with(start))
            && parts.iter().any(|part| head.contains(part))
    })?;
    Some(*format)
}

fn by_any_line(lines: &[&str]) -> Option<Foreign> {
    let any_starts = |start: &str| lines.iter().any(|line| line.starts_with(start));
    let is_maf_block = |two: &[&str]| {
        (two[0] == "a" || two[0].starts_with("a "))
            && two[1].starts_with("s ")
            && two[1].split_whitespace().count() == 7
            && two[1].contains(['+', '-'])
    };
    let format = if lines
        .iter()
        .any(|line| line.contains("MSF:") && line.contains("Check:"))
    {
        "MSF"
    } else if any_starts("##maf") || lines.windows(2).any(is_maf_block) {
        "MAF"
    } else if any_starts("# Program: ") && any_starts("# Rundate: ") {
        "an EMBOSS report"
    } else if any_starts("BEGIN_SEQUENCE ") {
        "PHD"
    } else if is_intelligenetics(lines) {
        "IntelliGenetics (MASE)"
    } else {
        return None;
    };
    Some((format, SEQRET))
}

/// The tables whose header is optional, by the columns of their first row.
fn by_columns(head: &str, is_whole: bool) -> Option<Foreign> {
    let is_row = |line: &&str| {
        !line.trim().is_empty()
            && !line.starts_with('#')
            && !line.starts_with("H\t")
            && *line != "H"
    };
    let row = head.lines().find(is_row)?;
    // The head may end within the row of a long read.
    let may_go_on = !is_whole && head.ends_with(row);
    let columns: Vec<_> = row.trim_end().split('\t').take(12).collect();
    let are_numbers = |columns: &[&str]| columns.iter().all(|column| column.parse::<u64>().is_ok());
    let is_strand = |column: &str| matches!(column, "+" | "-");
    let is_cigar = |column: &str| {
        let is_step = |c: char| c.is_ascii_digit() || "MIDNSHP=X".contains(c);
        column == "*"
            || (column.starts_with(|c: char| c.is_ascii_digit()) && column.chars().all(is_step))
    };
    let is_bases = |column: &str| {
        column == "*"
            || (!column.is_empty() && column.chars().all(|c| "ACGTUNRYKMSWBDHVacgtun".contains(c)))
    };
    let is_allele = |column: &str| {
        is_bases(column) || column.starts_with(['<', '.']) || column.split(',').all(is_bases)
    };
    match columns[..] {
        [_, flag, _, start, quality, cigar, ref rest @ ..]
            if are_numbers(&[flag, start, quality])
                && is_cigar(cigar)
                && (rest.len() >= 5 || may_go_on) =>
        {
            Some(SAM)
        }
        ["S", _, bases, ..] if is_bases(bases) => Some(GFA),
        ["S", _, length, bases, ..] if are_numbers(&[length]) && is_bases(bases) => Some(GFA),
        ["L", _, from, _, to, overlap, ..]
            if is_strand(from) && is_strand(to) && is_cigar(overlap) =>
        {
            Some(GFA)
        }
        ["P", _, path, ..]
            if path.split(',').all(|step| step.ends_with(['+', '-'])) && head.contains("\nS\t") =>
        {
            Some(GFA)
        }
        [_, length, start, end, strand, _, ref numbers @ ..]
            if is_strand(strand)
                && numbers.len() == 6
                && are_numbers(&[length, start, end])
                && are_numbers(numbers) =>
        {
            Some(("PAF", "`samtools faidx`, from the files that were aligned"))
        }
        [
            _,
            _,
            _,
            start,
            end,
            _,
            "+" | "-" | ".",
            "0" | "1" | "2" | ".",
            _,
        ] if are_numbers(&[start, end]) => Some(GFF),
        [_, position, _, reference, other, _, _, _, ..]
            if are_numbers(&[position]) && is_bases(reference) && is_allele(other) =>
        {
            Some(VCF)
        }
        _ => None,
    }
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
