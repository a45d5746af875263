//! Where a stream's bytes come from: a reader, or the chunks that it is fed.

use alloc::collections::VecDeque;

use super::buffer::is_oversized;

/// What came of asking a [`Source`] for bytes.
pub enum Arrival {
    Bytes(usize),
    End,
    #[cfg(feature = "std")]
    Failure(std::io::Error),
}

pub trait Source {
    /// How much room is worth making for the next bytes. `None` while it has no news.
    fn room_wanted(&self) -> Option<usize>;
    fn deliver(&mut self, room: &mut [u8]) -> Arrival;
}

#[cfg(feature = "std")]
impl<R: std::io::Read> Source for R {
    fn room_wanted(&self) -> Option<usize> {
        Some(usize::MAX)
    }

    fn deliver(&mut self, room: &mut [u8]) -> Arrival {
        match self.read(room) {
            Ok(0) => Arrival::End,
            Ok(len) => Arrival::Bytes(len),
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => Arrival::Bytes(0),
            Err(error) => Arrival::Failure(error),
        }
    }
}

/// Stands for the reader of a stream that has none: see [`Chunks`](super::Chunks).
#[derive(Debug, Default)]
pub struct Fed {
    /// Chunks wait here, since tokens that an action has emitted may still borrow the buffer.
    pub(super) inbox: VecDeque<u8>,
    pub(super) is_finished: bool,
}

impl Source for Fed {
    fn room_wanted(&self) -> Option<usize> {
        (self.is_finished || !self.inbox.is_empty()).then_some(self.inbox.len())
    }

    fn deliver(&mut self, room: &mut [u8]) -> Arrival {
        let oldest = self.inbox.as_slices().0;
        if oldest.is_empty() {
            return Arrival::End;
        }
        let len = oldest.len().min(room.len());
        room[..len].copy_from_slice(&oldest[..len]);
        self.inbox.drain(..len);
        if is_oversized(self.inbox.capacity(), self.inbox.len()) {
            self.inbox.shrink_to_fit();
        }
        Arrival::Bytes(len)
    }
}
