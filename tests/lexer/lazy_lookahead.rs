//! A lazy pattern with a lookahead runs to the first place where that holds.

use lexgen::__private::{Vectorized, next, scan_steps_of};

/// Checks the items of each text: by each walk, and in a stream that gets one byte at a time.
macro_rules! cases {
    ($name:ident { $($rules:tt)* } $($text:literal => $expected:literal,)*) => {
        #[test]
        fn $name() {
            lexgen::lexer! { struct L -> &'static str; $($rules)* }
            for (text, expected) in [$(($text, $expected)),*] {
                assert_eq!(lexed!(L::new(text)), expected);
                let [plain, vectorized] = by_each_walk!(L::new(text));
                assert_eq!(vectorized, plain);
                let (mut chunks, mut streamed) = (L::chunks(), Vec::new());
                for chunk in text.as_bytes().chunks(1).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => chunks.feed(chunk),
                        None => chunks.finish(),
                    }
                    while let Some(item) = chunks.next_token() {
                        streamed.push((item.ok(), chunks.span()));
                    }
                }
                assert_eq!(streamed, plain);
            }
        }
    };
}

cases!(the_delimiter_goes_to_its_own_rule {
    #[matches("a { b")]
    #[rejects("a{{b", "{{a")]
    r"(?s).+?" if followed_by("{{" | r"\z") => "text",
    "{{" => "open",
}
    "Dear {{a{{, a { é{" => "text:Dear  open:{{ text:a open:{{ text:, a { é{",
    "a{{{b" => "text:a open:{{ text:{b",
);

cases!(with_no_such_rule_it_takes_the_delimiter_in { r".+?" if followed_by(',' | r"\z") => "t" }
    "ab,cd,,e" => "t:ab t:,cd t:, t:,e",
);

cases!(an_opener_may_be_the_delimiter { '#' => "bare", r"#.*?" if followed_by('#' | r"\z") => "section" }
    "#ab##c" => "section:#ab bare:# section:#c",
);

cases!(a_delimiter_may_overlap_itself { "-->" => "end", r".+?" if followed_by("-->") => "t" }
    "a-b--c-->d---->" => "t:a-b--c end:--> t:d-- end:-->",
    "a--" => "!:a !:- !:-",
);

cases!(the_first_place_wins_though_a_later_one_is_known_sooner {
    r"x.*?" if followed_by("abcd" | "b") => "t",
    _ => "_",
}
    "x-abcd" => "t:x- _:a _:b _:c _:d",
    "x-abc" => "t:x-a _:b _:c",
);

cases!(a_negated_lookahead { r"[a-z ]+?" if !followed_by(r" *[a-z]") => "words", _ => "_" }
    "ab  cd  .e" => "words:ab  cd words:  words:  _:. words:e",
);

cases!(a_lookahead_sees_the_text_before_it { r"(?s).+?" if followed_by(r"(?m)^--" | r"\z") => "t" }
    "a--\n-b\n--c" => "t:a--\n-b\n t:--c",
);

cases!(a_closer_that_is_refused_is_passed { r"<.*?>" if followed_by(';') => "t", ';' => ";" }
    "<a>b>;<>;" => "t:<a>b> ;:; t:<> ;:;",
);

cases!(a_guard_is_asked_only_about_the_first_place {
    text @ r"[a-z].*?" if followed_by(";;") && text.len() > 2 => "t",
    _ => "_",
}
    "ab;;cde;;" => "_:a _:b _:; _:; t:cde _:; _:;",
);

#[test]
fn captures_are_those_of_the_longer_match() {
    lexgen::lexer! {
        struct L<'s> -> (&'s str, &'s str);
        r"(?<key>\w+)=(?<value>.*?)" if followed_by(";;") => (key, value),
        ";;" => continue,
    }
    assert!(L::new("a=b=c;d;;ef=;;").map(Result::unwrap).eq([("a", "b=c;d"), ("ef", "")]));
}

#[test]
fn the_walk_finds_the_delimiter_without_a_scan() {
    lexgen::lexer! {
        struct L -> ();
        r"(?s).+?" if followed_by("-->" | r"</script\s*>") => (),
    }
    for delimiter in ["-->", "</script  >"] {
        let text = "a - b -- c < d </s ".repeat(100) + delimiter;
        let mut lexer = L::new(&text);
        assert_eq!(scan_steps_of(|| _ = next::<_, Vectorized>(&mut lexer)), 0);
        assert_eq!(lexer.remainder(), delimiter);
    }
}

#[test]
fn the_delimiter_keeps_its_rule_whatever_the_lazy_pattern_could_match() {
    lexgen::lexer! {
        struct Lines -> &'static str;
        '#' => "mark",
        r"(?s).*?\n" if followed_by('#') => "text",
    }
    assert_eq!(lexed!(Lines::new("#a\n#")), "mark:# text:a\n mark:#");

    lexgen::lexer! {
        struct Long -> &'static str;
        "{{" => "open",
        r"(?s).{3,}?" if followed_by("{{") => "text",
    }
    assert_eq!(lexed!(Long::new("{{abc{{")), "open:{{ text:abc open:{{");

    lexgen::lexer! {
        struct Tags -> &'static str;
        r"(?s).+?" if followed_by("{{" | "}}" | r"\z") => "text",
        r"(?s)\{\{.*?" if followed_by("}}") => "tag",
        "}}" => "close",
    }
    assert_eq!(lexed!(Tags::new("a{{b}}c")), "text:a tag:{{b close:}} text:c");
}
