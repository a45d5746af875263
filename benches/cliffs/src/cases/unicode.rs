//! Text outside ASCII.

use lexgen::lexer;

use crate::case::{Case, case};
use crate::common::{Plain, code, repeated};

lexer! { struct Template -> u8; "{{" => 1, "}}" => 2, _ => 3, }
lexer! { struct Phrases -> u8; r"[\p{L}\p{N} ,.]+" => 1, "\n" => 2, }
lexer! { struct Remarks -> u8; r"//[^\n\r\u{2028}\u{2029}]*" => 1, "\n" => 2, }
lexer! { struct Words -> u8; r"\S+" => 1, r"\s+" => continue, }

macro_rules! queries {
    ($(#[$attribute:meta])? $name:ident) => {
        lexer! {
            $(#[$attribute])?
            struct $name -> u8;
            "select" => 1, "from" => 2, "where" => 3, "если" => 4,
            r"\s+" => continue,
            r"[_\p{XID_Start}]\p{XID_Continue}*" => 5,
            r"[,;=]" => 6,
        }
    };
}
queries!(Exact);
queries!(
    #[ignore_case]
    Folded
);

pub fn cases() -> Vec<Case> {
    const IN_ASCII: &str = "As many bytes of ASCII";
    let (greek, latin) = (repeated("θάλασσα"), repeated("thalassa"));
    let russian = repeated("select имя, город from люди where если = größe; ");
    let english = repeated("select person, birth_town from citizens where optional = largest; ");
    let french = repeated("select prénom, société from employés where année = été; ");
    let buns = repeated("Съешь же ещё этих мягких булок, да выпей чаю.\n");
    let tea = repeated(
        "Eat some more of these soft French buns, and then go on and drink some of the tea.\n",
    );
    let remarks =
        |text: &str| text.lines().flat_map(|line| ["// ", line, "\n"]).collect::<String>();
    let marked = format!("\u{FEFF}{}", code());
    vec![
        case("`_` outside ASCII", whole!(Template, greek), IN_ASCII, whole!(Template, latin)),
        case("Errors outside ASCII", whole!(Plain, greek), IN_ASCII, whole!(Plain, repeated("?@"))),
        case("Names outside ASCII", whole!(Exact, russian), IN_ASCII, whole!(Exact, english)),
        case("Names with accents", whole!(Exact, french), IN_ASCII, whole!(Exact, english)),
        case(
            "`#[ignore_case]` with names outside ASCII",
            whole!(Folded, russian),
            "Exact case",
            whole!(Exact, russian),
        ),
        case(
            "Blanks outside ASCII",
            whole!(Plain, repeated("width\u{A0}=\u{3000}1;\n")),
            IN_ASCII,
            whole!(Plain, repeated("width  =   1;\n")),
        ),
        case(
            "Long runs of `\\p{L}` outside ASCII",
            whole!(Phrases, buns),
            IN_ASCII,
            whole!(Phrases, tea),
        ),
        case(
            "Comments outside ASCII that U+2028 would end",
            whole!(Remarks, remarks(&buns)),
            IN_ASCII,
            whole!(Remarks, remarks(&tea)),
        ),
        case("`\\S+` outside ASCII", whole!(Words, buns), IN_ASCII, whole!(Words, tea)),
        case(
            "Rows of `─`, which begins as U+2028 does",
            whole!(Remarks, repeated(&format!("// {}\n", "─".repeat(24)))),
            IN_ASCII,
            whole!(Remarks, repeated(&format!("// {}\n", "-".repeat(72)))),
        ),
        case("A byte-order mark", whole!(Plain, marked), "None", whole!(Plain, code())),
    ]
}
