//! Keeps a statement without a semicolon from running on into the next.
//!
//! ```js
//! var seen = []          var seen = []
//! var self = this;   →
//! [1].map(f)             ;[1].map(f)
//! ```

use arrowsmith_transforms::Source;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{ClassMember, Decl, Expr, Ident, ModuleDecl, ModuleItem, Stmt, VarDecl};

use super::parentheses::leftmost;
use super::printer::Printer;

/// A statement or class member, as far as its two ends matter.
pub(crate) trait Ending: Spanned {
    /// Whether it can end in an expression.
    fn is_open_ended(&self) -> bool;

    /// The expression that it starts with.
    fn leading_expression(&self) -> Option<&Expr> {
        None
    }

    fn declaration(&self) -> Option<&VarDecl> {
        None
    }
}

/// Whether most of those among `items` that may end in a semicolon do, or none may.
pub(super) fn end_in_semicolons(items: &[impl Ending], source: Source<'_>) -> bool {
    let texts = items
        .iter()
        .filter(|it| it.is_open_ended())
        .map(|it| source.slice(it.span()));
    let old = texts
        .filter(|it| !it.is_empty() && !it.starts_with("function") && !it.starts_with("async"));
    // A `;` at the start of a line guards that line.
    let is_closed = |text: &str| text.strip_suffix(';').is_some_and(|it| it.trim_end() == it);
    old.map(|it| if is_closed(it) { 1 } else { -1 })
        .sum::<isize>()
        >= 0
}

impl Printer<'_> {
    /// Puts a `;` before `next` if it would now continue `previous`.
    pub fn keep_apart(&mut self, previous: &impl Ending, next: &impl Ending) {
        let (before, after) = (previous.span(), next.span());
        let text = self.source.slice(before);
        let is_converted_declaration = self.edits.former_body(before).is_some();
        if text.ends_with(';') || !previous.is_open_ended() || is_converted_declaration {
            return;
        }
        if self.edits.touch(Span::new(before.lo, after.hi)) && self.can_continue(next) {
            self.insert(after.lo, ";");
        }
    }

    /// Whether a statement needs no semicolon, because its line ends and `next` cannot continue it.
    pub fn ends_by_itself(&self, statement: Span, next: Option<&impl Ending>) -> bool {
        let continues =
            |next| self.can_continue(next) || self.starts_with(Spanned::span_lo(next), &[';']);
        self.lines.end_after_trivia(statement.hi).is_some() && !next.is_some_and(continues)
    }

    fn can_continue(&self, next: &impl Ending) -> bool {
        let text = self.source.text_from(next.span_lo());
        match next.leading_expression().map(leftmost) {
            Some(Expr::Paren(_)) => true,
            Some(Expr::Arrow(arrow)) if self.edits.former_body(arrow.span).is_some() => true,
            Some(Expr::Update(_)) => false,
            _ => text.starts_with(['(', '[', '`', '+', '-', '/', '*', '<']) || is_operator(text),
        }
    }
}

impl Ending for Stmt {
    fn is_open_ended(&self) -> bool {
        match self {
            Stmt::Expr(_) | Stmt::Throw(_) => true,
            Stmt::Return(it) => it.arg.is_some(),
            Stmt::Decl(it) => is_open_ended_declaration(it),
            Stmt::If(it) => it.alt.as_ref().unwrap_or(&it.cons).is_open_ended(),
            Stmt::For(it) => it.body.is_open_ended(),
            Stmt::ForIn(it) => it.body.is_open_ended(),
            Stmt::ForOf(it) => it.body.is_open_ended(),
            Stmt::While(it) => it.body.is_open_ended(),
            Stmt::With(it) => it.body.is_open_ended(),
            Stmt::Labeled(it) => it.body.is_open_ended(),
            _ => false,
        }
    }

    fn leading_expression(&self) -> Option<&Expr> {
        self.as_expr().map(|statement| &*statement.expr)
    }

    fn declaration(&self) -> Option<&VarDecl> {
        self.as_decl()?.as_var().map(|it| &**it)
    }
}

impl Ending for ModuleItem {
    fn is_open_ended(&self) -> bool {
        match self {
            Self::Stmt(statement) => statement.is_open_ended(),
            Self::ModuleDecl(ModuleDecl::ExportDecl(it)) => is_open_ended_declaration(&it.decl),
            Self::ModuleDecl(it) => it.is_export_default_expr() || it.is_ts_export_assignment(),
        }
    }

    fn leading_expression(&self) -> Option<&Expr> {
        self.as_stmt()?.leading_expression()
    }

    fn declaration(&self) -> Option<&VarDecl> {
        self.as_stmt()?.declaration()
    }
}

impl Ending for ClassMember {
    fn is_open_ended(&self) -> bool {
        self.is_class_prop() || self.is_private_prop() || self.is_auto_accessor()
    }
}

fn is_open_ended_declaration(declaration: &Decl) -> bool {
    declaration.is_var() || declaration.is_using() || declaration.is_ts_type_alias()
}

/// A class member may be called `in` or `instanceof`.
fn is_operator(text: &str) -> bool {
    let word = text.split(|it| !Ident::is_valid_continue(it)).next();
    matches!(word, Some("in" | "instanceof"))
}
