//! The types that results come in, and what an input is called.

use std::borrow::Cow;

/// The type of the results of an [`Mcs`](crate::Mcs): `String` or `Vec<T>`. Conversions are linear.
pub trait Sequence: Sized + sealed::Sealed {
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
}

impl Label {
    /// O(name).
    pub fn new(name: impl Into<String>, offset: u64) -> Self {
        Self {
            name: name.into(),
            offset,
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
