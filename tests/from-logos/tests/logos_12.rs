//! The samples, under logos 0.12.

extern crate logos_12 as logos;

#[macro_use]
mod support;

samples!(12: error_variant);
program!(program_with_error_token);
