//! Tells FASTA, FASTQ and text apart by their first bytes.

use crate::options::Format;

pub(crate) enum Look {
    Residues(Format),
    Text,
    /// Text that starts with `>`.
    Quotation,
    /// Meant as FASTA, with what is wrong.
    FaultyFasta(String),
}

/// `is_whole` says that the file has no more than `head`.
pub(crate) fn look(head: &[u8], is_whole: bool) -> Look {
    const LINES: usize = 60;
    let lines = (1..).zip(head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii));
    let mut lines = lines.filter(|(_, line)| !matches!(line.first(), None | Some(b';' | b'#')));
    let Some((number, first)) = lines.next() else {
        return Look::Text;
    };
    let rest = lines.clone().map(|(_, line)| line);
    match first[0] {
        b'>' if is_quotation(first, &rest.clone().take(LINES).collect::<Vec<_>>()) => {
            Look::Quotation
        }
        b'>' => Look::Residues(Format::Fasta),
        b'@' if is_fastq(rest, is_whole) => Look::Residues(Format::Fastq),
        _ => {
            let lines: Vec<_> = [(number, first)]
                .into_iter()
                .chain(lines)
                .take(LINES)
                .collect();
            fault_of_fasta(&lines).map_or(Look::Text, Look::FaultyFasta)
        }
    }
}

/// Whether nine letters in ten are bases, and there are some.
fn are_bases<'a>(bytes: impl IntoIterator<Item = &'a u8>) -> bool {
    let letters = bytes.into_iter().filter(|byte| byte.is_ascii_alphabetic());
    let (all, bases) = letters.fold((0, 0), |(all, bases), letter| {
        (
            all + 1,
            bases + usize::from(b"ACGTUN".contains(&letter.to_ascii_uppercase())),
        )
    });
    all > 0 && 10 * bases >= 9 * all
}

/// Whether the lines below a `>` are prose. Residues may have spaces too, but then in groups of one size.
fn is_quotation(first: &[u8], rest: &[&[u8]]) -> bool {
    let body: Vec<_> = rest
        .iter()
        .copied()
        .filter(|line| line[0] != b'>')
        .collect();
    if body.is_empty() || are_bases(body.iter().copied().flatten()) {
        return body.is_empty() && first.starts_with(b"> ");
    }
    let is_prose = |line: &&&[u8]| {
        let words = line
            .split(u8::is_ascii_whitespace)
            .filter(|word| !word.iter().all(u8::is_ascii_digit));
        let sizes: Vec<_> = words.map(<[u8]>::len).collect();
        let is_grouped = sizes.len() < 2
            || ([1, 3, 5, 10].contains(&sizes[0])
                && sizes[..sizes.len() - 1]
                    .iter()
                    .all(|&size| size == sizes[0])
                && sizes[sizes.len() - 1] <= sizes[0]);
        let is_short_word = sizes.len() == 1 && sizes[0] < 20 && first.starts_with(b"> ");
        let others = line
            .iter()
            .filter(|&&byte| !byte.is_ascii() || b",:!()\"'=/".contains(&byte))
            .count();
        (line.iter().any(u8::is_ascii_lowercase) && (!is_grouped || is_short_word))
            || 4 * others > line.len()
    };
    2 * body.iter().filter(is_prose).count() > body.len()
}

/// Prose can start with @ too. FASTQ goes on with residues, up to a line that starts with +.
fn is_fastq<'a>(lines: impl Iterator<Item = &'a [u8]>, is_whole: bool) -> bool {
    let mut residues = Vec::<u8>::new();
    for line in lines {
        match line {
            [b'+', ..] => return true,
            // The parser will say that the qualities are missing.
            [b'@', ..] => return is_sequence(&residues),
            _ if line
                .iter()
                .all(|&byte| byte.is_ascii_alphabetic() || b"-.* \t".contains(&byte)) =>
            {
                residues.extend(line)
            }
            _ => return false,
        }
    }
    let is_cut_off = !residues.is_empty()
        && residues
            .iter()
            .all(|base| b"ACGTUN".contains(&base.to_ascii_uppercase()));
    is_cut_off || (!is_whole && !residues.contains(&b' '))
}

/// Whether a line can hardly be anything but residues.
fn is_sequence(line: &[u8]) -> bool {
    let is_one_word = line
        .iter()
        .all(|&byte| byte.is_ascii_alphabetic() || b"-.*".contains(&byte));
    let is_upper_case =
        !line.iter().any(u8::is_ascii_lowercase) && line.iter().any(u8::is_ascii_uppercase);
    let least = if are_bases(line) {
        6
    } else if is_upper_case {
        15
    } else {
        40
    };
    is_one_word && line.len() >= least && line.iter().any(u8::is_ascii_alphabetic)
}

/// Looks for a header with a sequence below it, in what does not start as FASTA does.
fn fault_of_fasta(lines: &[(usize, &[u8])]) -> Option<String> {
    let unquoted = |line: &[u8]| {
        line.iter()
            .copied()
            .filter(|byte| !b"\"',;".contains(byte))
            .collect::<Vec<_>>()
    };
    let problem = lines.windows(2).filter(|two| is_sequence(&unquoted(two[1].1))).find_map(|two| match two[0] {
        (_, [b'>', ..]) => Some(format!("line {} comes before the first > of what looks like FASTA. Remove what is above the header", lines[0].0)),
        (number, [quote @ (b'"' | b'\''), b'>', ..]) => {
            let kind = if *quote == b'"' { "double" } else { "single" };
            Some(format!("the FASTA header on line {number} is in {kind} quotes. Remove the quotes"))
        }
        _ => None,
    })?;
    Some(format!("{problem}, or add --input-format text"))
}
