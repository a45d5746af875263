//! What a stream is made of, and how it gets more text when its lexer has no item.

use super::Streamable;
use super::held::Held;
use super::supply::{Halt, Supply};

pub struct Parts<L: Streamable, R> {
    pub held: Held<L>,
    pub supply: Supply,
    #[cfg_attr(not(feature = "std"), allow(dead_code))]
    reader: R,
    #[cfg(feature = "std")]
    pub io_error: Option<std::io::Error>,
}

impl<L: Streamable, R> Parts<L, R> {
    pub fn new(lexer: L::Lexer<'static>, reader: R) -> Self {
        Self {
            held: Held::new(lexer),
            supply: Supply::new(),
            reader,
            #[cfg(feature = "std")]
            io_error: None,
        }
    }

    /// Gives the lexer what has arrived. `None` if it should try again.
    #[cold]
    #[inline(never)]
    pub fn serve(&mut self) -> Option<Halt> {
        self.supply.serve(&mut self.held)
    }
}

#[cfg(feature = "std")]
impl<L: Streamable, R: std::io::Read> Parts<L, R> {
    /// As [`serve`](Self::serve), but reads where that would ask for input.
    #[cold]
    #[inline(never)]
    pub fn read_and_serve(&mut self) -> Option<Halt> {
        use super::supply::{CHUNK, Fault};
        loop {
            match self.serve() {
                Some(Halt::NeedsInput) => {}
                halt => return halt,
            }
            let supply = &mut self.supply;
            match self.reader.read(supply.room(CHUNK)) {
                Ok(0) => supply.closed = true,
                Ok(len) => supply.waiting.end += len,
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => {
                    (supply.fault, supply.closed) = (Some(Fault::Io(error.kind())), true);
                    self.io_error = Some(error);
                }
            }
        }
    }
}
