//! Opens the scopes of functions, classes, blocks and loops, and declares their names.

use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::Scopes;
use super::table::{Block, Table};
use crate::ast::declarations::{Declared, Reach, each_binding, each_declaration, each_variable};
use crate::compile::names::LoopPart;

impl Scopes<'_> {
    pub fn in_function(&mut self, is_arrow: bool, visit: impl FnOnce(&mut Self)) {
        let outer = self.table.enter_function(is_arrow);
        let scope = self.table.open();
        if !is_arrow {
            self.table.declare_arguments();
        }
        visit(self);
        self.table.close(scope);
        self.table.leave_function(outer);
    }

    pub fn declare_parameter(&mut self, pattern: &Pat) {
        self.usage.has_arrows_or_parameters |= !pattern.is_ident();
        each_binding(pattern, &mut |name| {
            self.table.declare_in_function(&name.sym)
        });
    }

    pub fn class(&mut self, class: &mut Class, declare_name: impl FnOnce(&mut Table)) {
        self.usage.has_classes_or_super = true;
        class.decorators.visit_mut_with(self);
        class.super_class.visit_mut_with(self);
        let scope = self.table.open();
        declare_name(&mut self.table);

        for member in &mut class.body {
            match member {
                ClassMember::Constructor(_) => {}
                ClassMember::ClassProp(field) if !field.is_static => {
                    field.decorators.visit_mut_with(self);
                    field.key.visit_mut_with(self);
                }
                _ => member.visit_mut_with(self),
            }
        }
        // The initialisers move into the constructor, so they are visited as its first part.
        self.in_function(false, |scopes| {
            let fields = class
                .body
                .iter_mut()
                .filter_map(|it| it.as_mut_class_prop());
            for field in fields.filter(|field| !field.is_static) {
                field.value.visit_mut_with(scopes);
            }
            class
                .body
                .iter_mut()
                .filter_map(ClassMember::as_mut_constructor)
                .for_each(|constructor| scopes.constructor(constructor));
        });
        self.table.close(scope);
    }

    fn constructor(&mut self, constructor: &mut Constructor) {
        for param in &constructor.params {
            match param {
                ParamOrTsParamProp::Param(param) => self.declare_parameter(&param.pat),
                ParamOrTsParamProp::TsParamProp(property) => match &property.param {
                    TsParamPropParam::Ident(name) => self.table.declare_in_function(&name.sym),
                    TsParamPropParam::Assign(default) => self.declare_parameter(&default.left),
                },
            }
        }
        constructor.params.visit_mut_with(self);
        constructor.body.visit_mut_with(self);
    }

    pub fn block(&mut self, block: &mut BlockStmt, kind: Block) {
        let scope = self.table.open();
        self.declare_block(&block.stmts, kind);
        block.stmts.visit_mut_with(self);
        self.table.close(scope);
    }

    pub fn declare_block(&mut self, stmts: &[Stmt], block: Block) {
        for stmt in stmts {
            each_declaration(stmt, Reach::Statement, &mut |name, kind| match kind {
                Declared::Lexical => self.table.declare_in_block(&name.sym, block),
                Declared::Function | Declared::Other => {
                    if block == Block::LoopBody {
                        self.table.rename_in_head(&name.sym);
                    }
                    self.table.declare(&name.sym)
                }
                Declared::Var => {}
            });
        }
    }

    pub fn in_loop(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.table.function.in_loop, true);
        let scope = self.table.open();
        visit(self);
        self.table.close(scope);
        self.table.function.in_loop = outer;
    }

    pub fn declare_head(&mut self, decl: Option<&VarDecl>, block: Block) {
        if let Some(decl) = decl.filter(|decl| decl.kind != VarDeclKind::Var) {
            each_variable(decl, &mut |name, _| {
                self.table.declare_in_block(&name.sym, block)
            });
        }
    }

    pub fn for_loop(&mut self, stmt: &mut ForStmt) {
        self.in_loop(|scopes| {
            let scope = scopes.table.open();
            let decl = stmt.init.as_ref().and_then(VarDeclOrExpr::as_var_decl);
            scopes.declare_head(decl.map(|decl| &**decl), Block::ForHead);
            scopes.table.enter_part(scope, LoopPart::Init);
            stmt.init.visit_mut_with(scopes);
            scopes.table.enter_part(scope, LoopPart::TestOrUpdate);
            stmt.test.visit_mut_with(scopes);
            stmt.update.visit_mut_with(scopes);
            scopes.table.enter_part(scope, LoopPart::Body);
            scopes.loop_body(&mut stmt.body);
        });
    }

    pub fn loop_body(&mut self, body: &mut Stmt) {
        match body {
            Stmt::Block(block) => self.block(block, Block::LoopBody),
            _ => body.visit_mut_with(self),
        }
    }
}
