//! The walk that gathers the [`TypeHints`]: how aliases are typed, and what the checker narrows.

use std::mem;

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::classes::ClassShape;
use super::signatures::Signatures;
use super::{Declared, TypeHints, is_any};
use crate::ast::queries::{as_member, bare, last_name, object_of, skip_types};
use crate::semantic::{Analysis, BindingId, Facts};

pub(super) struct MemberUse {
    pub span: Span,
    pub body: BytePos,
    /// None for `this`.
    pub object: Option<BindingId>,
    /// None if it may be any member.
    pub name: Option<Atom>,
    pub narrows: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Read,
    Set,
    /// As by `+=`.
    ReadAndSet,
}

pub(super) fn find(analysis: &Analysis<'_>) -> TypeHints {
    let facts = analysis.facts;
    let sites = facts.aliases.of_this.iter();
    let mut finder = Finder {
        facts,
        signatures: Signatures::of(analysis.program),
        hints: TypeHints::default(),
        aliases: sites.filter_map(|it| facts.binding_at(it.name)).collect(),
        class: ClassShape::default(),
        body: Body::default(),
        called_at_once: FxHashSet::default(),
        in_test: false,
        members: Vec::new(),
    };
    analysis.program.visit_with(&mut finder);
    finder.finish()
}

pub(super) struct Finder<'a> {
    pub facts: &'a Facts,
    pub signatures: Signatures,
    pub hints: TypeHints,
    pub aliases: FxHashSet<BindingId>,
    pub class: ClassShape,
    pub body: Body,
    /// Where the functions start that are called where they stand, which count as part of the body.
    pub called_at_once: FxHashSet<BytePos>,
    pub in_test: bool,
    pub members: Vec<MemberUse>,
}

/// The code within which the checker follows the narrowing of a member.
#[derive(Clone, Copy, Default)]
pub(super) struct Body {
    pub start: BytePos,
    pub kind: BodyKind,
}

#[derive(Clone, Copy, Default)]
pub(super) enum BodyKind {
    #[default]
    Function,
    Constructor,
    Initializer,
}

macro_rules! tests {
    ($($method:ident: $node:ty => $test:ident, [$($other:ident),*]);*) => {
        $(fn $method(&mut self, node: &$node) {
            self.test(&node.$test);
            $(node.$other.visit_with(self);)*
        })*
    };
}

impl Visit for Finder<'_> {
    skip_types!(Visit);

    tests!(
        visit_if_stmt: IfStmt => test, [cons, alt];
        visit_cond_expr: CondExpr => test, [cons, alt];
        visit_while_stmt: WhileStmt => test, [body];
        visit_do_while_stmt: DoWhileStmt => test, [body];
        visit_for_stmt: ForStmt => test, [init, update, body];
        visit_for_in_stmt: ForInStmt => right, [left, body];
        visit_switch_stmt: SwitchStmt => discriminant, [cases];
        visit_switch_case: SwitchCase => test, [cons]
    );

    fn visit_class_decl(&mut self, declaration: &ClassDecl) {
        self.class(Some(&declaration.ident), &declaration.class);
    }

    fn visit_class_expr(&mut self, expr: &ClassExpr) {
        self.class(expr.ident.as_ref(), &expr.class);
    }

    fn visit_class_member(&mut self, member: &ClassMember) {
        let kind = match member {
            ClassMember::Constructor(_) => BodyKind::Constructor,
            _ => BodyKind::Initializer,
        };
        self.in_body(member.span_lo(), kind, member);
    }

    fn visit_function(&mut self, function: &Function) {
        for name in function.params.iter().filter_map(|it| it.pat.as_ident()) {
            if self.is_alias(name.span) && name.type_ann.is_some() {
                self.hints.declared.insert(name.span.lo, Declared::Unclear);
            } else if self.is_alias(name.span) {
                self.hints.declared.insert(name.span.lo, Declared::AsThis);
            }
        }
        self.in_body(function.span.lo, BodyKind::Function, function);
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        self.in_body(arrow.span.lo, BodyKind::Function, arrow);
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        let function = &declaration.function;
        let body = function
            .body
            .as_ref()
            .filter(|_| function.return_type.is_none());
        if body.is_some_and(|it| self.signatures.may_never_return(&it.stmts)) {
            self.hints.never_returning.insert(function.span.lo);
        }
        function.visit_with(self);
    }

    fn visit_var_decl(&mut self, declaration: &VarDecl) {
        for declarator in &declaration.decls {
            self.declarator(declarator, declaration.kind);
        }
        declaration.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        match &assignment.left {
            AssignTarget::Simple(SimpleAssignTarget::Member(member)) => {
                let is_plain = assignment.op == op!("=");
                self.member(
                    member,
                    if is_plain {
                        Role::Set
                    } else {
                        Role::ReadAndSet
                    },
                );
            }
            AssignTarget::Simple(SimpleAssignTarget::Ident(name)) => {
                self.note_copy(name.span, &assignment.right);
                self.note_narrowed(name.span);
            }
            other => {
                self.test(other);
                self.destructured(&assignment.right);
            }
        }
        assignment.right.visit_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        self.member(member, Role::Read);
    }

    fn visit_ident(&mut self, name: &Ident) {
        if self.in_test {
            self.note_narrowed(name.span);
        }
    }

    fn visit_unary_expr(&mut self, unary: &UnaryExpr) {
        if unary.op == op!("!") {
            self.note_guarded(&unary.arg);
        }
        self.test(&unary.arg);
    }

    fn visit_bin_expr(&mut self, binary: &BinExpr) {
        match binary.op {
            op!("instanceof") => self.note_guarded(&binary.left),
            op!("in") => self.note_guarded(&binary.right),
            op!("==") | op!("===") | op!("!=") | op!("!==") => {
                if binary.right.is_lit() || binary.right.is_ident_ref_to("undefined") {
                    self.note_guarded(&binary.left);
                }
            }
            operator if operator.may_short_circuit() => {}
            // Arithmetic narrows nothing.
            _ => return self.with_test(false, |it| binary.visit_children_with(it)),
        }
        self.with_test(true, |it| binary.visit_children_with(it));
    }

    fn visit_opt_chain_expr(&mut self, chain: &OptChainExpr) {
        self.test(&chain.base);
    }

    /// Any call that is a statement may be an assertion.
    fn visit_expr_stmt(&mut self, statement: &ExprStmt) {
        let Expr::Call(call) = &*statement.expr else {
            return statement.expr.visit_with(self);
        };
        let callee = call.callee.as_expr().and_then(|it| as_member(it));
        self.call(
            call,
            !callee.is_some_and(|it| it.obj.is_ident_ref_to("console")),
        );
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        self.call(call, false);
    }

    fn visit_jsx_object(&mut self, object: &JSXObject) {
        if let JSXObject::Ident(name) = object {
            self.hints.jsx_tags.insert(name.span.lo);
        }
        object.visit_children_with(self);
    }
}

impl Finder<'_> {
    fn class(&mut self, name: Option<&Ident>, class: &Class) {
        let outer = mem::replace(&mut self.class, ClassShape::of(name, class));
        class.visit_with(self);
        self.class = outer;
    }

    fn in_body(&mut self, start: BytePos, kind: BodyKind, node: &impl VisitWith<Self>) {
        let outer = self.body;
        if !self.called_at_once.contains(&start) {
            self.body = Body { start, kind };
        }
        self.with_test(false, |it| node.visit_children_with(it));
        self.body = outer;
    }

    fn test(&mut self, node: &impl VisitWith<Self>) {
        self.with_test(true, |it| node.visit_with(it));
    }

    pub(super) fn with_test(&mut self, in_test: bool, walk: impl FnOnce(&mut Self)) {
        let outer = mem::replace(&mut self.in_test, in_test);
        walk(self);
        self.in_test = outer;
    }

    fn call(&mut self, call: &CallExpr, may_assert: bool) {
        let Callee::Expr(callee) = &call.callee else {
            return call.args.visit_with(self);
        };
        let function = bare(
            object_of(callee, "call")
                .or(object_of(callee, "apply"))
                .unwrap_or(callee),
        );
        if function.is_fn_expr() || function.is_arrow() {
            self.called_at_once.insert(function.span_lo());
        }
        let is_guard = last_name(callee).is_some_and(|it| self.signatures.may_be_guard(it));
        if is_guard {
            call.args.iter().for_each(|it| self.note_guarded(&it.expr));
            as_member(callee).inspect(|it| self.note_guarded(&it.obj));
        }
        self.with_test(is_guard, |it| callee.visit_with(it));
        let is_test = self.in_test || is_guard;
        for argument in &call.args {
            self.with_test(is_test || may_assert, |it| argument.visit_with(it));
        }
    }

    fn declarator(&mut self, declarator: &VarDeclarator, kind: VarDeclKind) {
        let value = declarator.init.as_deref();
        let Pat::Ident(name) = &declarator.name else {
            return value.into_iter().for_each(|it| self.destructured(it));
        };
        value.inspect(|it| self.note_copy(name.span, it));
        if value.is_none() || self.is_alias(name.span) {
            let declared = self.declared(name, value);
            self.hints.declared.insert(declarator.span.lo, declared);
        } else if kind == VarDeclKind::Let || name.type_ann.is_some() {
            // Its first value narrows it, if its type is a union.
            self.note_narrowed(name.span);
        }
    }

    /// What `name: T = this`, or `name = this as T`, says. Without a value, `this` comes later.
    fn declared(&self, name: &BindingIdent, value: Option<&Expr>) -> Declared {
        let (cast, inner) = match value.map(Expr::unwrap_parens) {
            Some(Expr::TsAs(it)) => (Some(&it.type_ann), Some(it.expr.unwrap_parens())),
            Some(Expr::TsTypeAssertion(it)) => (Some(&it.type_ann), Some(it.expr.unwrap_parens())),
            other => (None, other),
        };
        let annotation = name.type_ann.as_ref().map(|it| &it.type_ann);
        let is_one_step = match inner {
            Some(it) => (it.is_this() || it.is_ident()) && (annotation.is_none() || cast.is_none()),
            None => annotation.is_some(),
        };
        match annotation.or(cast) {
            Some(it) if is_any(it) => Declared::AsOther(it.clone()),
            _ if !is_one_step => Declared::Unclear,
            None => Declared::AsThis,
            Some(it) if it.is_ts_this_type() => Declared::AsThis,
            Some(it) if self.class.is_named_by(it) => Declared::AsClass,
            // Setting a variable narrows a union, but a cast does not.
            Some(it) if cast.is_none() && self.may_be_union(it) => Declared::Unclear,
            Some(it) => Declared::AsOther(it.clone()),
        }
    }

    fn may_be_union(&self, ts_type: &TsType) -> bool {
        match ts_type {
            TsType::TsTypeRef(it) => (it.type_name.as_ident())
                .is_some_and(|name| self.signatures.type_aliases.contains(&name.sym)),
            other => !other.is_ts_type_lit() && !other.is_ts_keyword_type(),
        }
    }

    fn note_copy(&mut self, name: Span, value: &Expr) {
        if self.is_alias(bare(value).span()) && bare(value).is_ident() {
            self.aliases.extend(self.facts.binding_at(name));
        }
    }

    fn note_guarded(&mut self, expr: &Expr) {
        match expr.unwrap_parens() {
            Expr::This(this) => self.hints.guarded_this.push(this.span),
            other => {
                if let Some(variable) = self.variable(other) {
                    self.hints.guarded.entry(variable).or_insert(other.span());
                }
            }
        }
    }

    fn note_narrowed(&mut self, name: Span) {
        if let Some(variable) = self
            .facts
            .binding_at(name)
            .filter(|it| !self.aliases.contains(it))
        {
            self.hints.narrowed.entry(variable).or_insert(name);
        }
    }

    pub(super) fn variable(&self, expr: &Expr) -> Option<BindingId> {
        self.facts.binding_at(expr.as_ident()?.span)
    }

    pub(super) fn is_alias(&self, name: Span) -> bool {
        (self.facts.binding_at(name)).is_some_and(|it| self.aliases.contains(&it))
    }
}
