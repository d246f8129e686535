//! A common subsequence with a gap wherever the inputs need one.
//!
//! Start with a gap in every place, and go from left to right. A gap is closed if every input still matches
//! without it. Closing gaps only makes matching harder, so a gap that had to stay once has to stay for good.

use mcs_core::{Error, Result, rightmost};

use crate::{Mcs, Sequence};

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
        let of_piece = |piece: &Option<T>| {
            piece
                .as_ref()
                .map_or("*".into(), |symbol| spell(symbol).replace('*', "\\*"))
        };
        self.pieces
            .iter()
            .map(of_piece)
            .collect::<Vec<_>>()
            .join(separator)
    }
}

impl<S: Sequence> Mcs<S> {
    /// The template of a common subsequence. Near-linear; fails with [`Error::NotCommon`].
    ///
    /// ```
    /// let set = mcseq::Mcs::of_strings(&["id=7;ok", "id=12;ok"])?;
    /// assert_eq!(set.template("id=;ok")?.text(char::to_string, ""), "id=*;ok");
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn template(&self, common: &S::Slice) -> Result<Template<S::Item>> {
        let common = S::items(common);
        let gaps = self.layout(&common)?.gaps;
        let mut pieces = Vec::new();
        for (at, has_gap) in gaps.into_iter().enumerate() {
            pieces.extend(has_gap.then_some(None));
            pieces.extend(common.get(at).cloned().map(Some));
        }
        Ok(Template { pieces })
    }

    pub(crate) fn layout(&self, common: &[S::Item]) -> Result<Layout> {
        let bytes =
            (2 * size_of::<usize>() * (common.len() + 8)).saturating_mul(self.inputs().len());
        let _memory = self
            .settings
            .context
            .reserve("the places of a result", bytes)?;
        let lane = |(input, whole)| {
            let latest = rightmost(whole, common).ok_or(Error::NotCommon { input })?;
            Ok(Lane {
                whole,
                latest,
                end: 0,
                indices: Vec::with_capacity(common.len()),
            })
        };
        Ok(Layout::new(
            self.inputs().enumerate().map(lane).collect::<Result<_>>()?,
            common,
        ))
    }
}

pub(crate) struct Layout {
    /// Whether there is a gap before each symbol, and after the last.
    gaps: Vec<bool>,
    /// For each input, the index of each symbol in a match of the template.
    pub(crate) indices: Vec<Vec<usize>>,
}

/// One input, and the leftmost match in it of the template so far.
struct Lane<'a, T> {
    whole: &'a [T],
    /// The last index that each symbol can have.
    latest: Vec<usize>,
    /// Where the symbols since the last gap, the *segment*, end.
    end: usize,
    /// The indices of the symbols before the segment.
    indices: Vec<usize>,
}

impl Layout {
    fn new<T: PartialEq>(mut lanes: Vec<Lane<'_, T>>, common: &[T]) -> Self {
        let mut gaps = Vec::with_capacity(common.len() + 1);
        // Where the segment starts, and the Knuth-Morris-Pratt table of its borders.
        let (mut start, mut borders) = (0, Vec::new());
        let mut ends = Vec::new();
        for at in 0..common.len() {
            let longer = &common[start..=at];
            let border = borders
                .last()
                .map_or(0, |&border| advance(longer, &borders, border, &common[at]));
            borders.push(border);
            // With no gap before it, the segment cannot slide.
            let can_slide = gaps.get(start) == Some(&true);
            ends.clear();
            ends.extend(
                lanes
                    .iter()
                    .map_while(|lane| lane.end_of(longer, &borders, at, can_slide)),
            );
            let has_gap = ends.len() < lanes.len();
            gaps.push(has_gap);
            for (number, lane) in lanes.iter_mut().enumerate() {
                if has_gap {
                    lane.indices.extend(lane.end - (at - start)..lane.end);
                    lane.end += 1 + lane.whole[lane.end..]
                        .iter()
                        .take_while(|&other| *other != common[at])
                        .count();
                } else {
                    lane.end = ends[number];
                }
            }
            if has_gap {
                (start, borders) = (at, vec![0]);
            }
        }
        let (segment, can_slide) = (&common[start..], gaps.get(start) == Some(&true));
        let ends_input = |lane: &Lane<'_, T>| {
            lane.end == lane.whole.len() || (can_slide && lane.whole.ends_with(segment))
        };
        let has_gap = !lanes.iter().all(ends_input);
        gaps.push(has_gap);
        let finish = |mut lane: Lane<'_, T>| {
            let end = if has_gap { lane.end } else { lane.whole.len() };
            lane.indices.extend(end - segment.len()..end);
            lane.indices
        };
        Self {
            gaps,
            indices: lanes.into_iter().map(finish).collect(),
        }
    }
}

impl<T: PartialEq> Lane<'_, T> {
    /// Where the segment would end if it gained the symbol `at`, which makes it `longer`, and still left
    /// room for the rest.
    fn end_of(&self, longer: &[T], borders: &[usize], at: usize, can_slide: bool) -> Option<usize> {
        let last = if can_slide { self.latest[at] } else { self.end };
        let mut matched = longer.len() - 1;
        (self.end..=last).find_map(|index| {
            matched = advance(longer, borders, matched, &self.whole[index]);
            (matched == longer.len()).then_some(index + 1)
        })
    }
}

/// How much of `pattern` matches after `symbol`, if `matched` symbols did before it.
fn advance<T: PartialEq>(
    pattern: &[T],
    borders: &[usize],
    mut matched: usize,
    symbol: &T,
) -> usize {
    while matched > 0 && pattern[matched] != *symbol {
        matched = borders[matched - 1];
    }
    matched + usize::from(pattern[matched] == *symbol)
}
