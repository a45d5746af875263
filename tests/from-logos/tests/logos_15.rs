//! The samples, under logos 0.15.

extern crate logos_15 as logos;

#[macro_use]
mod support;

samples!(15: callbacks priorities nested older newer bodies results any_byte);
program!(program);
