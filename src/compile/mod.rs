//! Whole files to ES5.

mod options;
mod tsc;
