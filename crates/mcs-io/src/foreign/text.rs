//! Formats of text that have keywords of their own.

use super::known::{Foreign, GFA, GFF, SAM, SEQRET, VCF};

/// The format that a line near the start gives away.
pub(super) fn by_keywords(head: &str) -> Option<Foreign> {
    // Some formats start below a banner.
    const LINES: usize = 40;
    let lines = head.lines().map(str::trim_end);
    let lines: Vec<_> = lines.filter(|line| !line.is_empty()).take(LINES).collect();
    by_first_line(lines.first()?.trim_start(), head).or_else(|| by_any_line(&lines))
}

/// PIR starts as FASTA does. But its header begins with the type of the sequence, which ends with `*`.
pub(super) fn is_pir(head: &str) -> bool {
    const TYPES: [&str; 10] = [
        ">P1;", ">F1;", ">D1;", ">DL;", ">DC;", ">RL;", ">RC;", ">N1;", ">N3;", ">XX;",
    ];
    TYPES
        .iter()
        .any(|start| head.trim_start().starts_with(start))
        && head.contains('*')
}

fn by_first_line(line: &str, head: &str) -> Option<Foreign> {
    /// How a format starts, and what it must also have further down.
    const SIGNS: &[(&[&str], &[&str], Foreign)] = &[
        (&["@HD\t", "@SQ\tSN:", "@RG\tID:", "@PG\tID:"], &[""], SAM),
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
