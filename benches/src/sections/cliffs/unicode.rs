//! Text outside ASCII.

use super::sample::{Marked, Sample};
use super::{Case, case};

lexgen::lexer! {
    struct Query -> u8;
    "select" | "from" => b'K',
    r"\s+" => continue,
    r"--[^\n]*" => b'C',
    r"[_\p{XID_Start}]\p{XID_Continue}*" => b'N',
    r"[,;]" => b'S',
}

#[rustfmt::skip] // Marks stay beneath their lines.
pub fn cases() -> Vec<Case> {
    let job = |line: Marked| whole!(Query, Sample::repeated(&[line]));
    let beside_ascii =
        |name, line, ascii| case(name, job(line), "As many bytes of ASCII", job(ascii));
    let english = [
        "select surname, birthplace from inhabitants_of_town;",
        "K----- N------S N--------- K--- N------------------S",
    ];
    let russian = [
        "select имя, город from жители_села;",
        "K----- N--S N---- K--- N----------S",
    ];
    let french = [
        "select prénom, nationalité from employés_du_musée;",
        "K----- N-----S N---------- K--- N----------------S",
    ];
    let english_comment = [
        "-- The list is sorted by the year of birth, and then by name.",
        "C------------------------------------------------------------",
    ];
    let russian_comment = [
        "-- Список упорядочен по году и имени.",
        "C------------------------------------",
    ];
    vec![
        beside_ascii("Names outside ASCII", russian, english),
        beside_ascii("Names with accents", french, english),
        beside_ascii("Comments outside ASCII", russian_comment, english_comment),
    ]
}
