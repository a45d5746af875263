//! Modes with several parents, and parents of `Main`.

use lexgen::lexer;

lexer! {
    struct Orders -> &'static str;

    "early" | "both" => "outside",
    mode Main: Blanks, {
        #[allow(unreachable_patterns)]
        "both" | "inside" => "inside",
    }
    r"[a-z]+" => "late",

    mode Blanks { ' ' => continue, eof => "blanks end" }
    mode Words: Blanks { r"[a-z]+" => "word", _ => "not a word" }
    mode Hex { r"[0-9a-f]+" => "hex", _ => "not hex", eof => "hex end" }
    mode WordsFirst: Words, Hex { "dad" => "own" }
    mode HexFirst: Hex, Words {}
    mode Heir: HexFirst, WordsFirst { "bee" if followed_by('!') => "heir" }
}

fn lexed_in(mode: OrdersMode, text: &str) -> String {
    let mut lexer = Orders::new(text);
    lexer.switch(mode);
    lexed!(lexer)
}

#[test]
fn the_block_for_main_joins_the_rules_outside_in_source_order() {
    assert_eq!(
        lexed_in(OrdersMode::Main, "both inside other"),
        "outside:both inside:inside late:other blanks end:"
    );
}

#[test]
fn each_mode_ranks_its_parents_in_its_own_order() {
    let text = "dad bee zoo b2?";
    assert_eq!(
        lexed_in(OrdersMode::WordsFirst, text),
        "own:dad word:bee word:zoo hex:b2 not a word:? blanks end:"
    );
    assert_eq!(
        lexed_in(OrdersMode::HexFirst, text),
        "hex:dad hex:bee word:zoo hex:b2 not hex:? hex end:"
    );
}

#[test]
fn a_rule_that_comes_by_two_ways_stands_where_it_first_comes() {
    assert_eq!(
        lexed_in(OrdersMode::Heir, "dad bee bee!"),
        "hex:dad hex:bee heir:bee not hex:! hex end:"
    );
}

#[test]
fn a_guard_that_comes_by_two_ways_is_asked_as_if_it_came_by_one() {
    lexer! {
        struct Diamond -> ();
        type State = std::cell::Cell<u32>;
        mode Main: Left, Right {}
        mode Left: Base {}
        mode Right: Base {}
        mode Base { 'a' if self.state.replace(self.state.get() + 1) > 99 => (), 'a' => () }
    }
    let asked = |mode: DiamondMode| {
        let mut lexer = Diamond::new("a");
        lexer.switch(mode);
        assert_eq!(lexer.next(), Some(Ok(())));
        lexer.state.get()
    };
    assert_eq!(asked(DiamondMode::Main), asked(DiamondMode::Base));
}

#[test]
fn modes_share_states_where_their_orders_make_no_difference() {
    lexer! {
        struct One -> u8;
        mode Main: Words, Numbers {}
        mode Words { "while" => 0 }
        mode Numbers { r"[0-9]+" => 1 }
    }
    lexer! {
        struct Both -> u8;
        mode Main: Words, Numbers {}
        mode Reversed: Numbers, Words {}
        mode Words { "while" => 0 }
        mode Numbers { r"[0-9]+" => 1 }
    }
    assert_eq!(Both::TABLES.states(), One::TABLES.states());
}
