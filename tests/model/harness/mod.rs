//! All that a grammar needs to be compared with the model. The long run includes it too.

#[macro_use]
mod helpers;
#[macro_use]
mod subject;

pub mod case;
pub mod in_memory;
pub mod in_stream;
pub mod model;
mod pattern;
pub mod random;
pub mod types;
