//! Bytes become text, and text becomes a tree.

pub(crate) mod component;
pub(crate) mod decode;
mod depth;
pub(crate) mod dialect;
pub(crate) mod doc_comment;
mod else_chains;
pub(crate) mod embedded;
pub(crate) mod ignore_comments;
pub(crate) mod limits;
pub(crate) mod literals;
pub(crate) mod mentions;
mod missed_semicolons;
pub(crate) mod page_names;
pub(crate) mod parse;
pub(crate) mod template_tags;
mod watched_lexer;
