//! A common subsequence with a gap wherever the inputs need one.
//!
//! Start with a gap in every place, and go from left to right. A gap is closed if every input still matches
//! without it. Closing gaps only makes matching harder, so a gap that had to stay once has to stay for good.
//!
//! The symbols since the last gap are the *segment*, and must stand side by side in every input. To close a
//! gap makes the segment longer, and it may then have to slide to a later place:
//!
//! ```text
//! * a        x a y a b      the segment `a` lies as far left as it can
//!              ^
//! * a b      x a y a b      `ab` fits further on, so this input needs no gap between them
//!                  ^ ^
//! ```
//!
//! A segment only ever slides to the right, so Knuth, Morris and Pratt's search finds its next place.

use mcs_core::{BudgetVec, Error, Result, rightmost};

use crate::sequence::Sequence;
use crate::set::Mcs;

const WHAT: &str = "the places of a result";

/// For each input, the index that each symbol of a template has in it.
type Indices = Vec<Vec<usize>>;

/// A pattern of symbols and gaps, from [`Mcs::template`]. A gap stands for any run of symbols, or none.
///
/// Every input matches it, and some input stops matching if any one gap is taken out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Template<T> {
    pieces: Vec<Option<T>>,
}

impl<T> Template<T> {
    /// The symbols, with `None` for a gap. O(1).
    ///
    /// ```
    /// let template = mcseq::Mcs::of_strings(&["a1*", "a22*"])?.template("a*")?;
    /// assert_eq!(template.pieces(), [Some('a'), None, Some('*')]);
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn pieces(&self) -> &[Option<T>] {
        &self.pieces
    }

    /// The text, with `*` for a gap and `\*` for a `*` of a symbol. `spell` must escape backslashes, if the
    /// text is to be read back. Linear.
    ///
    /// ```
    /// let template = mcseq::Mcs::of_strings(&["a1*", "a22*"])?.template("a*")?;
    /// assert_eq!(template.text(char::to_string, " "), r"a * \*");
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn text(&self, mut spell: impl FnMut(&T) -> String, separator: &str) -> String {
        let texts = self.pieces.iter().map(|piece| match piece {
            Some(symbol) => spell(symbol).replace('*', "\\*"),
            None => "*".into(),
        });
        Vec::from_iter(texts).join(separator)
    }
}

/// # Templates
impl<S: Sequence> Mcs<S> {
    /// The template of a common subsequence. Near-linear; fails with [`Error::NotCommon`] if an input lacks
    /// it, and on the memory budget.
    ///
    /// ```
    /// let set = mcseq::Mcs::of_strings(&["id=7;ok", "id=12;ok"])?;
    /// assert_eq!(set.template("id=;ok")?.text(char::to_string, ""), "id=*;ok");
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn template(&self, common: &S::Slice) -> Result<Template<S::Item>> {
        Ok(self.matched_template(&S::items(common))?.0)
    }

    /// The template, and where its symbols lie when the inputs match it.
    pub(crate) fn matched_template(
        &self,
        common: &[S::Item],
    ) -> Result<(Template<S::Item>, Indices)> {
        let context = &self.settings.context;
        let mut matchers = BudgetVec::with_capacity(WHAT, self.inputs().len(), context)?;
        for (number, input) in self.inputs().enumerate() {
            let latest = rightmost(input, common).ok_or(Error::NotCommon { input: number })?;
            matchers.push(Matcher {
                input,
                latest: BudgetVec::collect(WHAT, latest, context)?,
                indices: BudgetVec::with_capacity(WHAT, common.len(), context)?,
                end: 0,
            })?;
        }
        let pieces = place_gaps(common, &mut matchers)?;
        let indices = matchers.drain(..).map(|matcher| matcher.indices.into_vec());
        Ok((Template { pieces }, indices.collect()))
    }
}

/// The pieces of the template. It leaves the `matchers` with the indices of all symbols.
fn place_gaps<T: PartialEq + Clone>(
    common: &[T],
    matchers: &mut [Matcher<'_, T>],
) -> Result<Vec<Option<T>>> {
    let mut pieces = Vec::new();
    let mut segment = Segment::new(false);
    let mut ends = Vec::new();
    for (at, symbol) in common.iter().enumerate() {
        segment.push(symbol);
        ends.clear();
        let end_in = |matcher: &Matcher<'_, T>| matcher.end_of(&segment, at);
        ends.extend(matchers.iter().map_while(end_in));
        if ends.len() == matchers.len() {
            for (matcher, &end) in matchers.iter_mut().zip(&ends) {
                matcher.end = end;
            }
        } else {
            for matcher in matchers.iter_mut() {
                matcher.settle(segment.symbols.len() - 1)?;
                matcher.skip_past(symbol);
            }
            pieces.push(None);
            segment = Segment::new(true);
            segment.push(symbol);
        }
        pieces.push(Some(symbol.clone()));
    }

    let has_last_gap = !matchers
        .iter()
        .all(|matcher| matcher.can_end_with(&segment));
    pieces.extend(has_last_gap.then_some(None));
    for matcher in matchers {
        if !has_last_gap {
            matcher.end = matcher.input.len();
        }
        matcher.settle(segment.symbols.len())?;
    }
    Ok(pieces)
}

/// The symbols since the last gap, as a pattern to search for.
struct Segment<T> {
    symbols: Vec<T>,
    /// For each prefix, the length of the longest shorter one that it ends with.
    borders: Vec<usize>,
    /// With no gap before it, it is tied to the start of each input.
    can_slide: bool,
}

impl<T: PartialEq + Clone> Segment<T> {
    fn new(can_slide: bool) -> Self {
        Self {
            symbols: Vec::new(),
            borders: Vec::new(),
            can_slide,
        }
    }

    fn push(&mut self, symbol: &T) {
        let border = match self.borders.last() {
            Some(&border) => self.matched_after(border, symbol),
            None => 0,
        };
        self.symbols.push(symbol.clone());
        self.borders.push(border);
    }

    /// How many of its symbols match after `symbol`, if `matched` did before.
    fn matched_after(&self, mut matched: usize, symbol: &T) -> usize {
        while matched > 0 && self.symbols[matched] != *symbol {
            matched = self.borders[matched - 1];
        }
        matched + usize::from(self.symbols[matched] == *symbol)
    }
}

/// One input, and the leftmost match in it of the template so far.
struct Matcher<'a, T> {
    input: &'a [T],
    /// The last index that each symbol can have, if the rest is to fit after it.
    latest: BudgetVec<usize>,
    /// The indices of the symbols before the segment, which move no more.
    indices: BudgetVec<usize>,
    /// The index after the segment.
    end: usize,
}

impl<T: PartialEq + Clone> Matcher<'_, T> {
    /// Where `segment` can end, if anywhere. It has just gained the symbol of number `at`.
    fn end_of(&self, segment: &Segment<T>, at: usize) -> Option<usize> {
        let last = if segment.can_slide {
            self.latest[at]
        } else {
            self.end
        };
        let mut matched = segment.symbols.len() - 1;
        (self.end..=last).find_map(|index| {
            matched = segment.matched_after(matched, &self.input[index]);
            (matched == segment.symbols.len()).then_some(index + 1)
        })
    }

    fn can_end_with(&self, segment: &Segment<T>) -> bool {
        self.end == self.input.len()
            || (segment.can_slide && self.input.ends_with(&segment.symbols))
    }

    /// Fixes the last `len` symbols where they lie.
    fn settle(&mut self, len: usize) -> Result<()> {
        self.indices.extend(self.end - len..self.end)
    }

    fn skip_past(&mut self, symbol: &T) {
        let rest = self.input[self.end..].iter();
        self.end += rest.take_while(|&other| other != symbol).count() + 1;
    }
}
