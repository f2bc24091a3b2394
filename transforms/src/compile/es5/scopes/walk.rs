//! Says what each kind of node means for names: a read, a write or a declaration.

use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};

use super::table::Block;
use super::{Role, Scopes};
use crate::ast::builders::expand_shorthand_pattern;
use crate::ast::declarations::{each_binding, each_function_level};
use crate::ast::queries::is_html_tag;
use crate::compile::es5::shorthands;
use crate::compile::names::Placeholder;

impl VisitMut for Scopes<'_> {
    noop_visit_mut_type!();

    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        self.table.names.pool.note(&ident.sym);
        self.usage.rebinds_arguments |= self.role != Role::Read && ident.sym == "arguments";
        let placeholder = match self.role {
            Role::Declare => self.table.declared_as(&ident.sym),
            role => self.table.refer(ident, role == Role::Write),
        };
        if let Some(placeholder) = placeholder.filter(|_| self.rewrites) {
            ident.sym = placeholder;
        }
    }

    fn visit_mut_ident_name(&mut self, name: &mut IdentName) {
        self.table.names.pool.note(&name.sym);
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Ident(_) | Expr::Paren(_) => return expr.visit_mut_children_with(self),
            Expr::SuperProp(_) => self.usage.has_classes_or_super = true,
            Expr::MetaProp(meta) => {
                self.usage.has_new_target |= meta.kind == MetaPropKind::NewTarget
            }
            Expr::OptChain(_) => self.usage.has_chains = true,
            Expr::Bin(bin) => {
                self.usage.has_chains |= bin.op == op!("??");
                self.usage.has_exponentiation |= bin.op == op!("**");
            }
            Expr::Assign(assign) => {
                self.usage.has_chains |= assign.op == op!("??=");
                self.usage.has_exponentiation |= assign.op == op!("**=");
                self.usage.has_logical_assignment |= assign.op.may_short_circuit();
            }
            Expr::TaggedTpl(_) => self.usage.has_tagged_templates = true,
            Expr::JSXElement(_) | Expr::JSXFragment(_) => self.usage.has_jsx = true,
            _ => {}
        }
        self.with_role(Role::Read, |scopes| expr.visit_mut_children_with(scopes));
    }

    fn visit_mut_computed_prop_name(&mut self, key: &mut ComputedPropName) {
        self.visit_as(Role::Read, &mut key.expr);
    }

    fn visit_mut_member_expr(&mut self, member: &mut MemberExpr) {
        self.with_role(Role::Read, |scopes| member.visit_mut_children_with(scopes));
    }

    fn visit_mut_assign_pat(&mut self, default: &mut AssignPat) {
        default.left.visit_mut_with(self);
        self.visit_as(Role::Read, &mut default.right);
    }

    fn visit_mut_assign_pat_prop(&mut self, shorthand: &mut AssignPatProp) {
        shorthand.key.visit_mut_with(self);
        self.visit_as(Role::Read, &mut shorthand.value);
    }

    fn visit_mut_assign_expr(&mut self, assign: &mut AssignExpr) {
        self.visit_as(Role::Write, &mut assign.left);
        assign.right.visit_mut_with(self);
    }

    fn visit_mut_update_expr(&mut self, update: &mut UpdateExpr) {
        self.visit_as(Role::Write, &mut update.arg);
    }

    fn visit_mut_var_declarator(&mut self, variable: &mut VarDeclarator) {
        self.visit_as(Role::Declare, &mut variable.name);
        variable.init.visit_mut_with(self);
    }

    fn visit_mut_prop(&mut self, prop: &mut Prop) {
        if self.rewrites {
            shorthands::expand_property(prop);
        }
        prop.visit_mut_children_with(self);
    }

    fn visit_mut_object_pat_prop(&mut self, prop: &mut ObjectPatProp) {
        if self.rewrites {
            expand_shorthand_pattern(prop);
        }
        prop.visit_mut_children_with(self);
    }

    fn visit_mut_fn_decl(&mut self, decl: &mut FnDecl) {
        self.visit_as(Role::Declare, &mut decl.ident);
        decl.function.visit_mut_with(self);
    }

    fn visit_mut_fn_expr(&mut self, expr: &mut FnExpr) {
        let scope = self.table.open();
        if let Some(name) = &expr.ident {
            self.table.names.pool.note(&name.sym);
            self.table.declare(&name.sym);
        }
        expr.function.visit_mut_with(self);
        self.table.close(scope);
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        function.decorators.visit_mut_with(self);
        self.in_function(false, |scopes| {
            function
                .params
                .iter()
                .for_each(|param| scopes.declare_parameter(&param.pat));
            function.params.visit_mut_with(scopes);
            function.body.visit_mut_with(scopes);
        });
    }

    fn visit_mut_param(&mut self, param: &mut Param) {
        param.decorators.visit_mut_with(self);
        self.visit_as(Role::Declare, &mut param.pat);
    }

    fn visit_mut_ts_param_prop(&mut self, param: &mut TsParamProp) {
        param.decorators.visit_mut_with(self);
        self.visit_as(Role::Declare, &mut param.param);
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        self.usage.has_arrows_or_parameters = true;
        self.in_function(true, |scopes| {
            arrow
                .params
                .iter()
                .for_each(|param| scopes.declare_parameter(param));
            scopes.visit_as(Role::Declare, &mut arrow.params);
            arrow.body.visit_mut_with(scopes);
        });
    }

    fn visit_mut_function_body(&mut self, body: &mut FunctionBody) {
        for stmt in &body.stmts {
            each_function_level(stmt, &mut |name, _| {
                self.table.declare_in_function(&name.sym)
            });
        }
        body.stmts.visit_mut_with(self);
    }

    fn visit_mut_class_decl(&mut self, decl: &mut ClassDecl) {
        let name = decl.ident.sym.clone();
        self.visit_as(Role::Declare, &mut decl.ident);
        let outer = self.table.declared_as(&name);
        self.class(&mut decl.class, |table| {
            table.declare_class_name(&name, None, outer)
        });
    }

    fn visit_mut_class_expr(&mut self, expr: &mut ClassExpr) {
        let Some(ident) = &mut expr.ident else {
            return self.class(&mut expr.class, |_| {});
        };
        let name = ident.sym.clone();
        self.table.names.pool.note(&name);
        // Its static fields are set from outside, where a temporary stands for its name.
        let has_statics = (expr.class.body.iter())
            .any(|member| member.as_class_prop().is_some_and(|field| field.is_static));
        let alias = (self.rewrites && has_statics && !self.table.function.in_loop).then(|| {
            ident.sym = self
                .table
                .names
                .add(Placeholder::SharedTemp(Some(name.clone())))
                .sym;
            ident.sym.clone()
        });
        self.class(&mut expr.class, |table| {
            table.declare_class_name(&name, alias, None)
        });
    }

    fn visit_mut_default_decl(&mut self, decl: &mut DefaultDecl) {
        match decl {
            DefaultDecl::Class(expr) => self.class(&mut expr.class, |_| {}),
            _ => decl.visit_mut_children_with(self),
        }
    }

    fn visit_mut_block_stmt(&mut self, block: &mut BlockStmt) {
        self.block(block, Block::Other);
    }

    fn visit_mut_catch_clause(&mut self, handler: &mut CatchClause) {
        let scope = self.table.open();
        match &handler.param {
            Some(Pat::Ident(name)) => self.table.declare(&name.sym),
            Some(pattern) => each_binding(pattern, &mut |name| {
                self.table.declare_in_block(&name.sym, Block::Other)
            }),
            None => {}
        }
        self.visit_as(Role::Declare, &mut handler.param);
        handler.body.visit_mut_with(self);
        self.table.close(scope);
    }

    fn visit_mut_stmt(&mut self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Break(_) | Stmt::Continue(_) => {}
            Stmt::Labeled(labeled) => labeled.body.visit_mut_with(self),
            Stmt::Switch(switch) => {
                switch.discriminant.visit_mut_with(self);
                let scope = self.table.open();
                switch
                    .cases
                    .iter()
                    .for_each(|case| self.declare_block(&case.cons, Block::Other));
                switch.cases.visit_mut_with(self);
                self.table.close(scope);
            }
            Stmt::For(head) => self.for_loop(head),
            Stmt::ForIn(ForInStmt {
                left, right, body, ..
            })
            | Stmt::ForOf(ForOfStmt {
                left, right, body, ..
            }) => {
                right.visit_mut_with(self);
                self.in_loop(|scopes| {
                    scopes.declare_head(left.as_var_decl().map(|decl| &**decl), Block::ForInHead);
                    match left {
                        ForHead::Pat(target) => scopes.visit_as(Role::Write, target),
                        _ => left.visit_mut_with(scopes),
                    }
                    scopes.loop_body(body);
                });
            }
            Stmt::While(WhileStmt { test, body, .. })
            | Stmt::DoWhile(DoWhileStmt { test, body, .. }) => {
                self.in_loop(|scopes| {
                    test.visit_mut_with(scopes);
                    scopes.loop_body(body);
                });
            }
            _ => stmt.visit_mut_children_with(self),
        }
    }

    fn visit_mut_import_specifier(&mut self, specifier: &mut ImportSpecifier) {
        self.table.names.pool.note(&specifier.local().sym);
    }

    fn visit_mut_named_export(&mut self, export: &mut NamedExport) {
        for specifier in export
            .specifiers
            .iter_mut()
            .filter(|_| export.src.is_none())
        {
            if let ExportSpecifier::Named(named) = specifier {
                named.orig.visit_mut_with(self);
            }
        }
    }

    fn visit_mut_ts_import_equals_decl(&mut self, _: &mut TsImportEqualsDecl) {}

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        if !is_html_tag(name) {
            name.visit_mut_children_with(self);
        }
    }
}
