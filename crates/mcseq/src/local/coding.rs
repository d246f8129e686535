//! From inputs of any type to two sides of plain symbols.
//!
//! Bases keep their ASCII codes, so that the complement is a fixed table. Other symbols are numbered as
//! they come. Whatever must match nothing becomes a blank.

use std::collections::BTreeMap;

use mcs_core::{Context, Result, Symbol};
use mcs_lcs::{Side, Sides};

const BASES: &[u8] = b"ACGTU";

/// The other IUPAC codes, and what stands for a gap or a masked base.
const UNKNOWN_BASES: &[u8] = b"NRYKMSWBDHVX-.";

/// The symbol that a character's number stands for, if the type has one.
type SymbolOf<T> = fn(u32) -> Option<T>;

/// How to read a symbol as the number of a character, and back.
pub(super) struct Letters<T> {
    code_of: fn(&T) -> u32,
    symbol_of: SymbolOf<T>,
}

impl<T: Copy + Into<u32> + TryFrom<u32>> Letters<T> {
    pub(super) fn new() -> Self {
        Self {
            code_of: |&symbol| symbol.into(),
            symbol_of: |code| code.try_into().ok(),
        }
    }
}

impl<T> Letters<T> {
    /// 0 for a character that is no byte.
    fn byte_of(&self, symbol: &T) -> u8 {
        (self.code_of)(symbol).try_into().unwrap_or(0)
    }
}

/// The two kinds of sequence that have another strand.
#[derive(Clone, Copy)]
enum Acid {
    Dna,
    Rna,
}

impl Acid {
    /// What some records are, going by a sample of them. `None` for protein and text.
    fn of<T>(records: &[&[T]], letters: &Letters<T>) -> Option<Self> {
        const SAMPLE: usize = 2000;
        let stride = records.iter().map(|record| record.len()).sum::<usize>() / SAMPLE + 1;
        let mut counts = [0; 256];
        for symbol in records
            .iter()
            .flat_map(|record| record.iter().step_by(stride))
        {
            counts[usize::from(letters.byte_of(symbol).to_ascii_uppercase())] += 1;
        }
        let count = |bytes: &[u8]| {
            bytes
                .iter()
                .map(|&byte| counts[usize::from(byte)])
                .sum::<usize>()
        };
        let is_nearly_all = |part: usize| 10 * part >= 9 * counts.iter().sum::<usize>();

        // A third of a protein is letters that no code has. But `abcd` is all codes, and is no DNA either.
        let has_each_base = [&b"A"[..], b"C", b"G", b"TU"]
            .iter()
            .all(|base| count(base) > 0);
        let unknown = if has_each_base { UNKNOWN_BASES } else { b"N" };
        let is_rna = count(b"U") > count(b"T");
        is_nearly_all(count(BASES) + count(unknown)).then_some(if is_rna {
            Self::Rna
        } else {
            Self::Dna
        })
    }

    /// The base that pairs with each byte, in the same case.
    fn complements(self) -> [Symbol; 256] {
        let partners = match self {
            Self::Dna => b"TGCAA",
            Self::Rna => b"UGCAA",
        };
        table_of_bases(partners)
    }
}

/// A table that turns [`BASES`] into `images`, in either case, and every other byte into a blank.
fn table_of_bases(images: &[u8]) -> [Symbol; 256] {
    let mut table = [Side::BLANK; 256];
    for in_case in [u8::to_ascii_uppercase, u8::to_ascii_lowercase] {
        for (base, image) in BASES.iter().zip(images) {
            table[usize::from(in_case(base))] = Symbol::new(in_case(image).into());
        }
    }
    table
}

/// The inputs as two sides.
pub(super) struct Coded<T> {
    pub(super) sides: Sides,
    /// If they are bases: the kind of the first side, and the way back from a code to a symbol.
    bases: Option<(Acid, SymbolOf<T>)>,
}

impl<T: Ord + Clone> Coded<T> {
    pub(super) fn new(
        sides: [&[&[T]]; 2],
        unmatched: &[T],
        letters: Option<&Letters<T>>,
        context: &Context,
    ) -> Result<Self> {
        if let Some(letters) = letters
            && let [Some(first), Some(second)] = sides.map(|side| Acid::of(side, letters))
        {
            return Ok(Self {
                sides: of_bases(sides, second, unmatched, letters, context)?,
                bases: Some((first, letters.symbol_of)),
            });
        }
        Ok(Self {
            sides: of_any_symbols(sides, unmatched, context)?,
            bases: None,
        })
    }

    pub(super) fn has_strands(&self) -> bool {
        self.bases.is_some()
    }

    /// The reverse complement of some symbols of the first side, if they are bases.
    pub(super) fn other_strand_of(&self, symbols: &[Symbol]) -> Option<Vec<T>> {
        let (acid, symbol_of) = self.bases?;
        let complements = acid.complements();
        let partner = |base: &Symbol| symbol_of(complements.get(base.index())?.index() as u32);
        symbols.iter().rev().map(partner).collect()
    }
}

fn of_bases<T>(
    sides: [&[&[T]]; 2],
    second_acid: Acid,
    unmatched: &[T],
    letters: &Letters<T>,
    context: &Context,
) -> Result<Sides> {
    // An unmatched base is a blank on the first side only. Its partner may still match on the other strand.
    let mut tables = [table_of_bases(BASES); 2];
    for symbol in unmatched {
        tables[0][usize::from(letters.byte_of(symbol))] = Side::BLANK;
    }
    let [first, second] = [0, 1].map(|side| {
        let code = |symbol: &T| tables[side][usize::from(letters.byte_of(symbol))];
        Side::new(sides[side], code, context)
    });
    let complements = second_acid.complements();
    let complement = |base: Symbol| *complements.get(base.index()).unwrap_or(&Side::BLANK);
    Sides::new(first?, second?).with_other_strand(complement, context)
}

fn of_any_symbols<T: Ord>(
    sides: [&[&[T]]; 2],
    unmatched: &[T],
    context: &Context,
) -> Result<Sides> {
    let mut codes: BTreeMap<&T, Symbol> = unmatched.iter().map(|it| (it, Side::BLANK)).collect();
    let [first, second] = sides.map(|records| {
        let code = |symbol| {
            let next = Symbol::new(codes.len() as u32);
            *codes.entry(symbol).or_insert(next)
        };
        Side::new(records, code, context)
    });
    Ok(Sides::new(first?, second?))
}
