//! The inputs under each other, with the symbols of a result in the same columns.

use std::fmt::{self, Write};
use std::sync::Arc;

use mcs_core::Result;
use unicode_width::UnicodeWidthStr;

use crate::{Label, Mcs, Sequence};

const LONGEST_NAME: usize = 24;

/// The inputs, aligned on a common subsequence, from [`Mcs::align`].
#[derive(Clone, Debug)]
pub struct Alignment<T> {
    rows: Vec<Row<T>>,
}

#[derive(Clone, Debug)]
struct Row<T> {
    label: Label,
    items: Arc<[T]>,
    /// The index of each symbol of the result, and then the length.
    stops: Vec<usize>,
}

/// The columns that go on one set of lines.
struct Paragraph {
    lines: Vec<String>,
    marks: String,
    width: usize,
    /// For each row, the index that it starts at.
    starts: Vec<usize>,
    is_in_color: bool,
}

impl<S: Sequence> Mcs<S> {
    /// Aligns the inputs on a common subsequence. It costs and fails as [`template`](Self::template) does.
    ///
    /// ```
    /// let set = mcseq::Mcs::of_strings(&["GATTACA", "GTTCCA"])?;
    /// let mut text = String::new();
    /// set.align("GTTCA")?.write(&mut text, char::to_string, "", 80, false).unwrap();
    /// assert_eq!(text, "sequence1 1 GATTACA 7\nsequence2 1 G-TTCCA 6\n            * ** **\n");
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn align(&self, common: &S::Slice) -> Result<Alignment<S::Item>> {
        let mut rows = Vec::new();
        for (input, mut stops) in self
            .layout(&S::items(common))?
            .indices
            .into_iter()
            .enumerate()
        {
            let items = self.source.inputs[input].clone();
            stops.push(items.len());
            rows.push(Row {
                label: self.label(input).into_owned(),
                items,
                stops,
            });
        }
        Ok(Alignment { rows })
    }
}

impl<T> Alignment<T> {
    /// Writes it wrapped to `width` columns, with names and positions, `-` where an input has nothing, and
    /// `*` under the result. With `color`, terminal codes make the result stand out too.
    ///
    /// `spell` must give text that is harmless on one line. Linear in what is written; fails if `out` does.
    ///
    /// ```
    /// let words = mcseq::Mcs::of_slices(&[["to", "be"], ["be", "it"]])?;
    /// let mut text = String::new();
    /// words.align(&["be"])?.write(&mut text, |word| word.to_string(), " ", 80, false).unwrap();
    /// assert_eq!(text.lines().nth(1), Some("sequence2 1 -  be it 2"));
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn write(
        &self,
        out: &mut dyn Write,
        mut spell: impl FnMut(&T) -> String,
        separator: &str,
        width: usize,
        color: bool,
    ) -> fmt::Result {
        let names: Vec<_> = self
            .rows
            .iter()
            .map(|row| row.label.short_name(LONGEST_NAME))
            .collect();
        let name_width = names.iter().map(|name| name.width()).max().unwrap_or(0);
        let last_positions = self
            .rows
            .iter()
            .map(|row| row.label.offset.saturating_add(row.items.len() as u64));
        let digits = last_positions.max().unwrap_or(0).to_string().len();
        let room = width.saturating_sub(name_width + 2 * digits + 3).max(10);
        let mut flush = |paragraph: Paragraph, next: &[usize], is_last: bool| {
            for (at, (row, line)) in self.rows.iter().zip(&paragraph.lines).enumerate() {
                let padding = name_width - names[at].width();
                let last = row.label.position(next[at]) - 1;
                let first = row.label.position(paragraph.starts[at]).min(last);
                let reset = if paragraph.is_in_color { "\x1b[0m" } else { "" };
                writeln!(
                    out,
                    "{}{:padding$} {first:>digits$} {line}{reset} {last}",
                    names[at], ""
                )?;
            }
            let marks = " ".repeat(name_width + digits + 2) + &paragraph.marks;
            writeln!(
                out,
                "{}{}",
                marks.trim_end(),
                if is_last { "" } else { "\n" }
            )
        };

        // The index that each row has reached, and the number of the next symbol of the result.
        let (mut next, mut stop) = (vec![0; self.rows.len()], 0);
        let mut paragraph = Paragraph::new(&next);
        loop {
            let is_shared = self
                .rows
                .iter()
                .zip(&next)
                .all(|(row, &at)| at == row.stops[stop]);
            if is_shared && stop + 1 == self.rows[0].stops.len() {
                return flush(paragraph, &next, true);
            }
            let cell = |(row, &at): (&Row<T>, &usize)| {
                (is_shared || at < row.stops[stop]).then(|| spell(&row.items[at]))
            };
            let cells: Vec<_> = self.rows.iter().zip(&next).map(cell).collect();
            let cell_width = cells
                .iter()
                .flatten()
                .map(|cell| cell.width())
                .fold(1, usize::max);
            if paragraph.width > 0 && paragraph.width + separator.width() + cell_width > room {
                flush(
                    std::mem::replace(&mut paragraph, Paragraph::new(&next)),
                    &next,
                    false,
                )?;
            }
            paragraph.add(&cells, cell_width, separator, is_shared, color && is_shared);
            for (at, cell) in next.iter_mut().zip(&cells) {
                *at += usize::from(cell.is_some());
            }
            stop += usize::from(is_shared);
        }
    }
}

impl Paragraph {
    fn new(starts: &[usize]) -> Self {
        Self {
            lines: vec![String::new(); starts.len()],
            marks: String::new(),
            width: 0,
            starts: starts.to_vec(),
            is_in_color: false,
        }
    }

    fn add(
        &mut self,
        cells: &[Option<String>],
        width: usize,
        separator: &str,
        is_shared: bool,
        is_in_color: bool,
    ) {
        let separator = if self.width == 0 { "" } else { separator };
        let code = match (
            std::mem::replace(&mut self.is_in_color, is_in_color),
            is_in_color,
        ) {
            (false, true) => "\x1b[1;32m",
            (true, false) => "\x1b[0m",
            _ => "",
        };
        for (line, cell) in self.lines.iter_mut().zip(cells) {
            let text = cell.as_deref().unwrap_or("-");
            line.extend([separator, code, text]);
            line.extend(std::iter::repeat_n(' ', width - text.width()));
        }
        self.marks
            .extend(std::iter::repeat_n(' ', separator.width()));
        self.marks.extend(std::iter::repeat_n(
            if is_shared { '*' } else { ' ' },
            width,
        ));
        self.width += separator.width() + width;
    }
}
