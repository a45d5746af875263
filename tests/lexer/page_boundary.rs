//! The matcher reads nothing outside its input: here, that would be a segmentation fault.

#![allow(unsafe_code)]

lexgen::lexer! {
    struct Lexer -> u8;
    ' ' => continue,
    "if" | "else" | "while" | "current_timestamp" => 0,
    r"\w+" => 1,
    r#""[^"]*""# => 2,
}

/// A page with no access on either side. It is never unmapped.
fn fenced_page() -> &'static mut [u8] {
    // SAFETY: the mapping is new, so nothing else refers to it, and its middle page is made
    // readable and writable before the slice is formed.
    unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let pages = libc::mmap(std::ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(pages, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(pages.add(size), size, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(pages.add(size).cast(), size)
    }
}

#[test]
fn input_may_touch_an_unmapped_page_at_either_end() {
    let page = fenced_page();
    for ending in ["", " if", " current_timestamp", "é", "𝒳", " \"a", " \"\""] {
        for len in 0..140 {
            let text = "while ab  \"é\" ".chars().cycle().take(len).collect::<String>() + ending;
            let [expected] = by_each_walk!(Lexer::new(&text), Plain);
            for start in [0, page.len() - text.len()] {
                let place = &mut page[start..][..text.len()];
                place.copy_from_slice(text.as_bytes());
                for items in by_each_walk!(Lexer::new(std::str::from_utf8(place).unwrap())) {
                    assert_eq!(items, expected);
                }
            }
        }
    }
}
