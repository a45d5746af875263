//! Brings characters outside ASCII into a table that is indexed by bytes.

use super::Job;
use super::masks::{BLOCK, Block};

/// `block`, which lies at `base`, with each character that begins at a bit of `leads` overwritten
/// by a byte of the same column. Filling all its bytes lets a run of them pass as one of ASCII does.
#[inline(always)]
pub fn translate(job: &Job<'_>, base: usize, block: &Block, leads: u64) -> Block {
    let mut stand_ins = [0x80; BLOCK + 3];
    write_stand_ins(job, &job.input[base..], leads, &mut stand_ins);
    let mut translated = *block;
    for (byte, stand_in) in translated.iter_mut().zip(stand_ins) {
        *byte = if byte.is_ascii() { *byte } else { stand_in };
    }
    translated
}

/// Writes four bytes for each character, whatever its length.
#[inline(never)]
fn write_stand_ins(job: &Job<'_>, text: &[u8], mut leads: u64, stand_ins: &mut [u8; BLOCK + 3]) {
    let (table, classes) = (job.table, &job.dfa.classes);
    while leads != 0 {
        let index = leads.trailing_zeros() as usize;
        leads &= leads - 1;
        stand_ins[index..][..4].fill(table.stand_in(classes.wide_char_at(text, index).class));
    }
}
