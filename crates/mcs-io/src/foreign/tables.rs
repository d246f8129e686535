//! Tables whose header is optional, so that only their columns give them away.

use super::known::{Foreign, GFA, GFF, PAF, SAM, VCF};

/// SAM or GFA. `is_whole` says that the file has no more than `head`.
pub(super) fn with_sequences(head: &str, is_whole: bool) -> Option<Foreign> {
    let first = rows(head).next()?;
    // The head may end within the row of a long read.
    let may_go_on = !is_whole && head.ends_with(first);
    if is_sam_row(&columns(first), may_go_on) || is_sam_row(&pasted_columns(first), may_go_on) {
        return Some(SAM);
    }
    if rows(head).take(2).any(is_pasted_segment) {
        return Some(GFA);
    }
    // Every row of GFA starts with a letter for its type, and they come in any order.
    let has_type = |row: &&str| matches!(row.as_bytes(), [b'A'..=b'Z'] | [b'A'..=b'Z', b'\t', ..]);
    let mut typed_rows = rows(head).take_while(has_type);
    typed_rows
        .any(|row| is_gfa_row(&columns(row)))
        .then_some(GFA)
}

/// PAF, GFF or VCF, which refer to sequences that are elsewhere.
pub(super) fn with_positions(head: &str) -> Option<Foreign> {
    let columns = columns(rows(head).next()?);
    if is_paf_row(&columns) {
        Some(PAF)
    } else if is_gff_row(&columns) {
        Some(GFF)
    } else {
        is_vcf_row(&columns).then_some(VCF)
    }
}

/// The lines that are neither blank, nor a comment, nor of a SAM header.
fn rows(head: &str) -> impl Iterator<Item = &str> {
    let is_no_row =
        |line: &str| matches!(line.as_bytes(), [] | [b'#', ..] | [b'@', _, _, b'\t', ..]);
    head.lines()
        .map(str::trim_end)
        .filter(move |line| !is_no_row(line))
}

/// The first columns, as many as any of the formats needs.
fn columns(row: &str) -> Vec<&str> {
    row.split('\t').take(12).collect()
}

/// The same for a row that was copied from a terminal, which has made spaces of its tabs.
fn pasted_columns(row: &str) -> Vec<&str> {
    row.split_ascii_whitespace().take(12).collect()
}

/// Without its tabs, a segment of GFA needs more bases than a word can have.
fn is_pasted_segment(row: &str) -> bool {
    matches!(pasted_columns(row)[..], ["S", _name, bases, ..] if bases.len() >= 8 && are_bases(bases))
}

fn is_sam_row(columns: &[&str], may_go_on: bool) -> bool {
    let [_name, flag, _target, start, quality, cigar, ref rest @ ..] = *columns else {
        return false;
    };
    // Where the head ends within the CIGAR, it may end within a number.
    let cigar = if rest.is_empty() {
        cigar.trim_end_matches(|c: char| c.is_ascii_digit())
    } else {
        cigar
    };
    are_numbers(&[flag, start, quality]) && is_cigar(cigar) && (rest.len() >= 5 || may_go_on)
}

/// A segment, a link, a path or a walk.
fn is_gfa_row(columns: &[&str]) -> bool {
    match *columns {
        ["S", _name, "*", tag, ..] => tag.get(2..5) == Some(":i:") || tag.get(2..5) == Some(":Z:"),
        // Version 2 states the length first.
        ["S", _name, length, sequence, ..] if are_numbers(&[length]) => is_sequence(sequence),
        ["S", _name, sequence, ..] => is_sequence(sequence),
        ["L", _from, from_strand, _to, to_strand, overlap, ..] => {
            is_strand(from_strand) && is_strand(to_strand) && is_cigar(overlap)
        }
        ["P", _name, steps, ..] => {
            steps.contains(',')
                && steps
                    .split(',')
                    .take(2)
                    .all(|step| step.ends_with(['+', '-']))
        }
        ["W", _sample, haplotype, _name, _start, _end, walk, ..] => {
            are_numbers(&[haplotype]) && walk.starts_with(['<', '>'])
        }
        _ => false,
    }
}

fn is_paf_row(columns: &[&str]) -> bool {
    let [
        _query,
        length,
        start,
        end,
        strand,
        _target,
        ref numbers @ ..,
    ] = *columns
    else {
        return false;
    };
    are_numbers(&[length, start, end])
        && is_strand(strand)
        && numbers.len() == 6
        && are_numbers(numbers)
}

fn is_gff_row(columns: &[&str]) -> bool {
    let [
        _name,
        _source,
        _kind,
        start,
        end,
        _score,
        strand,
        phase,
        _attributes,
    ] = *columns
    else {
        return false;
    };
    are_numbers(&[start, end])
        && (is_strand(strand) || strand == ".")
        && matches!(phase, "0" | "1" | "2" | ".")
}

fn is_vcf_row(columns: &[&str]) -> bool {
    let [
        _name,
        position,
        _id,
        reference,
        others,
        _quality,
        _filter,
        _info,
        ..,
    ] = *columns
    else {
        return false;
    };
    let is_allele = |allele: &str| are_bases(allele) || allele.starts_with(['<', '.', '*']);
    are_numbers(&[position]) && are_bases(reference) && others.split(',').all(is_allele)
}

fn are_numbers(columns: &[&str]) -> bool {
    columns.iter().all(|column| column.parse::<u64>().is_ok())
}

fn is_strand(column: &str) -> bool {
    matches!(column, "+" | "-")
}

fn is_cigar(column: &str) -> bool {
    let is_part = |c: char| c.is_ascii_digit() || "MIDNSHP=X".contains(c);
    let is_number_first = column.starts_with(|c: char| c.is_ascii_digit());
    let is_letter_last = !column.ends_with(|c: char| c.is_ascii_digit());
    column == "*" || (is_number_first && is_letter_last && column.chars().all(is_part))
}

fn are_bases(column: &str) -> bool {
    !column.is_empty() && column.chars().all(|c| "ACGTUNacgtun".contains(c))
}

/// Bases, or more letters than a word has.
fn is_sequence(column: &str) -> bool {
    are_bases(column) || (column.len() >= 25 && column.chars().all(|c| c.is_ascii_alphabetic()))
}
