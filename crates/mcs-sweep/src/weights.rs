//! The [`Weight`](crate::Weight)s of the project's own questions, beside `BigUint` for the exact count.
//!
//! | Weight | Its question |
//! | --- | --- |
//! | [`Magnitude`] | The count, to about ten digits |
//! | [`Extremes`] | The shortest MCSs, the LCSs and the quasi-LCSs |
//! | [`ExactByLength`] | The histogram of lengths |
//! | [`ByLength`] | The same in floats |
//!
//! A program's own weight needs no change here: `mcs_sweep::sum` and `mcs_index::sum` take any. One for a new
//! question of the project gets a file here, a name in `internal` of `lib.rs`, and a function in `questions.rs`
//! of `mcs-index`.

mod by_length;
mod exact_by_length;
mod extremes;
mod group;
mod magnitude;
mod offset_array;
#[cfg(test)]
pub(crate) mod tests;

pub use self::by_length::ByLength;
pub use self::exact_by_length::ExactByLength;
pub use self::extremes::Extremes;
pub use self::group::Group;
pub use self::magnitude::Magnitude;
