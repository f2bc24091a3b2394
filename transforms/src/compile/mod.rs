//! Whole files to ES5, as tsc wrote them. It borrows the function passes of `lower`.

pub mod commonjs;
pub mod es5;
pub mod modules;
pub mod swc_passes;
