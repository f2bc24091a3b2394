//! What both printers know of a text's layout: its lines, its gaps and its indentation.

pub(crate) mod gaps;
pub(crate) mod lines;
pub(crate) mod moving;
