//! Notes each function, and what it owns.

use std::mem;

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{
    ArrowExpr, ArrowFunctionBody, Constructor, Expr, ExprOrSpread, FnExpr, Function, Ident, Stmt,
    TsKeywordTypeKind, TsType, op,
};
use swc_core::ecma::visit::VisitWith;

use super::Gatherer;
use super::injection::service_parameter;
use crate::ast::queries::{bare, is_super_call};
use crate::reason::{Obstacle, Reason};
use crate::semantic::facts::{FunctionFacts, FunctionId, FunctionKind};
use crate::semantic::scopes::ScopeKind;

impl Gatherer {
    pub(super) fn function_expression(&mut self, expr: &FnExpr) {
        let Some(name) = &expr.ident else {
            self.function(&expr.function, FunctionKind::Expression, None);
            return;
        };
        self.in_scope(ScopeKind::Block, |it| {
            it.declare(name, it.scopes.current);
            it.function(&expr.function, FunctionKind::Expression, Some(name));
        });
    }

    pub(super) fn function(
        &mut self,
        function: &Function,
        kind: FunctionKind,
        name: Option<&Ident>,
    ) -> FunctionId {
        function.decorators.visit_with(self);
        self.in_callable(function.span, kind, |it| {
            it.declaring_here(|it| function.params.visit_with(it));
            function.this_param.visit_with(it);
            function.type_params.visit_with(it);
            function.return_type.visit_with(it);
            it.current().repeated_parameter = it.scopes.repeated_name();
            it.current().unfit_signature =
                unfit_signature(function, kind).or_else(|| service_parameter(function));
            it.current().has_parameters = !function.params.is_empty();
            it.current().is_async = function.is_async;
            it.current().is_generator = function.is_generator;
            it.current().return_type = (function.return_type.as_ref().zip(function.body.as_ref()))
                .map(|(result, body)| result.span.with_hi(body.span.lo));
            it.current().name = name.map(|name| name.span);
            it.body(function.body.as_ref().map_or(&[], |body| &body.stmts));
        })
    }

    pub(super) fn arrow(&mut self, arrow: &ArrowExpr) {
        self.in_callable(arrow.span, FunctionKind::Arrow, |it| {
            it.declaring_here(|it| arrow.params.visit_with(it));
            arrow.type_params.visit_with(it);
            arrow.return_type.visit_with(it);
            match &*arrow.body {
                ArrowFunctionBody::FunctionBody(body) => it.body(&body.stmts),
                ArrowFunctionBody::Expr(value) => value.visit_with(it),
            }
        });
    }

    pub(super) fn constructor(&mut self, constructor: &Constructor, is_derived: bool) {
        let body = constructor.body.as_ref().map_or(&[][..], |it| &it.stmts);
        self.in_callable(constructor.span, FunctionKind::Method, |it| {
            if is_derived {
                let call = body.iter().find(|statement| is_super_call(statement));
                it.current().this_exists_from = call.map_or(BytePos(u32::MAX), Spanned::span_hi);
            }
            it.declaring_here(|it| constructor.params.visit_with(it));
            it.body(body);
        });
    }

    /// For code with a `this` and variables of its own, such as a field's value or a namespace.
    pub(super) fn in_initializer(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        self.in_function(span, FunctionKind::Method, |it| {
            it.in_scope(ScopeKind::Body, walk)
        });
    }

    /// Marks the function literals among `arguments`, which have been walked.
    pub(super) fn note_arguments(&mut self, arguments: &[ExprOrSpread]) {
        for argument in arguments.iter().filter(|it| it.spread.is_none()) {
            self.note_argument(&argument.expr);
        }
    }

    fn note_argument(&mut self, argument: &Expr) {
        match bare(argument) {
            Expr::Fn(it) => {
                if let Some(function) = self.walked(it.function.span) {
                    function.is_argument = true;
                }
            }
            Expr::Cond(it) => {
                self.note_argument(&it.cons);
                self.note_argument(&it.alt);
            }
            Expr::Bin(it) if matches!(it.op, op!("||") | op!("??") | op!("&&")) => {
                self.note_argument(&it.right);
            }
            _ => {}
        }
    }

    pub(super) fn walked(&mut self, function: Span) -> Option<&mut FunctionFacts> {
        let id = self.facts.function_at(function)?;
        Some(&mut self.facts[id])
    }

    /// The function that `this` and `arguments` belong to here: the nearest that is no arrow.
    pub(super) fn owner(&mut self) -> &mut FunctionFacts {
        let owner = self.current().owner;
        &mut self.facts[owner]
    }

    pub(super) fn note_this(&mut self, span: Span) {
        let owner = self.owner();
        let cause = if span.is_dummy() { owner.span } else { span };
        owner.this.get_or_insert(cause);
    }

    fn current(&mut self) -> &mut FunctionFacts {
        &mut self.facts[self.function]
    }

    fn body(&mut self, statements: &[Stmt]) {
        if let (Some(first), Some(last)) = (statements.first(), statements.last()) {
            self.current().body = first.span().to(last.span());
        }
        self.in_scope(ScopeKind::Body, |it| statements.visit_with(it));
    }

    fn in_callable(
        &mut self,
        span: Span,
        kind: FunctionKind,
        walk: impl FnOnce(&mut Self),
    ) -> FunctionId {
        self.has_dummy_span |= span.is_dummy();
        let id = self.in_function(span, kind, walk);
        self.facts.function_starts.insert(span.lo, id);
        id
    }

    fn in_function(
        &mut self,
        span: Span,
        kind: FunctionKind,
        walk: impl FnOnce(&mut Self),
    ) -> FunctionId {
        let id = FunctionId(self.facts.functions.len() as u32);
        let owner = match kind {
            FunctionKind::Arrow => self.current().owner,
            _ => id,
        };
        let parent = mem::replace(&mut self.function, id);
        self.facts.functions.push(FunctionFacts {
            span,
            kind,
            parent,
            owner,
            ..FunctionFacts::default()
        });
        let was_exporting = mem::take(&mut self.is_exporting);
        self.in_scope(ScopeKind::Parameters, walk);
        self.is_exporting = was_exporting;
        self.function = parent;
        id
    }
}

fn unfit_signature(function: &Function, kind: FunctionKind) -> Option<Obstacle> {
    if function.is_generator {
        return Some(Reason::Generator.at(function.span));
    }
    if let Some(parameter) = &function.this_param {
        return Some(Reason::ThisParameter.at(parameter.span));
    }
    // A call of an `asserts` or `never` function narrows types, but not through an untyped `const`.
    let result = function.return_type.as_ref()?;
    let narrows = match &*result.type_ann {
        TsType::TsTypePredicate(predicate) => predicate.asserts,
        TsType::TsKeywordType(keyword) => keyword.kind == TsKeywordTypeKind::TsNeverKeyword,
        _ => false,
    };
    (narrows && kind == FunctionKind::Declaration).then(|| Reason::TypeWouldChange.at(result.span))
}
