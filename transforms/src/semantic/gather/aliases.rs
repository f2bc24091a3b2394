//! Notes the places at which a variable may become an alias of `this`.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{
    AssignExpr, CallExpr, Expr, Function, IfStmt, Stmt, VarDeclKind, VarDeclarator, op,
};
use swc_core::ecma::visit::VisitWith;

use super::{Gatherer, List};
use crate::ast::queries::bare;
use crate::semantic::aliases::{AliasForm, AliasSite, Wrapper};
use crate::semantic::facts::{FunctionId, Initialization};

/// Under another name, such as `root`, a wrapper's parameter says what the object is.
const ALIAS_NAMES: [&str; 5] = ["me", "self", "that", "this", "vm"];

impl Gatherer {
    pub(super) fn note_alias_declarator(
        &mut self,
        declarator: &VarDeclarator,
        kind: VarDeclKind,
        list: Option<List>,
    ) {
        let Some(name) = declarator.name.as_ident() else {
            return;
        };
        let site = AliasSite {
            span: declarator.span,
            name: name.id.span,
            function: self.function,
            form: AliasForm::Declarator(kind, self.initialization(declarator.span, list)),
        };
        match &declarator.init {
            Some(value) => self.note_alias(site, value),
            None => _ = self.facts.aliases.empty.insert(site.name.lo, site),
        }
    }

    /// `list` holds the assignment, if that is a whole statement.
    pub(super) fn note_alias_assignment(&mut self, assignment: &AssignExpr, list: Option<List>) {
        if let (op!("="), Some(name)) = (assignment.op, assignment.left.as_ident()) {
            let site = AliasSite {
                span: assignment.span,
                name: name.id.span,
                function: self.function,
                form: AliasForm::Assignment(self.initialization(assignment.span, list)),
            };
            self.note_alias(site, &assignment.right);
        }
    }

    /// The callee has been walked.
    pub(super) fn note_wrapper(&mut self, call: &CallExpr) -> Option<()> {
        let [argument] = &call.args[..] else {
            return None;
        };
        let callee = call.callee.as_expr()?.unwrap_parens().as_fn_expr()?;
        let [parameter] = &callee.function.params[..] else {
            return None;
        };
        let name = parameter.pat.as_ident()?;
        let returned = returned_function(&callee.function);
        let stem = name.sym.trim_start_matches(['_', '$']);
        let is_named_as_alias = ALIAS_NAMES.contains(&stem.trim_end_matches(char::is_numeric));
        // At the top of a file, `this` is the global object or the exports.
        let is_in_function = self.facts[self.function].owner != FunctionId::default();
        let is_alias = match returned {
            Some(_) => is_named_as_alias || is_in_function,
            None => is_named_as_alias && is_in_function,
        };
        if is_alias && argument.spread.is_none() {
            let wrapper = Wrapper {
                call: call.span,
                function: self.facts.function_at(callee.function.span)?,
                returned: returned.and_then(|it| self.facts.function_at(it)),
            };
            let site = AliasSite {
                span: parameter.span,
                name: name.id.span,
                function: self.function,
                form: AliasForm::Parameter(wrapper),
            };
            self.note_alias(site, &argument.expr);
        }
        Some(())
    }

    /// Walks an `if` that stands in `block`, and notes its branches if both may set an alias.
    pub(super) fn branches(&mut self, statement: &IfStmt, block: Span) {
        let count = |it: &Self| it.facts.aliases.of_this.len();
        statement.test.visit_with(self);
        let before = count(self);
        statement.cons.visit_with(self);
        let between = count(self);
        let Some(alternative) = &statement.alt else {
            return;
        };
        match &**alternative {
            Stmt::If(next) => self.branches(next, next.span),
            other => other.visit_with(self),
        }
        if before < between && between < count(self) {
            let after = Initialization {
                function: self.function,
                block,
                end: statement.span.hi,
            };
            let [first, second] = [&statement.cons, alternative].map(|it| contents(it));
            (self.facts.branches).extend([(first, (second, after)), (second, (first, after))]);
        }
    }

    fn note_alias(&mut self, site: AliasSite, value: &Expr) {
        match bare(value) {
            Expr::This(_) => self.facts.aliases.of_this.push(site),
            Expr::Ident(name) => _ = self.facts.aliases.copies.insert(name.span.lo, site),
            _ => {}
        }
    }

    fn initialization(&self, code: Span, list: Option<List>) -> Option<Initialization> {
        let list = list.filter(|it| !it.string_follows)?;
        Some(Initialization {
            function: self.function,
            block: list.span,
            end: code.hi,
        })
    }
}

/// The `f` of a plain function whose body is `return f`, if `f` is a function literal.
fn returned_function(function: &Function) -> Option<Span> {
    let [Stmt::Return(only)] = &function.body.as_ref()?.stmts[..] else {
        return None;
    };
    let value = only.arg.as_ref()?.unwrap_parens().as_fn_expr()?;
    let is_plain =
        !function.is_async && function.return_type.is_none() && function.type_params.is_none();
    is_plain.then_some(value.function.span)
}

/// The statements of a branch, without its braces.
fn contents(branch: &Stmt) -> Span {
    let statements = branch.as_block().map_or(&[][..], |it| &it.stmts);
    match (statements.first(), statements.last()) {
        (Some(first), Some(last)) => first.span().to(last.span()),
        _ => branch.span(),
    }
}
