//! What the lowerings tell the printer, and each other, about the nodes that they make.

use crate::ast::builders::sequence;
use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{Callee, Expr, Ident, ParenExpr};
use swc_core::ecma::atoms::Atom;

/// The role of a generated node. It is kept as the node's span, in the range of positions that
/// SWC reserves, so any other pass sees a dummy span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// The call that builds a class, which `/** @class */` precedes.
    ClassWrapper,
    /// The function that this call calls.
    ClassBody,
    /// The name of a constructor, whose body is never on one line.
    Constructor,
    /// A declaration such as `var _this = this;` that follows the default parameters.
    LateCapture,
    /// The function that holds a loop's body, and its declaration.
    LoopBody,
    /// A `return` that stands for a jump out of such a function.
    LoopExit,
    /// An array or object with a line for each item.
    MultiLine,
    /// Like `MultiLine`, with a comma after the last item.
    MultiLineWithComma,
    /// A property descriptor: a line for each property, and no comments between them.
    Descriptor,
    /// A declaration of temporaries that lets a body stay on one line.
    Temps,
    /// A block whose statements belong in the list around it.
    Spliced,
    /// The callee or last operand of an expression that takes no comments or line breaks from
    /// the source, though its span says where it came from.
    Adrift,
    /// Like `Adrift`, for a sequence with a line for each operand.
    OnePerLine,
    /// A block or an `if` that is printed on one line.
    OneLine,
    /// The function that fills an enum or a namespace, which is never on one line, and its variable.
    Container,
    /// An array of decorators, each on a line of its own, and the static block that applies them.
    Decorators,
    /// The `A_1 = A;` in such a block, which follows the constructor.
    ClassAlias,
    /// The properties between two spreads, which keep their comments but not their lines.
    BetweenSpreads,
    /// A statement in an async function that names the class of its promise, until that is lowered.
    PromiseClass,
    /// The variables of `export declare let`, which other code sets.
    Declared,
}

const FIRST_POSITION: u32 = u32::MAX - 1000;

impl Hint {
    /// The span that stands for this hint.
    pub const fn span(self) -> Span {
        let position = BytePos(FIRST_POSITION + self as u32);
        Span {
            lo: position,
            hi: position,
        }
    }

    /// Whether `span` stands for this hint.
    #[inline]
    pub fn marks(self, span: Span) -> bool {
        span.lo == self.span().lo
    }
}

/// What erasing the types has taken from a program that still bears on its output.
#[derive(Debug, Default)]
pub struct Erased {
    /// Each `x as T` and its kin becomes a `ParenExpr` with one of these spans.
    pub(super) assertions: FxHashSet<Span>,
    /// Classes that held types, which tsc does not name after their variable, each with the start
    /// of its first member.
    pub(super) typed_classes: FxHashMap<Span, Option<BytePos>>,
    /// The uses of constant enums, which are now literals.
    pub(super) inlined: FxHashSet<Span>,
    /// Top-level names that were imported or declared, and so still count as taken.
    pub(super) values: Vec<Atom>,
    /// Imports that count as used, though the enum members that read them are now literals.
    pub(super) folded_imports: Vec<Atom>,
}

impl Erased {
    /// Whether `paren` only marks where a type assertion stood, and has no parentheses to print.
    pub fn is_assertion(&self, paren: &ParenExpr) -> bool {
        self.assertions.contains(&paren.span)
    }

    /// Whether the literal at `span` stands for a member of a constant enum.
    pub fn is_inlined(&self, span: Span) -> bool {
        self.inlined.contains(&span)
    }

    /// `expr` without the marks of assertions around it.
    pub(super) fn skip<'e>(&self, mut expr: &'e Expr) -> &'e Expr {
        while let Expr::Paren(paren) = expr
            && self.is_assertion(paren)
        {
            expr = &paren.expr;
        }
        expr
    }
}

/// A generated call that replaces the expression at `span`, without its comments and line breaks.
pub(super) fn adrift(mut expr: Expr, span: Span) -> Expr {
    if let Expr::Call(call) = &mut expr
        && let Callee::Expr(callee) = &mut call.callee
    {
        callee.set_span(Hint::Adrift.span());
        call.span = span;
    }
    expr
}

/// `steps…, result`, which replaces the expression at `span`.
pub(super) fn steps_then(
    span: Span,
    mut steps: Vec<Expr>,
    result: &Ident,
    multi_line: bool,
) -> Expr {
    let hint = if multi_line {
        Hint::OnePerLine
    } else {
        Hint::Adrift
    };
    steps.push(Ident::new_no_ctxt(result.sym.clone(), hint.span()).into());
    sequence(steps).with_span(span)
}
