//! The samples, under logos 0.13.

extern crate logos_13 as logos;

#[macro_use]
mod support;

samples!(13: callbacks priorities nested morphing older bodies any_byte);
