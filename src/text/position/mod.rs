//! Lines and columns.

mod line_column;
mod mark;
mod shared;

pub use line_column::{HasPosition, Position};
pub(crate) use mark::Mark;
pub(crate) use shared::SharedMark;
