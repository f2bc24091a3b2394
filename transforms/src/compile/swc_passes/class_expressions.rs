//! Fits class expressions for SWC's passes, which part a class from what names it, and move its
//! decorators and private names to the top of the nearest list of statements.
//!
//! ```js
//! const models = { Viewer: @entity class {} };
//! ```
//! ```js
//! const models = { Viewer: (() => {
//!     return @entity class class_1 { static { __setFunctionName(this, "Viewer"); } };
//! })() };
//! ```

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{DUMMY_SP, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::contains_ident_ref;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::stage::Stage;
use crate::ast::builders::{
    block_at, call, function_body, mention, returning, statement, string, take_arrow_body, this,
};
use crate::ast::queries::key_name;
use crate::ast::search::pauses;

/// The `name` that each class has in the source, by the identifier that it was given.
pub(super) type ClassNames = FxHashMap<Atom, Atom>;

/// Gives each class that the passes take apart an identifier, and a scope of its own.
pub(super) fn prepare(program: &mut Program, stage: &mut Stage) -> ClassNames {
    let mut classes = Prepare {
        stage,
        names: ClassNames::default(),
        seen: 0,
    };
    program.visit_mut_with(&mut classes);
    classes.names
}

/// Runs after the pass for decorators, so that a class has its name before any of them reads it.
pub(super) fn set_names(program: &mut Program, names: ClassNames, stage: &mut Stage) {
    if !names.is_empty() {
        program.visit_mut_with(&mut SetNames { stage, names });
    }
}

struct Prepare<'s, 'a> {
    stage: &'s mut Stage<'a>,
    names: ClassNames,
    /// The number of class expressions so far.
    seen: usize,
}

impl Prepare<'_, '_> {
    fn name_value(&mut self, value: &mut Expr, name: Option<&str>) {
        if let Expr::Class(class) = value.unwrap_parens_mut()
            && is_taken_apart(&class.class)
        {
            self.name(class, "class", name);
        }
    }

    fn name(&mut self, class: &mut ClassExpr, stem: &str, name: Option<&str>) {
        if class.ident.is_none() {
            let own = self.stage.names.numbered(stem);
            self.names
                .extend(name.map(|name| (own.clone(), name.into())));
            class.ident = Some(Ident::new_private(own, DUMMY_SP));
        }
    }
}

impl VisitMut for Prepare<'_, '_> {
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        let Expr::Class(class) = expr else { return };
        self.seen += 1;
        if !is_taken_apart(&class.class) {
            return;
        }
        self.name(class, "class", None);
        if !pauses(&class.class) {
            let body = function_body(DUMMY_SP, vec![returning(DUMMY_SP, expr.take())]);
            let scope = ArrowExpr {
                body: Box::new(body.into()),
                ..ArrowExpr::default()
            };
            *expr = call(scope, []);
        }
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        let before = self.seen;
        arrow.visit_mut_children_with(self);
        if self.seen > before {
            *arrow.body = take_arrow_body(arrow).into();
        }
    }

    fn visit_mut_var_decl(&mut self, var: &mut VarDecl) {
        for declarator in &mut var.decls {
            let (Pat::Ident(name), Some(value)) = (&declarator.name, &mut declarator.init) else {
                continue;
            };
            if let Expr::Class(ClassExpr {
                ident: own @ None,
                class,
            }) = &mut **value
                && (var.kind == VarDeclKind::Const || !contains_ident_ref(class, name))
                && !name.sym.starts_with('#')
            {
                *own = Some(mention(name));
            }
            self.name_value(value, written_name(name));
        }
        var.visit_mut_children_with(self);
    }

    fn visit_mut_assign_expr(&mut self, assign: &mut AssignExpr) {
        self.name_value(
            &mut assign.right,
            assign.left.as_ident().and_then(written_name),
        );
        assign.visit_mut_children_with(self);
    }

    fn visit_mut_assign_pat(&mut self, default: &mut AssignPat) {
        self.name_value(
            &mut default.right,
            default.left.as_ident().and_then(written_name),
        );
        default.visit_mut_children_with(self);
    }

    fn visit_mut_assign_pat_prop(&mut self, default: &mut AssignPatProp) {
        if let Some(value) = &mut default.value {
            self.name_value(value, written_name(&default.key));
        }
        default.visit_mut_children_with(self);
    }

    fn visit_mut_key_value_prop(&mut self, pair: &mut KeyValueProp) {
        self.name_value(&mut pair.value, key_name(&pair.key));
        pair.visit_mut_children_with(self);
    }

    fn visit_mut_class_prop(&mut self, field: &mut ClassProp) {
        if let Some(value) = &mut field.value {
            self.name_value(value, key_name(&field.key));
        }
        field.visit_mut_children_with(self);
    }

    fn visit_mut_export_default_expr(&mut self, export: &mut ExportDefaultExpr) {
        self.name_value(&mut export.expr, Some("default"));
        export.visit_mut_children_with(self);
    }

    fn visit_mut_default_decl(&mut self, decl: &mut DefaultDecl) {
        if let DefaultDecl::Class(class) = decl {
            let name = is_taken_apart(&class.class).then_some("default");
            self.name(class, "default", name);
        }
        decl.visit_mut_children_with(self);
    }
}

/// Nothing for a placeholder, which stands for a property of a namespace.
fn written_name(variable: &BindingIdent) -> Option<&str> {
    Some(&*variable.sym).filter(|it| !it.starts_with('#'))
}

fn is_taken_apart(class: &Class) -> bool {
    !class.decorators.is_empty()
        || class.body.iter().any(|member| match member {
            ClassMember::Method(method) => !method.function.decorators.is_empty(),
            ClassMember::Constructor(_) | ClassMember::Empty(_) => false,
            _ => true,
        })
}

struct SetNames<'s, 'a> {
    stage: &'s mut Stage<'a>,
    names: ClassNames,
}

impl SetNames<'_, '_> {
    fn set(&mut self, own: Option<&Ident>, class: &mut Class) {
        class.visit_mut_with(self);
        let mut methods = class.body.iter().filter_map(ClassMember::as_method);
        let has_own = methods.any(|it| it.is_static && key_name(&it.key) == Some("name"));
        if let Some(name) = own
            .and_then(|it| self.names.get(&it.sym))
            .filter(|_| !has_own)
        {
            let helper = self.stage.runtime.helper("__setFunctionName");
            let set = statement(DUMMY_SP, call(helper, [this(), string(name.clone())]));
            let body = block_at(DUMMY_SP, vec![set]);
            class.body.insert(
                0,
                StaticBlock {
                    span: DUMMY_SP,
                    body,
                }
                .into(),
            );
        }
    }
}

impl VisitMut for SetNames<'_, '_> {
    fn visit_mut_class_expr(&mut self, expr: &mut ClassExpr) {
        self.set(expr.ident.as_ref(), &mut expr.class);
    }

    fn visit_mut_class_decl(&mut self, decl: &mut ClassDecl) {
        self.set(Some(&decl.ident), &mut decl.class);
    }
}
