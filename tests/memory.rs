//! What lexers and streams allocate. It is a program of its own, for the sake of its allocator.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{self, Read};

thread_local! {
    /// This thread's allocations, and the bytes that they still hold.
    static USE: Cell<(usize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

// SAFETY: it hands every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        USE.set((USE.get().0 + 1, USE.get().1 + layout.size() as isize));
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        USE.set((USE.get().0, USE.get().1 - layout.size() as isize));
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

lexgen::lexer! {
    struct Lexer -> usize;
    ' ' => continue,
    r"a+" => 0,
    r"(?<left>[bc]*)(?<right>bc*)!" => { self.emit(left.len()); right.len() }
    r"<[^>]*>" => 0,
}

#[test]
fn lexing_allocates_nothing() {
    let text = "aa bcbcc! < ".repeat(100);
    let before = USE.get().0;
    let (mut lexer, mut sum) = (Lexer::new(&text), 0);
    while let (Some(_), Some(item)) = (lexer.peek(), lexer.next()) {
        sum += item.unwrap_or(0) * lexer.clone().position().line;
    }
    assert_eq!((sum, USE.get().0), (500, before));
}

#[test]
fn a_stream_gives_back_the_room_of_a_huge_token() {
    const HUGE: usize = 3 << 20;
    let before = USE.get().1;
    let mut stream = Lexer::stream(io::repeat(b'a').take(HUGE as u64).chain(&b" a "[..]));
    assert_eq!((stream.next_token(), stream.span().len()), (Some(Ok(0)), HUGE));
    while stream.next_token().is_some() {}
    assert!(USE.get().1 - before < 300 << 10, "{}", USE.get().1 - before);

    let before = USE.get().1;
    let mut chunks = Lexer::chunks();
    chunks.feed("a".repeat(HUGE) + " a ");
    while chunks.next_token().is_some() {}
    assert!(USE.get().1 - before < 300 << 10, "{}", USE.get().1 - before);
}
