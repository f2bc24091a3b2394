//! Resolves each name to its declaration, and prepares block-scoped variables to become `var`s.
//!
//! ```js
//! let a; { let a; f({ a }); }     // before
//! let a; { let a_1; f({ a: a_1 }); }  // after, once placeholders have their names
//! ```

mod table;

use rustc_hash::FxHashSet;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};

use super::declarations::{
    Declared, Reach, each_binding, each_declaration, each_function_level, each_top_level,
    each_variable,
};
use super::names::{LoopParts, Names, Placeholder};
use super::shorthands;
use table::{BODY, Block, FunctionState, Table};

/// What the walk found, which lets later walks be skipped.
#[derive(Default)]
pub(super) struct Survey {
    /// The names that the file uses and does not declare.
    pub globals: FxHashSet<Atom>,
    /// The top-level names that it uses.
    pub used: FxHashSet<Atom>,
    pub has_classes_or_super: bool,
    pub has_new_target: bool,
    /// Arrows, or parameters that are more than a name.
    pub has_arrows_or_parameters: bool,
    pub rebinds_arguments: bool,
    pub has_chains: bool,
    pub has_jsx: bool,
}

/// Gives a placeholder to each variable that may need a new name. `erased` are the top-level
/// names that went with the types.
pub(super) fn resolve(program: &mut Program, names: &mut Names, erased: &[Atom]) -> Survey {
    walk(program, names, erased, true)
}

/// Surveys `program` and leaves it as it is.
pub(super) fn survey(program: &mut Program) -> Survey {
    walk(program, &mut Names::default(), &[], false)
}

fn walk(program: &mut Program, names: &mut Names, erased: &[Atom], rewrites: bool) -> Survey {
    let mut scopes = Scopes {
        table: Table::new(names),
        survey: Survey::default(),
        rewrites,
        role: Role::Read,
    };
    erased.iter().for_each(|name| scopes.table.declare(name));
    let mut declare = |name: &Ident| scopes.table.declare(&name.sym);
    match &*program {
        Program::Module(module) => module
            .body
            .iter()
            .for_each(|item| each_top_level(item, &mut declare)),
        Program::Script(script) => script
            .body
            .iter()
            .for_each(|stmt| each_function_level(stmt, &mut declare)),
    }
    program.visit_mut_with(&mut scopes);
    scopes.table.leave_function(FunctionState::default());
    Survey {
        used: scopes.table.used().collect(),
        globals: scopes.table.globals.into_keys().collect(),
        ..scopes.survey
    }
}

struct Scopes<'a> {
    table: Table<'a>,
    survey: Survey,
    rewrites: bool,
    /// What the next identifier does.
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Read,
    Write,
    Declare,
}

impl VisitMut for Scopes<'_> {
    noop_visit_mut_type!();

    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        self.table.names.note(&ident.sym);
        self.survey.rebinds_arguments |= self.role != Role::Read && ident.sym == "arguments";
        let placeholder = match self.role {
            Role::Declare => self.table.declared_as(&ident.sym),
            role => self.table.refer(ident, role == Role::Write),
        };
        if let Some(placeholder) = placeholder.filter(|_| self.rewrites) {
            ident.sym = placeholder;
        }
    }

    fn visit_mut_ident_name(&mut self, name: &mut IdentName) {
        self.table.names.note(&name.sym);
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Ident(_) | Expr::Paren(_) => return expr.visit_mut_children_with(self),
            Expr::SuperProp(_) => self.survey.has_classes_or_super = true,
            Expr::MetaProp(meta) => {
                self.survey.has_new_target |= meta.kind == MetaPropKind::NewTarget
            }
            Expr::OptChain(_) => self.survey.has_chains = true,
            Expr::Bin(bin) => self.survey.has_chains |= bin.op == BinaryOp::NullishCoalescing,
            Expr::JSXElement(_) | Expr::JSXFragment(_) => self.survey.has_jsx = true,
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
            shorthands::expand_pattern(prop);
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
            self.table.names.note(&name.sym);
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
        self.survey.has_arrows_or_parameters = true;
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
            each_function_level(stmt, &mut |name| self.table.declare_in_function(&name.sym));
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
        self.table.names.note(&name);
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
        self.table.names.note(&specifier.local().sym);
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

    fn visit_mut_ts_import_equals_decl(&mut self, import: &mut TsImportEqualsDecl) {
        if let TsModuleRef::TsEntityName(name) = &mut import.module_ref {
            let mut name = name;
            while let TsEntityName::TsQualifiedName(qualified) = name {
                name = &mut qualified.left;
            }
            if let TsEntityName::Ident(first) = name {
                first.visit_mut_with(self);
            }
        }
    }

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        let is_tag = |ident: &Ident| {
            ident
                .sym
                .starts_with(|first: char| first.is_ascii_lowercase())
        };
        if !matches!(name, JSXElementName::Ident(ident) if is_tag(ident)) {
            name.visit_mut_children_with(self);
        }
    }
}

impl Scopes<'_> {
    fn with_role(&mut self, role: Role, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.role, role);
        visit(self);
        self.role = outer;
    }

    fn visit_as(&mut self, role: Role, node: &mut impl VisitMutWith<Self>) {
        self.with_role(role, |scopes| node.visit_mut_with(scopes));
    }

    fn in_function(&mut self, is_arrow: bool, visit: impl FnOnce(&mut Self)) {
        let outer = self.table.enter_function(is_arrow);
        let scope = self.table.open();
        if !is_arrow {
            self.table.declare_arguments();
        }
        visit(self);
        self.table.close(scope);
        self.table.leave_function(outer);
    }

    fn declare_parameter(&mut self, pattern: &Pat) {
        self.survey.has_arrows_or_parameters |= !pattern.is_ident();
        each_binding(pattern, &mut |name| {
            self.table.declare_in_function(&name.sym)
        });
    }

    fn class(&mut self, class: &mut Class, declare_name: impl FnOnce(&mut Table)) {
        self.survey.has_classes_or_super = true;
        class.decorators.visit_mut_with(self);
        class.super_class.visit_mut_with(self);
        let scope = self.table.open();
        declare_name(&mut self.table);
        let is_instance_field =
            |member: &ClassMember| member.as_class_prop().is_some_and(|field| !field.is_static);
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
            for member in class
                .body
                .iter_mut()
                .filter(|member| is_instance_field(member))
            {
                member
                    .as_mut_class_prop()
                    .into_iter()
                    .for_each(|field| field.value.visit_mut_with(scopes));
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

    fn block(&mut self, block: &mut BlockStmt, kind: Block) {
        let scope = self.table.open();
        self.declare_block(&block.stmts, kind);
        block.stmts.visit_mut_with(self);
        self.table.close(scope);
    }

    fn declare_block(&mut self, stmts: &[Stmt], block: Block) {
        for stmt in stmts {
            each_declaration(stmt, Reach::Statement, &mut |name, kind| match kind {
                Declared::Lexical => self.table.declare_in_block(&name.sym, block),
                Declared::Other => self.table.declare(&name.sym),
                Declared::Var => {}
            });
        }
    }

    fn in_loop(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.table.function.in_loop, true);
        let scope = self.table.open();
        visit(self);
        self.table.close(scope);
        self.table.function.in_loop = outer;
    }

    fn declare_head(&mut self, decl: Option<&VarDecl>, block: Block) {
        if let Some(decl) = decl.filter(|decl| decl.kind != VarDeclKind::Var) {
            each_variable(decl, &mut |name, _| {
                self.table.declare_in_block(&name.sym, block)
            });
        }
    }

    fn for_loop(&mut self, stmt: &mut ForStmt) {
        self.in_loop(|scopes| {
            let scope = scopes.table.open();
            let decl = stmt.init.as_ref().and_then(VarDeclOrExpr::as_var_decl);
            scopes.declare_head(decl.map(|decl| &**decl), Block::ForHead);
            let none = LoopParts::default();
            scopes
                .table
                .enter_part(scope, LoopParts { init: true, ..none });
            stmt.init.visit_mut_with(scopes);
            scopes.table.enter_part(
                scope,
                LoopParts {
                    test_or_update: true,
                    ..none
                },
            );
            stmt.test.visit_mut_with(scopes);
            stmt.update.visit_mut_with(scopes);
            scopes.table.enter_part(scope, BODY);
            scopes.loop_body(&mut stmt.body);
        });
    }

    fn loop_body(&mut self, body: &mut Stmt) {
        match body {
            Stmt::Block(block) => self.block(block, Block::LoopBody),
            _ => body.visit_mut_with(self),
        }
    }
}
