//! Storage for the arrays that the tables borrow.

use std::any::Any;
use std::cell::{Cell, OnceCell};

use lexgen_tables::Numbers;

/// Owns values for as long as it lives. A `Store` puts them in.
#[derive(Default)]
pub struct Arena(OnceCell<Box<(Box<dyn Any>, Arena)>>);

impl Drop for Arena {
    /// Without recursion, since the list may be long.
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some(mut node) = next {
            next = node.1.0.take();
        }
    }
}

/// The free end of an [`Arena`].
pub struct Store<'t>(Cell<&'t Arena>);

impl<'t> Store<'t> {
    pub fn new(mut arena: &'t Arena) -> Self {
        while let Some(node) = arena.0.get() {
            arena = &node.1;
        }
        Self(Cell::new(arena))
    }

    pub fn keep<T: Any>(&self, value: T) -> &'t T {
        let node = self.0.get().0.get_or_init(|| Box::new((Box::new(value), Arena::default())));
        self.0.set(&node.1);
        node.0.downcast_ref().expect("the free end was empty")
    }

    pub fn numbers(&self, numbers: &[u32]) -> Numbers<'t> {
        let width = Numbers::width_for(numbers);
        let mut bytes = vec![0; numbers.len() * usize::from(width)];
        Numbers::write(numbers, width, &mut bytes);
        Numbers { width, bytes: self.keep(bytes).as_slice() }
    }
}
