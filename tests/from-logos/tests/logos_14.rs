//! The samples, under logos 0.14.

extern crate logos_14 as logos;

#[macro_use]
mod support;

samples!(14: callbacks priorities nested older any_byte);
