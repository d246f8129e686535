//! How results are written as lines of text.

use crate::Symbol;

/// The bytes of each symbol, and those that stand between two.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// Each symbol's bytes, after a separator.
    bytes: Vec<u8>,
    starts: Vec<usize>,
    separator_len: usize,
}

impl Spelling {
    /// Takes the bytes of each symbol of an alphabet, in order. Linear in their length.
    pub fn new(symbols: impl IntoIterator<Item = impl AsRef<[u8]>>, separator: &[u8]) -> Self {
        let (mut bytes, mut starts) = (Vec::new(), vec![0]);
        for symbol in symbols {
            bytes.extend(separator.iter().chain(symbol.as_ref()));
            starts.push(bytes.len());
        }
        Self {
            bytes,
            starts,
            separator_len: separator.len(),
        }
    }

    /// The bytes of `symbol`, after a separator unless it `is_first`. O(1).
    ///
    /// # Panics
    ///
    /// If the symbol is not of this alphabet.
    #[inline]
    pub fn piece(&self, symbol: Symbol, is_first: bool) -> &[u8] {
        let skipped = if is_first { self.separator_len } else { 0 };
        &self.bytes[self.starts[symbol.index()] + skipped..self.starts[symbol.index() + 1]]
    }

    /// Appends `symbols` and a line end to `text`. Linear in the bytes written.
    pub fn write_line(&self, symbols: &[Symbol], text: &mut Vec<u8>) {
        for (at, &symbol) in symbols.iter().enumerate() {
            text.extend_from_slice(self.piece(symbol, at == 0));
        }
        text.push(b'\n');
    }
}
