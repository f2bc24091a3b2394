//! What is true of a program, apart from any rewriting.
//!
//! [`Facts`] says who owns each `this` and what each name means. `Flow` says where a function
//! value goes, and `Timing` whether a variable is set when it is read. [`Analysis`] puts them
//! together to answer "may this be an arrow?". [`objects`] says which members each object has.

mod aliases;
mod arguments;
mod arity;
mod arrays;
mod arrow;
pub(crate) mod binders;
pub(crate) mod classes;
pub(crate) mod commonjs;
pub(crate) mod directives;
pub(crate) mod effects;
mod facts;
mod findings;
mod flow;
mod gather;
mod ids;
pub(crate) mod ignored;
pub(crate) mod lexical;
pub mod link;
mod lodash;
mod members;
mod method;
pub(crate) mod objects;
mod scopes;
pub(crate) mod source;
mod timing;
pub(crate) mod unused;

pub(crate) use self::aliases::{AliasForm, AliasSite, Wrapper};
pub(crate) use self::arguments::ListUse;
pub(crate) use self::arity::Arity;
pub(crate) use self::arrays::Arrays;
pub(crate) use self::arrow::{Allowances, Analysis};
pub(crate) use self::facts::{
    Access, BindingId, Facts, FunctionId, FunctionKind, Initialization, Reference,
};
pub(crate) use self::flow::{FlowAcrossRounds, Question, Way};
use self::members::Members;
