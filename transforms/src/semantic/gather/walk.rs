//! Says what each kind of node means for scopes, names and `this`.

use std::mem;

use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::Gatherer;
use crate::ast::queries::is_direct_eval;
use crate::ast::queries::string_value;
use crate::semantic::binders::Shape;
use crate::semantic::facts::{Access, FunctionKind};
use crate::semantic::scopes::ScopeKind;

macro_rules! block_scopes {
    ($($method:ident: $node:ty),*) => {
        $(fn $method(&mut self, node: &$node) {
            self.in_scope(ScopeKind::Block, |it| node.visit_children_with(it));
        })*
    };
}

macro_rules! fields {
    ($($method:ident: $node:ty),*) => {
        $(fn $method(&mut self, field: &$node) {
            field.decorators.visit_with(self);
            field.key.visit_with(self);
            field.type_ann.visit_with(self);
            if let Some(value) = &field.value {
                self.in_initializer(field.span, |it| value.visit_with(it));
            }
        })*
    };
}

impl Visit for Gatherer {
    block_scopes!(
        visit_block_stmt: BlockStmt,
        visit_for_stmt: ForStmt,
        visit_for_in_stmt: ForInStmt,
        visit_for_of_stmt: ForOfStmt
    );

    fields!(
        visit_class_prop: ClassProp,
        visit_private_prop: PrivateProp,
        visit_auto_accessor: AutoAccessor
    );

    fn visit_module_items(&mut self, items: &[ModuleItem]) {
        self.statements(items, false);
    }

    fn visit_stmts(&mut self, statements: &[Stmt]) {
        self.statements(statements, false);
    }

    fn visit_switch_stmt(&mut self, switch: &SwitchStmt) {
        switch.discriminant.visit_with(self);
        self.in_scope(ScopeKind::Block, |it| {
            for case in &switch.cases {
                case.test.visit_with(it);
                it.statements(&case.cons, true);
            }
        });
    }

    fn visit_with_stmt(&mut self, with: &WithStmt) {
        with.obj.visit_with(self);
        self.in_scope(ScopeKind::With, |it| with.body.visit_with(it));
    }

    fn visit_catch_clause(&mut self, clause: &CatchClause) {
        self.in_scope(ScopeKind::Block, |it| {
            it.declaring_here(|it| clause.param.visit_with(it));
            clause.body.visit_with(it);
        });
    }

    fn visit_labeled_stmt(&mut self, labeled: &LabeledStmt) {
        self.note_name(&labeled.label);
        labeled.body.visit_with(self);
    }

    fn visit_break_stmt(&mut self, _: &BreakStmt) {}

    fn visit_continue_stmt(&mut self, _: &ContinueStmt) {}

    fn visit_var_decl(&mut self, declaration: &VarDecl) {
        self.variables(declaration);
    }

    fn visit_using_decl(&mut self, declaration: &UsingDecl) {
        self.declaring_here(|it| declaration.decls.visit_with(it));
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        self.function_declaration(declaration);
    }

    fn visit_class_decl(&mut self, declaration: &ClassDecl) {
        self.declare(&declaration.ident, self.scopes.current);
        declaration.class.visit_with(self);
    }

    fn visit_import_specifier(&mut self, specifier: &ImportSpecifier) {
        self.declare(specifier.local(), self.scopes.current);
    }

    fn visit_export_decl(&mut self, export: &ExportDecl) {
        self.is_exporting = true;
        export.decl.visit_with(self);
        self.is_exporting = false;
    }

    fn visit_export_default_decl(&mut self, export: &ExportDefaultDecl) {
        let name = match &export.decl {
            DefaultDecl::Class(class) => &class.ident,
            DefaultDecl::Fn(function) => &function.ident,
            DefaultDecl::TsInterfaceDecl(_) => &None,
        };
        if let Some(name) = name {
            let id = self.declare(name, self.scopes.current);
            self.facts[id].is_exposed = true;
        }
        match &export.decl {
            DefaultDecl::Fn(it) => _ = self.function(&it.function, FunctionKind::Declaration, None),
            DefaultDecl::Class(it) => it.class.visit_with(self),
            DefaultDecl::TsInterfaceDecl(it) => it.visit_with(self),
        }
    }

    fn visit_named_export(&mut self, export: &NamedExport) {
        let specifiers = export.specifiers.iter().filter(|_| export.src.is_none());
        for specifier in specifiers.filter_map(ExportSpecifier::as_named) {
            if let ModuleExportName::Ident(name) = &specifier.orig {
                self.refer(name, Access::Export);
            }
        }
    }

    fn visit_expr(&mut self, expr: &Expr) {
        let declaring = self.declaring.take();
        match expr {
            Expr::Ident(name) => self.refer(name, Access::Read),
            Expr::This(this) => self.note_this(this.span),
            Expr::Fn(function) => self.function_expression(function),
            Expr::Arrow(arrow) => self.arrow(arrow),
            Expr::Update(update) => self.write(&update.arg),
            Expr::Unary(unary) if unary.op == op!("delete") => self.write(&unary.arg),
            Expr::MetaProp(meta) if meta.kind == MetaPropKind::NewTarget => {
                self.owner().new_target.get_or_insert(meta.span);
            }
            _ => expr.visit_children_with(self),
        }
        self.declaring = declaring;
    }

    /// A name in syntax that this walk does not handle: noted so that no pass replaces it.
    fn visit_ident(&mut self, name: &Ident) {
        self.refer(name, Access::ReadByName);
    }

    fn visit_binding_ident(&mut self, name: &BindingIdent) {
        match self.declaring {
            Some(scope) => _ = self.declare(&name.id, scope),
            None => self.refer(&name.id, Access::Write),
        }
        name.type_ann.visit_with(self);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Expr(target) => self.write(target),
            _ => pattern.visit_children_with(self),
        }
    }

    fn visit_simple_assign_target(&mut self, target: &SimpleAssignTarget) {
        match target {
            SimpleAssignTarget::Paren(it) => self.write(&it.expr),
            SimpleAssignTarget::TsAs(it) => self.write(&it.expr),
            SimpleAssignTarget::TsNonNull(it) => self.write(&it.expr),
            SimpleAssignTarget::TsSatisfies(it) => self.write(&it.expr),
            SimpleAssignTarget::TsTypeAssertion(it) => self.write(&it.expr),
            _ => target.visit_children_with(self),
        }
    }

    fn visit_super(&mut self, _: &Super) {
        self.owner().uses_super = true;
    }

    fn visit_array_lit(&mut self, array: &ArrayLit) {
        array.visit_children_with(self);
        self.note_annotation(array);
    }

    fn visit_prop(&mut self, property: &Prop) {
        match property {
            Prop::Shorthand(name) => self.refer(name, Access::Read),
            _ => property.visit_children_with(self),
        }
        if let Prop::KeyValue(it) = property {
            self.note_injected_option(it);
        }
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        let list = (self.list.take()).filter(|it| it.statement == assignment.span.lo);
        assignment.visit_children_with(self);
        self.note_alias_assignment(assignment, list);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        call.visit_children_with(self);
        self.note_arguments(&call.args);
        self.note_wrapper(call);
        if is_direct_eval(call) {
            let first = call.args.first().filter(|it| it.spread.is_none());
            self.scopes
                .note_eval(call.span, first.and_then(|it| string_value(&it.expr)));
            self.owner().eval.get_or_insert(call.span);
        } else if let Some(shape) = Shape::of(call)
            && let Some(function) = self.walked(shape.function.function.span)
        {
            function.binder = shape.binder(call).map(Box::new);
        }
    }

    fn visit_opt_call(&mut self, call: &OptCall) {
        call.visit_children_with(self);
        self.note_arguments(&call.args);
    }

    fn visit_new_expr(&mut self, new: &NewExpr) {
        new.visit_children_with(self);
        self.note_arguments(new.args.as_deref().unwrap_or_default());
    }

    fn visit_function(&mut self, method: &Function) {
        self.function(method, FunctionKind::Method, None);
    }

    fn visit_class_expr(&mut self, class: &ClassExpr) {
        self.in_scope(ScopeKind::Block, |it| {
            if let Some(name) = &class.ident {
                it.declare(name, it.scopes.current);
            }
            class.class.visit_with(it);
        });
    }

    fn visit_class(&mut self, class: &Class) {
        class.decorators.visit_with(self);
        class.super_class.visit_with(self);
        class.type_params.visit_with(self);
        class.super_type_params.visit_with(self);
        class.implements.visit_with(self);
        for member in &class.body {
            match member {
                ClassMember::Constructor(it) => self.constructor(it, class.super_class.is_some()),
                _ => member.visit_with(self),
            }
        }
    }

    fn visit_static_block(&mut self, block: &StaticBlock) {
        self.in_initializer(block.span, |it| block.body.stmts.visit_with(it));
    }

    fn visit_decorator(&mut self, decorator: &Decorator) {
        let outer = mem::replace(&mut self.in_decorator, true);
        decorator.expr.visit_with(self);
        self.in_decorator = outer;
    }

    fn visit_jsx_element_name(&mut self, name: &JSXElementName) {
        match name {
            JSXElementName::Ident(tag)
                if tag.sym != "this" && tag.sym.starts_with(|it: char| it.is_ascii_lowercase()) => {
            }
            _ => name.visit_children_with(self),
        }
    }

    fn visit_jsx_object(&mut self, object: &JSXObject) {
        match object {
            JSXObject::Ident(name) => self.refer(name, Access::Read),
            JSXObject::JSXMemberExpr(member) => member.visit_with(self),
        }
    }

    fn visit_ts_module_decl(&mut self, namespace: &TsModuleDecl) {
        if let TsModuleName::Ident(name) = &namespace.id {
            self.declare(name, self.scopes.current);
        }
        self.in_initializer(namespace.span, |it| namespace.body.visit_with(it));
    }

    fn visit_ts_enum_decl(&mut self, declaration: &TsEnumDecl) {
        self.declare(&declaration.id, self.scopes.current);
        self.in_initializer(declaration.span, |it| {
            for member in &declaration.members {
                if let TsEnumMemberId::Ident(name) = &member.id {
                    it.declare(name, it.scopes.current);
                }
                member.init.visit_with(it);
            }
        });
    }

    fn visit_ts_type(&mut self, ts_type: &TsType) {
        ts_type.visit_with(&mut InTypes(self));
    }

    fn visit_ts_interface_decl(&mut self, interface: &TsInterfaceDecl) {
        interface.visit_with(&mut InTypes(self));
    }

    fn visit_ts_index_signature(&mut self, signature: &TsIndexSignature) {
        signature.visit_with(&mut InTypes(self));
    }

    fn visit_ts_type_alias_decl(&mut self, alias: &TsTypeAliasDecl) {
        alias.visit_with(&mut InTypes(self));
    }

    fn visit_ts_type_param(&mut self, parameter: &TsTypeParam) {
        parameter.visit_with(&mut InTypes(self));
    }
}

/// In a type, only `typeof name` and `[name.key]` mention a variable.
struct InTypes<'a>(&'a mut Gatherer);

impl Visit for InTypes<'_> {
    fn visit_ts_type_query_expr(&mut self, query: &TsTypeQueryExpr) {
        if let TsTypeQueryExpr::TsEntityName(name) = query {
            let mut root = name;
            while let TsEntityName::TsQualifiedName(qualified) = root {
                root = &qualified.left;
            }
            if let TsEntityName::Ident(name) = root {
                self.0.refer(name, Access::Type);
            }
        }
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        match &*member.obj {
            Expr::Ident(name) => self.0.refer(name, Access::Type),
            object => object.visit_with(self),
        }
    }
}
