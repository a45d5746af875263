//! A byte string of sections, each after its length. All numbers are little-endian.

#[derive(Default)]
pub struct Blob(pub Vec<u8>);

impl Blob {
    pub fn bytes(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(&(bytes.len() as u32).to_le_bytes());
        self.0.extend_from_slice(bytes);
    }

    /// Two bytes a number.
    pub fn halves(&mut self, numbers: &[u16]) {
        self.bytes(&numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<u8>>());
    }

    /// A byte that gives the width, then numbers of that width: the least that holds them all.
    pub fn numbers(&mut self, numbers: &[usize]) {
        let (mut all_bits, mut index) = (0, 0);
        while index < numbers.len() {
            all_bits |= numbers[index];
            index += 1;
        }
        let width = match all_bits {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let mut section = vec![width as u8; 1 + numbers.len() * width];
        let (bytes, mut at) = (&mut section[1..], 0);
        while at < bytes.len() {
            bytes[at] = (numbers[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        self.bytes(&section);
    }
}
