//! Hands a cursor's place in the text over to another grammar.

use super::{Cursor, Interrupts, Parts};
use crate::support::shared::{Ordering, SharedU8};
use crate::text::input::Input;
use crate::text::position::SharedMark;

impl<'s, I: Input + ?Sized, P: Parts> Cursor<'s, I, P> {
    /// A new cursor with this one's span, and with what it knows of lines.
    #[inline]
    pub fn morphed<Q: Parts>(&self, keep_bom: bool) -> Cursor<'s, I, Q> {
        let mut other = Cursor::new(self.bounds.source(), keep_bom);
        // Once either lexer has passed a byte-order mark, it is settled whether that was text.
        if self.bounds.end() > 0 {
            other.bounds = self.bounds.clone();
            other.floor = self.floor;
            other.mark = SharedMark::new(self.nearest_mark());
            other.lagging_clones = SharedU8::new(self.lagging_clones.load(Ordering::Relaxed));
            other.interrupts = Interrupts::NONE;
            other.scan_if_at_floor();
        }
        if !self.require_whole_input() {
            other.interrupt(Interrupts::STREAM);
        }
        other.go_on();
        other
    }
}
