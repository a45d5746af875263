//! Numbers that can be changed through a shared reference: atomics, so that a lexer is `Sync`. A
//! target that lacks them gets cells with the same methods, and its lexers stay on one thread.

pub use core::sync::atomic::Ordering;
#[cfg(target_has_atomic = "ptr")]
pub use core::sync::atomic::{
    AtomicBool as SharedBool, AtomicU8 as SharedU8, AtomicUsize as SharedUsize, fence,
};

#[cfg(not(target_has_atomic = "ptr"))]
pub use cells::{SharedBool, SharedU8, SharedUsize, fence};

#[cfg(not(target_has_atomic = "ptr"))]
mod cells {
    use core::cell::Cell;

    use super::Ordering;

    pub type SharedBool = Shared<bool>;
    pub type SharedU8 = Shared<u8>;
    pub type SharedUsize = Shared<usize>;

    pub struct Shared<T>(Cell<T>);

    impl<T: Copy + Eq> Shared<T> {
        pub const fn new(value: T) -> Self {
            Self(Cell::new(value))
        }

        pub fn load(&self, _: Ordering) -> T {
            self.0.get()
        }

        pub fn store(&self, value: T, _: Ordering) {
            self.0.set(value);
        }

        #[cfg(feature = "alloc")]
        pub fn get_mut(&mut self) -> &mut T {
            self.0.get_mut()
        }

        pub fn compare_exchange(&self, old: T, new: T, _: Ordering, _: Ordering) -> Result<T, T> {
            if self.0.get() == old { Ok(self.0.replace(new)) } else { Err(self.0.get()) }
        }
    }

    pub fn fence(_: Ordering) {}
}
