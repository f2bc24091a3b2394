//! What is true of a program, apart from any rewriting.
//!
//! [`Facts`] says who owns each `this` and what each name means. An [`index`] of each file goes to the
//! [`link`], whose [`findings`] say where each function value goes. [`Analysis`] puts these together
//! to answer "may this be an arrow?".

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
pub(crate) mod findings;
mod gather;
mod ids;
pub(crate) mod ignored;
pub(crate) mod index;
pub(crate) mod lexical;
pub(crate) mod limits;
pub(crate) mod link;
mod lodash;
mod members;
mod method;
pub(crate) mod methods;
mod own_versions;
pub(crate) mod path;
mod points_to;
mod scopes;
pub(crate) mod source;
pub(crate) mod stages;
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
use self::members::Members;
pub(crate) use self::points_to::{Question, Way};
