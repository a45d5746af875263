//! What a lexer costs to build, and how large it is: measured on small programs of their own.

mod keywords;
mod program;
mod sizes;
mod times;
mod values;

use anyhow::Result;

pub use self::times::run as times;
use crate::summary::Summary;

pub fn sizes(summary: &mut Summary) -> Result<()> {
    sizes::run(summary)?;
    values::run()
}
