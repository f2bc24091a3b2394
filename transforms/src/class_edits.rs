//! What the `classes` pass moves and replaces, for a printer that copies the rest.
//!
//! The other passes leave each node where it was, so an [`Edit`](crate::Edit) says enough. This one
//! gathers code from many statements into one, and says here what goes where.

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{Expr, ExprOrSpread, MethodKind, PropName};

/// All that the pass does to one program. The spans are places in the original text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ClassEdits {
    /// The new classes.
    pub classes: Vec<NewClass>,
    /// The statements that become `super(…);`.
    pub parent_calls: Vec<ParentCall>,
    /// The expressions that become `super.name` or `super.name(…)`.
    pub super_members: Vec<SuperMember>,
    /// The expressions that give way to a shorter one.
    pub substitutions: Vec<Substitution>,
    /// The statements that become a call of `Object.setPrototypeOf`.
    pub prototype_links: Vec<PrototypeLink>,
}

impl ClassEdits {
    pub(crate) fn append(&mut self, other: Self) {
        self.classes.extend(other.classes);
        self.parent_calls.extend(other.parent_calls);
        self.super_members.extend(other.super_members);
        self.substitutions.extend(other.substitutions);
        self.prototype_links.extend(other.prototype_links);
    }
}

/// A statement in a list, with the gap before it, which holds its comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listed {
    /// The statement.
    pub span: Span,
    /// The end of the token before it; none at the top of the file.
    pub previous_end: Option<BytePos>,
}

/// A class, and the code that it is made of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NewClass {
    /// The statement that holds the constructor.
    pub home: Listed,
    /// The declaration or expression in that statement whose place the class takes.
    pub replaced: Span,
    /// Whether it is a declaration, rather than an expression.
    pub is_declaration: bool,
    /// The name after `class`.
    pub name: Option<Atom>,
    /// What follows `extends`.
    pub parent: Option<Box<Expr>>,
    /// The statement before which the home statement now stands, if it moves.
    pub moves_before: Option<Listed>,
    /// The constructor function.
    pub constructor: Span,
    /// Whether the class has a `constructor`: the default one may do.
    pub keeps_constructor: bool,
    /// Where a new `super();` goes, at the top of the constructor.
    pub gains_super: Option<BytePos>,
    /// The methods and accessors, in order.
    pub members: Vec<NewMember>,
    /// The statements beside the home statement that the class takes in.
    pub absorbed: Vec<Absorbed>,
    /// The statements that now follow the class.
    pub below: Vec<Listed>,
    /// The `exports.A = ` of `var A = exports.A = function`, which now follows a declaration.
    pub assignments: Option<Span>,
}

/// A method or accessor of a new class.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NewMember {
    /// The function that it was.
    pub function: Span,
    /// Its name. Brackets without a span are new.
    pub key: PropName,
    /// Method, getter or setter.
    pub kind: MethodKind,
    /// Whether it belongs to the class itself.
    pub is_static: bool,
    /// Whether it is `async`.
    pub is_async: bool,
    /// Whether it is a generator.
    pub is_generator: bool,
    /// If the function was a declaration: the name by which it was made a member.
    pub named_at: Option<Span>,
}

/// A statement that a class takes in, comments and all.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Absorbed {
    /// The statement.
    pub statement: Listed,
    /// If the statement stays: the part of it that goes, for which there is a [`Substitution`].
    pub part: Option<Span>,
    /// The properties of a literal in it that are no members, and stay as assignments.
    pub data: Vec<Datum>,
}

/// `key: value` becomes `object.key = value;`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Datum {
    /// The prototype, as the code names it.
    pub object: Box<Expr>,
    /// The property's name.
    pub key: PropName,
    /// Its value.
    pub value: Span,
}

/// The arguments of a call of `super`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Arguments {
    /// They stand side by side in the original.
    pub list: Vec<ExprOrSpread>,
    /// Whether the only one gains `...`.
    pub is_spread: bool,
    /// Their text, with the comments right before and after it.
    pub with_comments: Option<Span>,
}

/// `Parent.call(this, a);` becomes `super(a);`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParentCall {
    /// The statement.
    pub statement: Span,
    /// What the parent gets.
    pub arguments: Arguments,
    /// The name in the `var name = this;` that now follows it.
    pub alias: Option<Atom>,
    /// If it moves up: the statement in its list, and the one before which it now stands.
    pub moves: Option<(Listed, Listed)>,
}

/// `Parent.prototype.name.call(this, a)` becomes `super.name(a)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SuperMember {
    /// The expression.
    pub span: Span,
    /// The member's name.
    pub key: PropName,
    /// None unless it is called.
    pub arguments: Option<Arguments>,
}

/// One expression gives way to a copy of another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Substitution {
    /// The one that goes.
    pub span: Span,
    /// The one that is copied.
    pub with: Box<Expr>,
}

/// A statement becomes `Object.setPrototypeOf(child.prototype, parent.prototype);`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PrototypeLink {
    /// The statement.
    pub statement: Span,
    /// The class, as the code names it.
    pub child: Box<Expr>,
    /// Its parent, as the code names it.
    pub parent: Box<Expr>,
}
