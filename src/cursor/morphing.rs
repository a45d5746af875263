//! Hands a cursor's place in the text over to another grammar.

use core::{mem, ptr};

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
            other.text_start = self.text_start;
            other.mark = SharedMark::new(self.nearest_mark());
            other.lagging_clones = SharedU8::new(self.lagging_clones.load(Ordering::Relaxed));
            other.interrupts = Interrupts::NONE;
            other.scan_if_after_bom();
        }
        if !self.require_whole_input() {
            other.interrupt(Interrupts::STREAM);
        }
        other.go_on();
        other
    }

    /// Becomes what `from` would morph into, but keeps its modes. On the same text, it also keeps
    /// what it has learnt, so that handing back and forth stays linear.
    #[inline]
    pub(crate) fn take_place_of<Q: Parts>(&mut self, from: &Cursor<'s, I, Q>, keep_bom: bool) {
        let is_same_text = ptr::eq(self.bounds.source(), from.bounds.source());
        if !is_same_text || self.text_start != from.text_start || !from.require_whole_input() {
            return self.start_afresh_at(from, keep_bom);
        }
        self.bounds = from.bounds.clone();
        let own = self.mark.offset();
        if own < from.mark.offset() || own > from.bounds.start() {
            self.mark.set(from.nearest_mark());
        }
        self.edits = Default::default();
        self.interrupts = Interrupts::NONE;
        self.scan_if_after_bom();
        self.go_on();
    }

    #[cold]
    fn start_afresh_at<Q: Parts>(&mut self, from: &Cursor<'s, I, Q>, keep_bom: bool) {
        let modes = mem::take(&mut self.modes);
        *self = Self { modes, ..from.morphed(keep_bom) };
    }
}
