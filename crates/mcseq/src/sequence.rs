//! The types that results come in, and what an input is called.

use std::borrow::Cow;

/// The type of the results of an [`Mcs`](crate::Mcs): `String` or `Vec<T>`. Conversions are linear.
pub trait Sequence: Clone + sealed::Sealed {
    /// One symbol.
    type Item: Ord + Clone;
    /// The form in which a sequence is passed in: `str` or `[T]`.
    type Slice: ?Sized;

    /// The sequence of `items`.
    fn from_items(items: Vec<Self::Item>) -> Self;

    /// The symbols of `slice`.
    fn items(slice: &Self::Slice) -> Cow<'_, [Self::Item]>;
}

impl Sequence for String {
    type Item = char;
    type Slice = str;

    fn from_items(items: Vec<char>) -> Self {
        items.into_iter().collect()
    }

    fn items(slice: &str) -> Cow<'_, [char]> {
        slice.chars().collect()
    }
}

impl<T: Ord + Clone> Sequence for Vec<T> {
    type Item = T;
    type Slice = [T];

    fn from_items(items: Vec<T>) -> Self {
        items
    }

    fn items(slice: &[T]) -> Cow<'_, [T]> {
        slice.into()
    }
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for String {}
    impl<T> Sealed for Vec<T> {}
}

/// The name of an input, and where it lies in a longer sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The name in pictures and alignments.
    pub name: String,
    /// The symbols before the input. Its first has the position `offset + 1`.
    pub offset: u64,
    /// The length of the longer sequence. `None` stands for one that ends where the input does.
    pub whole_length: Option<u64>,
    /// Whether the longer sequence is the reverse complement of the one that has the name.
    pub is_reversed: bool,
}

impl Label {
    /// An input that starts after `offset` symbols of the sequence `name`. O(name).
    ///
    /// ```
    /// assert_eq!(mcseq::Label::new("chr1", 100).offset, 100);
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    pub fn new(name: impl Into<String>, offset: u64) -> Self {
        Self {
            name: name.into(),
            offset,
            whole_length: None,
            is_reversed: false,
        }
    }

    /// Says how long the longer sequence is, and which strand was taken. Formats such as PAF need both. O(1).
    ///
    /// ```
    /// let label = mcseq::Label::new("chr1", 100).part_of(5000, true);
    /// assert_eq!((label.whole_length, label.is_reversed), (Some(5000), true));
    /// # Ok::<(), mcseq::Error>(())
    /// ```
    #[must_use]
    pub fn part_of(self, whole_length: u64, is_reversed: bool) -> Self {
        Self {
            whole_length: Some(whole_length),
            is_reversed,
            ..self
        }
    }

    /// The position of the symbol at `index`.
    pub(crate) fn position(&self, index: usize) -> u64 {
        self.offset.saturating_add(index as u64 + 1)
    }

    /// At most `len` characters of the name, made harmless.
    pub(crate) fn short_name(&self, len: usize) -> String {
        mcs_core::escape::line(&self.name.chars().take(len).collect::<String>())
    }
}
