//! Erases types. Parameter properties and standard decorators stay.
//!
//! ```ts
//! function f<T>(this: Window, a?: T): T { return a! as T; }  // before
//! function f(a) { return a; }                                // after
//! ```
//!
//! SWC's stripper would lose the extent of each assertion, which decides comments, line breaks and
//! temporaries in tsc's output.

use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::compile::context::Context;

use super::{aliases, holds_values, imports};
use crate::ast::builders::parens;
use crate::ast::queries::{is_ambient, is_repeatable};
use crate::compile::hints::Erased;
use crate::compile::names::Names;

/// `jsx_names` are the imports that JSX uses without naming them.
pub(crate) fn erase(program: &mut Program, context: &mut Context, jsx_names: &[Atom]) {
    let before = program.as_module().map(imports::Declarations::record);
    program.visit_mut_with(&mut Eraser {
        erased: &mut context.erased,
        names: &mut context.names,
        keeps_empty_fields: context.options.define_class_fields,
        types_seen: 0,
    });
    if let Some(before) = before {
        context.erased.values = before.remove_unused(program, context, jsx_names);
    }
    if let Program::Module(module) = program {
        aliases::lower(module);
    }
}

struct Eraser<'a> {
    erased: &'a mut Erased,
    names: &'a mut Names,
    keeps_empty_fields: bool,
    /// Grows with each type that is met.
    types_seen: usize,
}

impl Eraser<'_> {
    /// The operand of an assertion, in a node that has the assertion's span.
    fn marker(&mut self, span: Span, expr: &mut Box<Expr>) -> ParenExpr {
        self.types_seen += 1;
        self.erased.assertions.insert(span);
        let expr = expr.take();
        ParenExpr { span, expr }
    }

    /// Visits a pattern whose parent has the span of its type, so that a name can have its own.
    fn binding(&mut self, pattern: &mut Pat) {
        let is_typed = pattern
            .as_ident()
            .is_some_and(|name| name.type_ann.is_some());
        pattern.visit_mut_with(self);
        if is_typed && let Pat::Ident(name) = pattern {
            name.id.span.hi = name.id.span.lo + BytePos(name.id.sym.len() as u32);
        }
    }

    fn keeps_member(&self, member: &ClassMember) -> bool {
        match member {
            ClassMember::Constructor(constructor) => constructor.body.is_some(),
            ClassMember::Method(method) => method.function.body.is_some(),
            ClassMember::PrivateMethod(method) => method.function.body.is_some(),
            ClassMember::AutoAccessor(accessor) => !accessor.is_abstract,
            ClassMember::TsIndexSignature(_) => false,
            ClassMember::ClassProp(field) if !field.decorators.is_empty() => true,
            ClassMember::ClassProp(field) if field.declare || field.is_abstract => false,
            ClassMember::ClassProp(field) => {
                let key_runs_code = field
                    .key
                    .as_computed()
                    .is_some_and(|key| !is_repeatable(&key.expr));
                field.value.is_some() || self.keeps_empty_fields || key_runs_code
            }
            _ => true,
        }
    }

    /// Whether an arrow's body would be taken for a block without the erased parentheses.
    fn starts_with_object(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Object(_) => true,
            Expr::Paren(paren) => {
                self.erased.is_assertion(paren) && self.starts_with_object(&paren.expr)
            }
            Expr::Member(member) => self.starts_with_object(&member.obj),
            Expr::Call(call) => call
                .callee
                .as_expr()
                .is_some_and(|callee| self.starts_with_object(callee)),
            _ => false,
        }
    }
}

/// Makes each listed method visit a node's children, then reset the named fields.
macro_rules! clear_fields {
    ($($method:ident($node:ty): $($field:ident),+;)+) => {$(
        fn $method(&mut self, node: &mut $node) {
            node.visit_mut_children_with(self);
            $(node.$field = Default::default();)+
        }
    )+};
}

impl VisitMut for Eraser<'_> {
    clear_fields! {
        visit_mut_function(Function): this_param, type_params, return_type;
        visit_mut_array_pat(ArrayPat): optional, type_ann;
        visit_mut_object_pat(ObjectPat): optional, type_ann;
        visit_mut_rest_pat(RestPat): type_ann;
        visit_mut_call_expr(CallExpr): type_args;
        visit_mut_new_expr(NewExpr): type_args;
        visit_mut_opt_call(OptCall): type_args;
        visit_mut_tagged_tpl(TaggedTpl): type_params;
        visit_mut_jsx_opening_element(JSXOpeningElement): type_args;
        visit_mut_ts_param_prop(TsParamProp): accessibility, is_override, readonly;
        visit_mut_constructor(Constructor): accessibility;
        visit_mut_class_method(ClassMethod): accessibility, is_optional, is_override;
        visit_mut_private_method(PrivateMethod): accessibility, is_optional, is_override;
        visit_mut_class_prop(ClassProp): type_ann, accessibility, is_optional, is_override, readonly, definite;
        visit_mut_private_prop(PrivateProp): type_ann, accessibility, is_optional, is_override, readonly, definite;
        visit_mut_auto_accessor(AutoAccessor): type_ann, accessibility, is_override, definite;
    }

    // The types are walked only for their names, which generated names avoid as tsc's do.
    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        self.names.pool.note(&ident.sym);
        ident.optional = false;
    }

    fn visit_mut_ts_type(&mut self, node: &mut TsType) {
        self.types_seen += 1;
        node.visit_mut_children_with(self);
    }

    fn visit_mut_ts_type_param(&mut self, node: &mut TsTypeParam) {
        self.types_seen += 1;
        node.visit_mut_children_with(self);
    }

    fn visit_mut_accessibility(&mut self, _: &mut Accessibility) {
        self.types_seen += 1;
    }

    fn visit_mut_binding_ident(&mut self, binding: &mut BindingIdent) {
        binding.visit_mut_children_with(self);
        if let Some(annotation) = binding.type_ann.take() {
            binding.id.span.hi = annotation.span.hi;
        }
    }

    fn visit_mut_var_declarator(&mut self, variable: &mut VarDeclarator) {
        self.binding(&mut variable.name);
        variable.init.visit_mut_with(self);
        variable.definite = false;
    }

    fn visit_mut_param(&mut self, param: &mut Param) {
        param.decorators.visit_mut_with(self);
        self.binding(&mut param.pat);
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        arrow.visit_mut_children_with(self);
        arrow.type_params = None;
        arrow.return_type = None;
        if let ArrowFunctionBody::Expr(body) = &mut *arrow.body
            && self.starts_with_object(body)
        {
            let (span, expr) = (body.span(), body.take());
            self.erased.assertions.remove(&span);
            **body = match *expr {
                Expr::Paren(paren) => paren.into(),
                _ => parens(span, expr),
            };
        }
    }

    fn visit_mut_class(&mut self, class: &mut Class) {
        let (types, members) = (self.types_seen, class.body.len());
        let first_member = class.body.first().map(Spanned::span_lo);
        class.body.retain_mut(|member| {
            let keep = self.keeps_member(member);
            if !keep {
                member.visit_mut_with(self);
            }
            keep
        });
        class.visit_mut_children_with(self);
        if types != self.types_seen || members != class.body.len() || !class.implements.is_empty() {
            self.erased.typed_classes.insert(class.span, first_member);
        }
        class.is_abstract = false;
        class.type_params = None;
        class.super_type_params = None;
        class.implements.clear();
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        if let Expr::Paren(paren) = expr {
            return self.visit_mut_paren_expr(paren);
        }
        expr.visit_mut_children_with(self);
        *expr = match expr {
            // `a?.b!.c` is one chain.
            Expr::TsNonNull(TsNonNullExpr { span, expr }) if expr.is_opt_chain() => {
                expr.take().with_span(*span)
            }
            Expr::TsAs(TsAsExpr { span, expr, .. })
            | Expr::TsSatisfies(TsSatisfiesExpr { span, expr, .. })
            | Expr::TsTypeAssertion(TsTypeAssertion { span, expr, .. })
            | Expr::TsConstAssertion(TsConstAssertion { span, expr })
            | Expr::TsInstantiation(TsInstantiation { span, expr, .. })
            | Expr::TsNonNull(TsNonNullExpr { span, expr }) => self.marker(*span, expr).into(),
            _ => return,
        };
    }

    fn visit_mut_paren_expr(&mut self, paren: &mut ParenExpr) {
        let holds_assertion = matches!(
            paren.expr.unwrap_parens(),
            Expr::TsAs(_)
                | Expr::TsSatisfies(_)
                | Expr::TsTypeAssertion(_)
                | Expr::TsConstAssertion(_)
        );
        if holds_assertion {
            self.erased.assertions.insert(paren.span);
        }
        paren.expr.visit_mut_with(self);
    }

    fn visit_mut_simple_assign_target(&mut self, target: &mut SimpleAssignTarget) {
        target.visit_mut_children_with(self);
        if let SimpleAssignTarget::TsAs(TsAsExpr { span, expr, .. })
        | SimpleAssignTarget::TsSatisfies(TsSatisfiesExpr { span, expr, .. })
        | SimpleAssignTarget::TsTypeAssertion(TsTypeAssertion { span, expr, .. })
        | SimpleAssignTarget::TsInstantiation(TsInstantiation { span, expr, .. })
        | SimpleAssignTarget::TsNonNull(TsNonNullExpr { span, expr }) = target
        {
            *target = SimpleAssignTarget::Paren(self.marker(*span, expr));
        }
    }

    fn visit_mut_stmt(&mut self, stmt: &mut Stmt) {
        let is_type = stmt.as_decl().is_some_and(is_type_only);
        stmt.visit_mut_children_with(self);
        if is_type {
            *stmt = EmptyStmt { span: DUMMY_SP }.into();
        }
    }

    fn visit_mut_stmts(&mut self, stmts: &mut Vec<Stmt>) {
        stmts.retain_mut(|stmt| {
            let is_type = stmt.as_decl().is_some_and(is_type_only);
            stmt.visit_mut_with(self);
            !is_type
        });
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        items.retain_mut(|item| {
            let is_type = is_type_item(item);
            item.visit_mut_with(self);
            !is_type
        });
    }
}

fn is_type_item(item: &ModuleItem) -> bool {
    match item {
        ModuleItem::Stmt(stmt) => stmt.as_decl().is_some_and(is_type_only),
        ModuleItem::ModuleDecl(decl) => match decl {
            ModuleDecl::ExportDecl(export) => is_type_only(&export.decl),
            ModuleDecl::ExportDefaultDecl(export) => match &export.decl {
                DefaultDecl::Fn(overload) => overload.function.body.is_none(),
                DefaultDecl::TsInterfaceDecl(_) => true,
                DefaultDecl::Class(_) => false,
            },
            ModuleDecl::Import(import) => import.type_only,
            ModuleDecl::ExportNamed(export) => export.type_only,
            ModuleDecl::ExportAll(export) => export.type_only,
            ModuleDecl::TsImportEquals(import) => import.is_type_only,
            ModuleDecl::TsNamespaceExport(_) => true,
            _ => false,
        },
    }
}

fn is_type_only(decl: &Decl) -> bool {
    is_ambient(decl) || decl.as_ts_module().is_some_and(|it| !holds_values(it))
}
