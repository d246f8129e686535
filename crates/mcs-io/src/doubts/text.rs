//! Doubts about words, tokens and lines: a script that the unit does not suit, and a log of several kinds.

use rustc_hash::FxHashSet;

use crate::corpus::{Corpus, Record};
use crate::notes::Note;
use crate::unit::Unit;
use crate::vocabulary::Token;

/// So many records are compared with all others. To try every pair would take too long.
const COMPARED: usize = 16;

/// So many records, and so many words of each, tell the script.
const SAMPLED: usize = 200;

/// Text that has been cut into words has few with so many letters of a script without spaces.
const CLAUSE: usize = 5;

/// Two records that share no word, though one of them shares one with a third. Such a log has no template.
///
/// White space does not count, as lines of every kind have some.
pub(super) fn several_kinds(corpus: &Corpus) -> Option<Note> {
    let records = corpus.records();
    let is_word = |token: &Token| {
        !corpus.vocabulary.term(*token).trim().is_empty() && !corpus.unmatched().contains(token)
    };
    // Most logs are of one kind, and one pass shows it.
    let is_in_all = |word| records.iter().all(|record| record.tokens.contains(word));
    let first_words = records
        .first()?
        .tokens
        .iter()
        .filter(|token| is_word(token));
    if first_words.take(COMPARED).any(is_in_all) {
        return None;
    }
    let words_of =
        |record: &Record| FxHashSet::from_iter(record.tokens.iter().copied().filter(is_word));
    let has_any = |record: &Record, words: &FxHashSet<Token>| {
        record.tokens.iter().any(|token| words.contains(token))
    };
    // A record shares its words with itself, so it takes two.
    let has_its_like = |words: &FxHashSet<Token>| {
        let mut alike = records.iter().filter(|record| has_any(record, words));
        alike.nth(1).is_some()
    };
    records.iter().take(COMPARED).find_map(|first| {
        let words = Some(words_of(first)).filter(|words| !words.is_empty())?;
        let is_foreign =
            |other: &&Record| !has_any(other, &words) && other.tokens.iter().any(is_word);
        let other = records.iter().find(is_foreign)?;
        (has_its_like(&words) || has_its_like(&words_of(other))).then(|| Note::SeveralKinds {
            first: first.label(),
            other: other.label(),
        })
    })
}

/// A record that is mostly in a script without spaces, so that each word or token is a whole clause.
pub(super) fn no_spaces(corpus: &Corpus) -> Option<Note> {
    if !matches!(corpus.options.unit, Unit::Word | Unit::Token) {
        return None;
    }
    let is_in_clauses = |record: &&Record| {
        let (mut in_clauses, mut in_all) = (0, 0);
        for &token in record.tokens.iter().take(SAMPLED) {
            let letters = corpus
                .vocabulary
                .term(token)
                .chars()
                .filter(|c| c.is_alphabetic());
            let unspaced = letters
                .clone()
                .filter(|&c| is_written_without_spaces(c))
                .count();
            in_clauses += if unspaced >= CLAUSE { unspaced } else { 0 };
            // A letter of such a script says about as much as three letters of any other.
            in_all += unspaced + (letters.count() - unspaced) / 3;
        }
        2 * in_clauses > in_all
    };
    let record = corpus.records().iter().take(SAMPLED).find(is_in_clauses)?;
    Some(Note::NoSpaces {
        record: record.label(),
    })
}

fn is_written_without_spaces(c: char) -> bool {
    matches!(c,
        '\u{0e00}'..='\u{109f}' // Thai, Lao, Tibetan and Burmese
        | '\u{1780}'..='\u{17ff}' // Khmer
        | '\u{3040}'..='\u{30ff}' | '\u{ff66}'..='\u{ff9f}' // Japanese kana
        | '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}' // Chinese characters
    )
}
