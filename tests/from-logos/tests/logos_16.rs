//! The samples, under logos 0.16.

extern crate logos_16 as logos;

#[macro_use]
mod support;

samples!(16: callbacks priorities nested morphing newer newest results lifetimes);
