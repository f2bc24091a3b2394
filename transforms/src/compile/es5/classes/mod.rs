//! Classes, and what only they and methods can hold: `super` and `new.target`.
//!
//! ```js
//! class B extends A { x = 1; m() { super.m(); } }
//! // becomes
//! var B = /** @class */ (function (_super) {
//!     __extends(B, _super);
//!     function B() {
//!         var _this = _super.apply(this, __spreadArray([], __read(arguments), false)) || this;
//!         _this.x = 1;
//!         return _this;
//!     }
//!     B.prototype.m = function () { _super.prototype.m.call(this); };
//!     return B;
//! }(A));
//! ```
//!
//! This file is the walk. It keeps track of whose `this` is in force.

mod built_ins;
mod constructor;
mod members;
mod new_target;
mod owner;
mod super_access;
mod wrapper;

use std::mem;

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};

use crate::ast::builders::{ident, take_arrow_body};
use crate::ast::declarations::loop_body;
use crate::ast::queries::{after_directives, key_name, property_name};
use crate::compile::context::Context;
use crate::compile::hints::Hint;
use crate::compile::prologue::{declare_file_temps, declare_temps, spliced};
use owner::{Owner, This};

/// Returns the names that classes extend and that are built-ins, unless the file declares them.
pub(super) fn lower(program: &mut Program, context: &mut Context) -> Vec<(Span, Atom)> {
    let mut classes = Classes {
        context,
        owner: Owner::default(),
        in_loop: false,
        built_ins: Vec::new(),
    };
    program.visit_mut_with(&mut classes);
    declare_file_temps(program, mem::take(&mut classes.context.temps), false);
    classes.built_ins
}

struct Classes<'a, 'b> {
    context: &'a mut Context<'b>,
    owner: Owner,
    in_loop: bool,
    built_ins: Vec<(Span, Atom)>,
}

impl VisitMut for Classes<'_, '_> {
    noop_visit_mut_type!();

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Ident(_) => {}
            Expr::This(this) => *expr = self.this(this.span),
            Expr::MetaProp(meta) if meta.kind == MetaPropKind::NewTarget => {
                *expr = self.new_target(meta.span)
            }
            Expr::Class(class) => *expr = self.class_expression(class.take(), None),
            Expr::Object(_) => self.object(expr),
            _ => {
                if !self.lower_super(expr) {
                    expr.visit_mut_children_with(self);
                }
            }
        }
    }

    fn visit_mut_simple_assign_target(&mut self, target: &mut SimpleAssignTarget) {
        match target {
            SimpleAssignTarget::SuperProp(access) => *target = self.super_property(access).into(),
            _ => target.visit_mut_children_with(self),
        }
    }

    /// `<this />`
    fn visit_mut_jsx_element_name(&mut self, tag: &mut JSXElementName) {
        match tag {
            JSXElementName::Ident(name) => self.this_in_tag(name),
            _ => tag.visit_mut_children_with(self),
        }
    }

    /// `<this.Row />`
    fn visit_mut_jsx_object(&mut self, object: &mut JSXObject) {
        match object {
            JSXObject::Ident(name) => self.this_in_tag(name),
            _ => object.visit_mut_children_with(self),
        }
    }

    fn visit_mut_var_declarator(&mut self, variable: &mut VarDeclarator) {
        variable.name.visit_mut_with(self);
        if let Some(value) = &mut variable.init {
            self.named_value(value, variable.name.as_ident().map(|name| &*name.sym));
        }
    }

    fn visit_mut_assign_pat(&mut self, default: &mut AssignPat) {
        default.left.visit_mut_with(self);
        self.named_value(
            &mut default.right,
            default.left.as_ident().map(|name| &*name.sym),
        );
    }

    fn visit_mut_assign_expr(&mut self, assign: &mut AssignExpr) {
        assign.left.visit_mut_with(self);
        let name = match &assign.left {
            AssignTarget::Simple(SimpleAssignTarget::Ident(name)) => Some(&*name.sym),
            AssignTarget::Simple(SimpleAssignTarget::Member(member)) if member.prop.is_ident() => {
                property_name(member)
            }
            _ => None,
        };
        self.named_value(&mut assign.right, name);
    }

    fn visit_mut_key_value_prop(&mut self, pair: &mut KeyValueProp) {
        pair.key.visit_mut_with(self);
        self.named_value(
            &mut pair.value,
            key_name(&pair.key).filter(|_| pair.key.is_ident()),
        );
    }

    fn visit_mut_stmt(&mut self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Decl(Decl::Class(decl)) => {
                *stmt = match self.class_declaration(
                    decl.class.span,
                    decl.ident.take(),
                    *decl.class.take(),
                ) {
                    (declaration, None) => declaration,
                    (declaration, Some(set_keys)) => spliced(vec![declaration, set_keys]),
                };
            }
            _ => {
                let outer = self.in_loop;
                self.in_loop |= loop_body(stmt).is_some();
                stmt.visit_mut_children_with(self);
                self.in_loop = outer;
            }
        }
    }

    fn visit_mut_return_stmt(&mut self, stmt: &mut ReturnStmt) {
        match &mut stmt.arg {
            Some(value) => value.visit_mut_with(self),
            None if self.owner.this == This::FromSuper && !self.owner.in_arrow => {
                stmt.arg = Some(Box::new(self.this(DUMMY_SP)))
            }
            None => {}
        }
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        for mut item in mem::replace(items, Vec::with_capacity(items.len() + 1)) {
            match self.exported_class(&mut item) {
                Some(both) => items.extend(both),
                None => {
                    item.visit_mut_with(self);
                    items.push(item);
                }
            }
        }
    }

    fn visit_mut_fn_decl(&mut self, decl: &mut FnDecl) {
        let name = Some(decl.ident.clone());
        self.function(&mut decl.function, Owner::default(), Some(&mut { name }));
    }

    /// Only another pass can have put `super` in here, by moving the code of an async method.
    fn visit_mut_fn_expr(&mut self, expr: &mut FnExpr) {
        let owner = Owner::new(This::Plain, mem::take(&mut self.owner.home));
        let owner = self.function(&mut expr.function, owner, Some(&mut expr.ident));
        self.owner.home = owner.home;
        self.owner.uses_super |= owner.uses_super;
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        let was_in_arrow = mem::replace(&mut self.owner.in_arrow, true);
        arrow.params.visit_mut_with(self);
        let temps = self.with_own_temps(|classes| arrow.body.visit_mut_with(classes));
        self.owner.in_arrow = was_in_arrow;
        if !temps.is_empty() {
            let mut body = take_arrow_body(arrow);
            declare_at_top(&mut body.stmts, temps);
            *arrow.body = body.into();
        }
    }
}

impl Classes<'_, '_> {
    /// Visits a value that takes `name` if it is a class without one.
    fn named_value(&mut self, value: &mut Expr, name: Option<&str>) {
        match value {
            Expr::Class(class) => {
                *value = self.class_expression(class.take(), name.map(Atom::from))
            }
            _ => value.visit_mut_with(self),
        }
    }

    /// Visits a function, or a method if it has no `name` to set. Returns what it used.
    fn function(
        &mut self,
        function: &mut Function,
        owner: Owner,
        name: Option<&mut Option<Ident>>,
    ) -> Owner {
        let outer = mem::replace(&mut self.owner, owner);
        function.params.visit_mut_with(self);
        let temps = self.with_own_temps(|classes| function.body.visit_mut_with(classes));
        let owner = mem::replace(&mut self.owner, outer);
        if let Some(FunctionBody { stmts, .. }) = &mut function.body {
            declare_at_top(stmts, temps);
            if owner.uses_new_target {
                stmts.insert(
                    after_directives(stmts),
                    self.declare_new_target_of_function(name),
                );
            }
        }
        owner
    }

    fn with_own_temps(&mut self, visit: impl FnOnce(&mut Self)) -> Vec<Ident> {
        let outer = mem::take(&mut self.context.temps);
        let was_in_loop = mem::take(&mut self.in_loop);
        visit(self);
        self.in_loop = was_in_loop;
        mem::replace(&mut self.context.temps, outer)
    }

    /// `_this`, `_super` or `_newTarget`, under its name in this file.
    fn shared(&mut self, base: &'static str) -> Ident {
        ident(self.context.names.pool.file_wide(base))
    }

    fn this_in_tag(&mut self, name: &mut Ident) {
        if name.sym == "this"
            && let Expr::Ident(replacement) = self.this(name.span)
        {
            *name = replacement;
        }
    }

    /// What `this` is written as here.
    fn this(&mut self, span: Span) -> Expr {
        let name = match &self.owner.this {
            This::Class(alias) => alias.clone(),
            This::FromSuper => self.shared("_this").sym,
            This::Instance if self.owner.in_arrow => self.shared("_this").sym,
            _ => return ThisExpr { span }.into(),
        };
        self.owner.replaced_this = true;
        Ident::new_no_ctxt(name, span).into()
    }
}

fn declare_at_top(stmts: &mut Vec<Stmt>, temps: Vec<Ident>) {
    let top = after_directives(stmts);
    declare_temps(stmts, top, Hint::Temps.span(), temps);
}
