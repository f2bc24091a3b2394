//! The places at which a variable may become an alias of `this`.

use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::VarDeclKind;

use super::ids::{FunctionId, Initialization};

#[derive(Default)]
pub(crate) struct AliasSites {
    /// Those whose value is `this`.
    pub of_this: Vec<AliasSite>,
    /// Those whose value is another variable, by where its name starts.
    pub(super) copies: FxHashMap<BytePos, AliasSite>,
    /// The declarators without a value, by where they start.
    pub(super) empty: FxHashMap<BytePos, AliasSite>,
}

#[derive(Clone, Copy)]
pub(crate) struct AliasSite {
    /// The declarator, assignment or parameter.
    pub span: Span,
    pub name: Span,
    /// The function whose own code holds the value.
    pub function: FunctionId,
    pub form: AliasForm,
}

/// The [`Initialization`] is missing unless the code is a statement in a list, which can go
/// without a trace.
#[derive(Clone, Copy)]
pub(crate) enum AliasForm {
    /// `var self = this`
    Declarator(VarDeclKind, Option<Initialization>),
    /// `self = this`
    Assignment(Option<Initialization>),
    /// `(function (_this) {…})(this)`
    Parameter(Wrapper),
}

/// A function that is called at once, to give a name to its one argument.
#[derive(Clone, Copy)]
pub(crate) struct Wrapper {
    pub call: Span,
    pub function: FunctionId,
    /// The function literal that it returns, if it does nothing else.
    pub returned: Option<FunctionId>,
}

impl AliasSites {
    /// The site at which the variable that is read at `name` is the whole value.
    pub fn copy_of(&self, name: Span) -> Option<AliasSite> {
        self.copies.get(&name.lo).copied()
    }

    /// The declarator that is no more than `name`.
    pub fn empty_declarator(&self, name: Span) -> Option<AliasSite> {
        self.empty.get(&name.lo).copied()
    }
}

impl AliasSite {
    pub fn initialization(&self) -> Option<Initialization> {
        match self.form {
            AliasForm::Declarator(_, it) | AliasForm::Assignment(it) => it,
            AliasForm::Parameter(_) => None,
        }
    }

    pub fn wrapper(&self) -> Option<Wrapper> {
        match self.form {
            AliasForm::Parameter(it) => Some(it),
            _ => None,
        }
    }
}
