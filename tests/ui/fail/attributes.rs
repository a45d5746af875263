lexgen::lexer! {
    #[keep_bomb]
    #[limits(dfa_state = 1, work = "much")]
    struct Lexer -> u8;
    type Eror = ();
    type State = u8;
    type State = u16;
    type Input = String;
    #[ignorecase]
    "a" => 0,
    #[priority = 3]
    "b" => 1,
    #[cfg]
    "c" => 2,
    #[keep_bom]
    "d" => 3,
    #[ignore_case(yes)]
    "e" => 4,
    #[limits(work = 1)]
    "f" => 5,
}

fn main() {}
