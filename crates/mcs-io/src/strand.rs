//! The two strands of DNA.

use mcs_core::escape;
use rustc_hash::FxHashMap;

use crate::error::invalid;
use crate::{Result, Token};

/// Turns bases and IUPAC codes into their other strand. Their case stays, and RNA stays RNA.
pub(crate) fn reverse_complement(tokens: &mut [Token]) -> Result<()> {
    const CODES: &[u8] = b"ACGTURYKMBVDHSWNX-.*";
    const OTHERS: &[u8] = b"TGCAAYRMKVBHDSWNX-.*";
    let has = |base: u8| {
        tokens
            .iter()
            .any(|&token| token | 0x20 == Token::from(base))
    };
    let is_rna = has(b'u') && !has(b't');
    tokens.reverse();
    for token in tokens {
        let byte = u8::try_from(*token).unwrap_or(0);
        let Some(at) = CODES
            .iter()
            .position(|&code| code == byte.to_ascii_uppercase())
        else {
            let shown = escape::line(&String::from_iter(char::from_u32(*token)));
            return invalid(format!(
                "\"{shown}\" is no base or IUPAC code, so it has no complement"
            ));
        };
        let other = if is_rna && OTHERS[at] == b'T' {
            b'U'
        } else {
            OTHERS[at]
        };
        *token = if byte.is_ascii_lowercase() {
            other.to_ascii_lowercase()
        } else {
            other
        }
        .into();
    }
    Ok(())
}

/// Whether `other` has far more words of the reverse complement of `first` than of `first` itself.
///
/// A few hundred words are sampled, so it costs one quick pass over each.
pub(crate) fn are_opposite(first: &[Token], other: &[Token]) -> bool {
    const SAMPLES: usize = 512;
    const EVIDENCE: usize = 6;
    // Long enough that chance finds hardly any.
    let len = if first.len().max(other.len()) <= 2000 {
        12
    } else {
        16
    };
    let mut samples = FxHashMap::default();
    let mut is_sampled = vec![false; 1 << 14];
    for window in first.windows(len).step_by(first.len() / SAMPLES + 1) {
        for word in words(window, len) {
            let reversed =
                (0..len).fold(0, |reversed, at| reversed << 2 | (word >> (2 * at) & 3) ^ 2);
            for (word, strand) in [(reversed, 1), (word, 0)] {
                samples.insert(word, strand);
                is_sampled[word as usize % (1 << 14)] = true;
            }
        }
    }
    let mut hits = [0; 2];
    for word in words(other, len).filter(|&word| is_sampled[word as usize % (1 << 14)]) {
        if let Some(strand) = samples.remove(&word) {
            hits[strand] += 1;
        }
    }
    hits[1] >= EVIDENCE && hits[1] > 4 * hits[0]
}

/// Each `len` bases in a row, with two bits for each. Bits 1 and 2 of their letters tell them apart, and
/// flipping the higher gives the complement.
fn words(tokens: &[Token], len: usize) -> impl Iterator<Item = u32> {
    let (mut word, mut bases) = (0u32, 0);
    tokens.iter().filter_map(move |&token| {
        const BASES: u32 = 1 << 1 | 1 << 3 | 1 << 7 | 1 << 20 | 1 << 21;
        let is_base = token >> 6 == 1 && BASES >> (token % 32) & 1 == 1;
        bases = if is_base { bases + 1 } else { 0 };
        word = word << 2 | token >> 1 & 3;
        (bases >= len).then_some(word & u32::MAX >> (32 - 2 * len))
    })
}
