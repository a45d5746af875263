//! Grammars and inputs shaped after faults reported against other lexer generators. The cases are
//! model-written, and each names the report that it follows.

macro_rules! case {
    (
        $name:ident { $($rules:tt)* } $input:literal => [$($expected:expr),* $(,)?]
        $(, at full size $prefix:literal + $unit:literal * $count:literal + $suffix:literal => $tokens:literal)?
    ) => {
        #[test]
        fn $name() {
            lexgen::lexer! { struct Lexer -> &'static str; $($rules)* }
            let mut lexer = Lexer::new($input);
            let items = std::iter::from_fn(|| Some((lexer.next()?.unwrap_or("ERROR"), lexer.text())));
            assert_eq!(items.collect::<Vec<_>>(), [$($expected),*]);
            $(assert_eq!(Lexer::new(&[$prefix, &$unit.repeat($count), $suffix].concat()).count(), $tokens);)?
        }
    };
}

// After maciejhirsz/logos#481.
case! {
    backtracking_1 {
        "%!end" => "Long",
        "%!" => "Mid",
        "%" => "Short",
        r"[^%]+" => "Text",
    }
    "%!e %!end%" => [("Mid", "%!"), ("Text", "e "), ("Long", "%!end"), ("Short", "%")]
}

// After maciejhirsz/logos#160.
case! {
    backtracking_3 {
        "end do" => "EndDo",
        "end" => "End",
        r"[a-z]+" => "Name",
        r" +" => continue,
    }
    "end k end do" => [("End", "end"), ("Name", "k"), ("EndDo", "end do")]
}

// After maciejhirsz/logos#173.
case! {
    backtracking_4 {
        r"[0-9]+" => "Int",
        r"[0-9]+\.[0-9]*d" => "Real",
        r"[a-z]+" => "Name",
        "." => "Dot",
    }
    "t.1.2" => [("Name", "t"), ("Dot", "."), ("Int", "1"), ("Dot", "."), ("Int", "2")]
}

// After maciejhirsz/logos#187.
case! {
    wrong_token_7 {
        r"[0-9][0-9]*[0-9]" => "Code",
    }
    "407" => [("Code", "407")]
}

// After Genivia/RE-flex#92.
case! {
    wrong_token_9 {
        r"\+?[0-9]+" => "Int",
        r" +" => continue,
    }
    "7 +3 +" => [("Int", "7"), ("Int", "+3"), ("ERROR", "+")]
}

// After skvadrik/re2c#57.
case! {
    wrong_token_10 {
        r"\{(p|%q|r)*\}" => "Braced",
        r"(k|%q)+" => "Plain",
        r"." => "Other",
    }
    "kk%qkk" => [("Plain", "kk%qkk")]
}

// After maciejhirsz/logos#349.
case! {
    eof_12 {
        "BEGIN" => "Begin",
    }
    "no" => [("ERROR", "n"), ("ERROR", "o")]
}

// After skvadrik/re2c#259.
case! {
    eof_13 {
        r#""[^"]*""# => "Str",
        r"[a-z]+" => "Name",
        r" +" => continue,
    }
    "x \"ab" => [("Name", "x"), ("ERROR", "\""), ("Name", "ab")]
}

// After maciejhirsz/logos#157.
case! {
    priority_surprise_14 {
        r"[a-z]+" => "Word",
        r"[!-~]+" => "Blob",
        r" +" => continue,
    }
    "ab ab! !ab" => [("Word", "ab"), ("Blob", "ab!"), ("Blob", "!ab")]
}

// After maciejhirsz/logos#468.
case! {
    priority_surprise_15 {
        r"[a-z]+" => "Name",
        "." => "Dot",
        r"[0-9]*\.[0-9]+" => "Real",
        r"[0-9]+" => "Int",
        r" +" => continue,
    }
    "pair.0 .5" => [("Name", "pair"), ("Real", ".0"), ("Real", ".5")]
}

// After MalteJanz/ludtwig#168.
case! {
    priority_surprise_16 {
        r"is not\b" => "IsNot",
        "is" => "Is",
        r"[a-z]+" => "Name",
        r" +" => continue,
    }
    "is nothing" => [("Is", "is"), ("Name", "nothing")]
}

// After maciejhirsz/logos#532.
case! {
    lazy_quantifier_17 {
        r"(?s)\(\*.*?\*\)" => "Comment",
        r"[a-z]+" => "Name",
        r" +" => continue,
    }
    "(* a *) b (* c *)" => [("Comment", "(* a *)"), ("Name", "b"), ("Comment", "(* c *)")]
}

// After maciejhirsz/logos#375.
case! {
    utf8_boundary_18 {
        r"." => "Any",
    }
    "aé€𝄞" => [("Any", "a"), ("Any", "é"), ("Any", "€"), ("Any", "𝄞")]
}

// After maciejhirsz/logos#138.
case! {
    utf8_boundary_19 {
        "k" => "K",
    }
    "𝄞k" => [("ERROR", "𝄞"), ("K", "k")]
}

// After skvadrik/re2c#490.
case! {
    case_insensitivity_21 {
        r"(?i)é" => "Acute",
        r"." => continue,
    }
    "Été" => [("Acute", "É"), ("Acute", "é")]
}

// After maciejhirsz/logos#190.
case! {
    stack_overflow_runtime_23 {
        r"'(\\.|[^'\\])*'" => "Str",
    }
    "'kkkk'" => [("Str", "'kkkk'")],
    at full size "'" + "k" * 300_000 + "'" => 1
}

// After maciejhirsz/logos#424.
case! {
    stack_overflow_runtime_25 {
        r"k(m*n?)*k" => "T",
    }
    "kmnmkk" => [("T", "kmnmk"), ("ERROR", "k")]
}

// After maciejhirsz/logos#507.
case! {
    macro_crash_26 {
        r"[^q]+" => "Wide",
        #[allow(unreachable_patterns)]
        r"(p+[^q])+" => "Narrow",
    }
    "pprq" => [("Wide", "ppr"), ("ERROR", "q")]
}

// After maciejhirsz/logos#457.
case! {
    compile_blow_up_27 {
        r"[_\p{XID_Start}]\p{XID_Continue}*" => "Name",
        r" +" => continue,
    }
    "größe 変数1" => [("Name", "größe"), ("Name", "変数1")]
}

// After skvadrik/re2c#128.
case! {
    compile_blow_up_29 {
        r"[xy]{0,14}x[xy]{0,14}" => "T",
    }
    "yyxyy" => [("T", "yyxyy")]
}

// After maciejhirsz/logos#565.
case! {
    quadratic_time_30 {
        r"q(.*z)?" => "Q",
    }
    "qqqq" => [("Q", "q"), ("Q", "q"), ("Q", "q"), ("Q", "q")],
    at full size "" + "q" * 100_000 + "" => 100_000
}

// After maciejhirsz/logos#520.
case! {
    false_rejection_31 {
        r"--[^\r\n]*" => "Comment",
        r"\r?\n" => "Eol",
    }
    "--a\r\n--b" => [("Comment", "--a"), ("Eol", "\r\n"), ("Comment", "--b")]
}

// After unyt-org/datex#529.
case! {
    crlf_34 {
        r"[a-z]+" => "Name",
        r"[\t\n\f ]+" => continue,
    }
    "a\r\nb" => [("Name", "a"), ("ERROR", "\r"), ("Name", "b")]
}

// After rue-language/rue#1455.
case! {
    bom_35 {
        r"[a-z]+" => "Name",
        r"\s+" => continue,
    }
    "\u{FEFF}a \u{FEFF}b" => [("Name", "a"), ("ERROR", "\u{FEFF}"), ("Name", "b")]
}
