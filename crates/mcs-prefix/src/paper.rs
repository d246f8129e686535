//! The paper's Section 4: three algorithms that differ in one data structure.
//!
//! Each is Algorithm [`Basic`] over a [`SafeExtender`]. That asks a structure for `ext(Z′)`, the prominent
//! witnesses of the current prefix, and so learns which symbols extend it.
//!
//! | Algorithm | Structure | Its query | Its construction |
//! | --- | --- | --- | --- |
//! | Conte et al. | `conte.rs` | Section 4.1 | from the definition |
//! | Enum221 | `d221.rs` | Lemma 8 | Lemma 9, UpdateSuff |
//! | Enum211 | `d211.rs` | Lemma 14 | Lemma 15, `update_suff2.rs` |

mod conte;
mod d211;
mod d221;
mod safe_extender;
pub(crate) mod update_suff2;
mod witnesses;

use mcs_core::{Context, Pair, Result};

pub use self::conte::Conte;
pub use self::d211::D211;
pub use self::d221::D221;
pub use self::safe_extender::SafeExtender;
pub use self::witnesses::{Prefix, Witnesses};
use crate::basic::Basic;

/// The paper's Enum221 (Theorem 2): O(n²) time and space to start, and O(n) delay.
///
/// Fails when memory runs out, and when it is cancelled.
pub fn enum221(pair: &Pair, context: &Context) -> Result<Basic<SafeExtender<D221>>> {
    Basic::new(SafeExtender::new(D221::new(pair, context)?), context)
}

/// The paper's Enum211 (Theorem 3): O(n²) time to start, O(n) space, and O(n log n) delay.
///
/// Fails when memory runs out, and when it is cancelled.
pub fn enum211(pair: &Pair, context: &Context) -> Result<Basic<SafeExtender<D211>>> {
    Basic::new(SafeExtender::new(D211::new(pair, context)?), context)
}

/// Conte et al.'s algorithm: O(σn² log n) time and O(n²) space to start, and O(σn log n) delay.
///
/// Fails when memory runs out, and when it is cancelled.
pub fn conte(pair: &Pair, context: &Context) -> Result<Basic<SafeExtender<Conte>>> {
    Basic::new(SafeExtender::new(Conte::new(pair, context)?), context)
}
