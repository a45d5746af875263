//! Seeded choices, by SplitMix64.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) as usize % bound
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// An offset in `text`, or its end, that splits no character.
    pub fn offset_in(&mut self, text: &str) -> usize {
        text.floor_char_boundary(self.below(text.len() + 1))
    }

    /// The same, within a few characters of the start.
    pub fn step_into(&mut self, text: &str) -> usize {
        text.floor_char_boundary(self.below(5))
    }

    pub fn part_of(&mut self, text: &str) -> Range<usize> {
        let (one, other) = (self.offset_in(text), self.offset_in(text));
        one.min(other)..one.max(other)
    }
}
