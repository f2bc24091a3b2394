//! The walk that finds what the [`Names`] of a file stand for.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::helpers::{self, Helper};
use super::inheritance;
use super::names::{MOST_LINKS, Names, Value, is_void, module, returned_name};
use super::syntax::{assignment_chain, called_at_once, plain_call};
use crate::ast::queries::words;
use crate::ast::queries::{key_name, skip_types};
use crate::semantic::index::Statics;
use crate::semantic::path::{Path, Root};
use crate::semantic::source::Source;
use crate::semantic::{Access, AliasForm, BindingId, Facts};

impl<'a> Names<'a> {
    pub fn of(program: &Program, facts: &'a Facts, source: Source<'a>) -> Self {
        let sites = facts.aliases.of_this.iter();
        let declared = sites.filter(|it| matches!(it.form, AliasForm::Declarator(..)));
        let aliases = declared.clone().filter_map(|it| {
            let variable = facts
                .binding_at(it.name)
                .filter(|&it| facts[it].is_constant)?;
            Some((variable, facts[it.function].owner))
        });
        let mut names = Self {
            aliases: aliases.collect(),
            alias_names: declared.clone().map(|it| it.name.lo).collect(),
            facts,
            source,
            values: FxHashMap::default(),
            blank: FxHashSet::default(),
            shadows_object: (facts.references.iter())
                .any(|it| it.name == "Object" && it.binding.is_some()),

            helpers: Vec::new(),
            lookups: Vec::new(),
        };
        program.visit_with(&mut names);
        // After `var geo = module.exports`, what `geo.Pin` gets is `module.exports.Pin`.
        let members = names
            .values
            .iter()
            .filter(|(path, _)| !path.steps.is_empty());
        let through_alias = Vec::from_iter(members.filter_map(|(path, value)| {
            Some((names.resolve(path.clone()), value.clone()))
                .filter(|(resolved, _)| resolved != path)
        }));
        for (path, value) in through_alias {
            names
                .values
                .entry(path)
                .and_modify(|known| *known = None)
                .or_insert(value);
        }
        names
    }

    fn classify(&mut self, name: &Path, expr: &Expr) -> Value {
        if let Some(helper) = defined_as(self, name.name(), expr) {
            self.note_helper(helper, expr.span());
            return Value::Helper(helper);
        }
        let expr = expr.unwrap_parens();
        let function = |it: &FnExpr| {
            self.facts
                .function_at(it.function.span)
                .map(Value::Function)
        };
        let value = match expr {
            Expr::Fn(it) => function(it),
            _ if words(expr).is_some() => Some(Value::Words),

            Expr::Call(call) if let Some(called) = called_at_once(call) => {
                returned_name(called).map(|it| Value::Path(self.of_name(it)))
            }
            _ if let Some(path) = self.written(expr) => Some(Value::Path(path)),
            _ => plain_call(expr).and_then(|(callee, arguments)| {
                match (self.helper(callee), &arguments[..]) {
                    (Some(Helper::CreateClass), [Expr::Fn(it)]) => function(it),
                    (Some(Helper::CreateSuper), [child]) => {
                        self.written(child).map(Value::ParentOf)
                    }
                    _ if self.is_global(callee, "Symbol")
                        || self.is_global(callee, "Symbol.for") =>
                    {
                        Some(Value::Symbol)
                    }
                    _ => None,
                }
            }),
        };
        value.unwrap_or(Value::Other)
    }

    /// Notes that `name` gets the value of `expr`.
    fn note(&mut self, name: Path, expr: &Expr) {
        let (chain, innermost) = assignment_chain(expr);
        let prototype = chain.iter().filter_map(|it| self.of_target(&it.left));
        let value = match prototype.take(MOST_LINKS).find(Path::is_prototype) {
            Some(prototype) => Value::Path(prototype),
            None => self.classify(&name, innermost),
        };
        self.set(name, value);
    }

    fn set(&mut self, name: Path, value: Value) {
        if let Some(known) = self.values.get_mut(&name) {
            return *known = None;
        }
        let is_only_value = match name.root {
            Root::Variable(variable, _) if name.steps.is_empty() => self.is_set_once(variable),
            _ => true,
        };
        self.values.insert(name, is_only_value.then_some(value));
    }

    fn note_helper(&mut self, helper: Helper, definition: Span) {
        self.helpers.push(definition);
        let is_compiled_link = matches!(helper, Helper::Inherits(how) if how.statics == Statics::Inherited && how.sets_constructor);
        self.lookups
            .extend((is_compiled_link || helper == Helper::Get).then_some(definition));
    }

    fn is_set_once(&self, variable: BindingId) -> bool {
        let binding = &self.facts[variable];
        let references = self.facts.references_to(variable);
        let settings = references.filter(|it| matches!(it.access, Access::Declare | Access::Write));
        let expected = 1 + usize::from(self.blank.contains(&variable));
        !binding.is_entangled
            && binding.eval.is_none()
            && binding.under_with.is_none()
            && settings.count() == expected
    }

    fn note_function(&mut self, name: &Ident, function: &Function) {
        let value = match declared_as(self, &name.sym, function) {
            Some(helper) => {
                self.note_helper(helper, function.span);
                // Babel's helpers assign to their own names, to choose an implementation once.
                self.values
                    .insert(self.of_name(name), Some(Value::Helper(helper)));
                return;
            }
            None => self
                .facts
                .function_at(function.span)
                .map_or(Value::Other, Value::Function),
        };
        self.set(self.of_name(name), value);
        function.visit_with(self);
    }
}

impl Visit for Names<'_> {
    skip_types!(Visit);

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        match (&declarator.name, &declarator.init) {
            (Pat::Ident(name), None) => self.blank.extend(self.facts.binding_at(name.id.span)),
            (Pat::Ident(name), Some(value)) => self.note(self.of_name(name), value),
            (Pat::Object(pattern), Some(value)) if let Some(object) = self.written(value) => {
                for property in &pattern.props {
                    let named = match property {
                        ObjectPatProp::Assign(it) if it.value.is_none() => {
                            Some((&*it.key.sym, &it.key.id))
                        }
                        ObjectPatProp::KeyValue(it) => {
                            key_name(&it.key).zip(it.value.as_ident().map(|it| &it.id))
                        }
                        _ => None,
                    };
                    if let Some((key, name)) = named {
                        self.set(self.of_name(name), Value::Path(object.member(key)));
                    }
                }
            }
            _ => {}
        }
        declarator.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        match self.of_target(&assignment.left) {
            Some(name) if name.is_prototype() => {}
            // tsc opens a module with `exports.Stack = void 0;`.
            Some(name)
                if !name.steps.is_empty() && is_void(assignment_chain(&assignment.right).1) => {}
            Some(name) if assignment.op == op!("=") => self.note(name, &assignment.right),
            Some(name) => _ = self.values.insert(name, None),
            None => {}
        }
        assignment.visit_children_with(self);
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        self.note_function(&declaration.ident, &declaration.function);
    }

    fn visit_fn_expr(&mut self, expr: &FnExpr) {
        if let (Some(name), Some(id)) = (&expr.ident, self.facts.function_at(expr.function.span)) {
            self.set(self.of_name(name), Value::Function(id));
        }
        expr.function.visit_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        if let Some(Expr::Fn(called)) = call.callee.as_expr().map(|it| it.unwrap_parens()) {
            let arguments = call.args.iter().take_while(|it| it.spread.is_none());
            for (parameter, argument) in called.function.params.iter().zip(arguments) {
                if let (Some(name), Some(path)) =
                    (parameter.pat.as_ident(), self.written(&argument.expr))
                {
                    self.set(self.of_name(name), Value::Path(path));
                }
            }
        }
        call.visit_children_with(self);
    }

    fn visit_import_decl(&mut self, import: &ImportDecl) {
        let module = module(import.src.value.as_str().unwrap_or_default());

        for specifier in &import.specifiers {
            let path = match specifier {
                ImportSpecifier::Named(it) => match &it.imported {
                    Some(name) => module.member(&name.atom()),
                    None => module.member(&it.local.sym),
                },
                ImportSpecifier::Default(_) | ImportSpecifier::Namespace(_) => module.clone(),
            };
            self.set(self.of_name(specifier.local()), Value::Path(path));
        }
    }
}

/// The helper that `function name(…) {…}` is.
fn declared_as(names: &Names<'_>, name: &str, function: &Function) -> Option<Helper> {
    let by_hand = inheritance::set_up_by(names, function).map(Helper::Inherits);
    by_hand.or_else(|| helpers::compiled(names.source, name, function.span))
}

/// The helper that `name = value` is.
fn defined_as(names: &Names<'_>, name: &str, value: &Expr) -> Option<Helper> {
    match value.unwrap_parens() {
        Expr::Fn(it) => declared_as(names, name, &it.function),
        // `(this && this.__extends) || function (…) {…}`
        Expr::Bin(either) if either.op == op!("||") && name.starts_with("__") => {
            defined_as(names, name, &either.right)
        }
        Expr::Call(call) if call.args.is_empty() => {
            helpers::compiled(names.source, name, value.span())
        }
        Expr::Cond(_) => helpers::compiled(names.source, name, value.span()),
        _ => None,
    }
}
