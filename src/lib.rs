//! Moves JavaScript and TypeScript functions between old and new style, and gets `this` right.

mod compile;
mod print;
