//! The function literals that go to a method of a jQuery selection or a lodash chain.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::{MOST_STEPS, Path, Root, Step};
use crate::ast::queries::{as_member, bare, key_name, last_name, property_name, string_value};
use crate::known;

/// How many values of one name, and of one receiver, are looked at.
const MOST_VALUES: usize = 16;

/// A variable or property goes by its last name alone, which errs towards a wrapper.
#[derive(Default)]
pub(crate) struct Wrappers {
    values: FxHashMap<Atom, Vec<Path>>,
    /// The callee and the place of its last name, by where the function starts.
    callees: FxHashMap<BytePos, (Path, Span)>,
}

impl Wrappers {
    pub fn of(program: &Program) -> Self {
        let mut wrappers = Self::default();
        program.visit_with(&mut wrappers);
        wrappers
    }

    /// The wrapper's method that gets `function`, if one does.
    pub fn method_taking(&self, function: Span) -> Option<Span> {
        let (callee, place) = self.callees.get(&function.lo)?;
        let (receiver, method) = callee.split()?;
        let is_of_selections = (known::named(method).iter()).any(|it| it.owner == known::JQUERY);
        let mut origins = vec![receiver];
        for index in 0..MOST_VALUES {
            let path = origins.get(index)?.clone();
            if path.is_lodash_chain() || (is_of_selections && path.is_selection()) {
                return Some(*place);
            }
            let names = path
                .steps
                .iter()
                .take_while(|it| matches!(it, Step::Name(_)));
            let count = names.count();
            for count in count.saturating_sub(1)..=count {
                let values = self.values.get(&Atom::from(path.prefix(count).name()));
                let rest = || path.steps[count..].iter().cloned();
                origins.extend(
                    (values.into_iter().flatten()).map(|it| rest().fold(it.clone(), Path::then)),
                );
            }
        }
        None
    }

    fn note(&mut self, name: Option<&str>, value: Path) {
        if let Some(name) = name.filter(|_| value.root != Root::Unknown || !value.steps.is_empty())
        {
            let values = self.values.entry(name.into()).or_default();
            if values.len() < MOST_VALUES && !values.contains(&value) {
                values.push(value);
            }
        }
    }

    fn note_type(&mut self, name: Option<&str>, annotation: Option<&TsTypeAnn>) {
        let type_name =
            annotation.and_then(|it| it.type_ann.as_ts_type_ref()?.type_name.as_ident());
        if type_name.is_some_and(|it| it.sym == "JQuery") {
            self.note(name, Path::global("jQuery").then(Step::Call));
        }
    }
}

impl Visit for Wrappers {
    fn visit_call_expr(&mut self, call: &CallExpr) {
        if let ([function, _], Some(callee)) = (&call.args[..], call.callee.as_expr())
            && let (Expr::Fn(it), Some(member)) = (bare(&function.expr), as_member(callee))
        {
            self.callees
                .insert(it.function.span.lo, (path_of(callee), member.prop.span()));
        }
        call.visit_children_with(self);
    }

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        if let (Pat::Ident(name), Some(value)) = (&declarator.name, &declarator.init) {
            self.note(Some(&name.sym), path_of(value));
        }
        declarator.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        let name = match assignment.left.as_simple() {
            Some(SimpleAssignTarget::Ident(name)) => Some(&*name.sym),
            Some(SimpleAssignTarget::Member(member)) => property_name(member),
            _ => None,
        };
        self.note(name, path_of(&assignment.right));
        assignment.visit_children_with(self);
    }

    fn visit_key_value_prop(&mut self, property: &KeyValueProp) {
        self.note(key_name(&property.key), path_of(&property.value));
        property.visit_children_with(self);
    }

    fn visit_class_prop(&mut self, field: &ClassProp) {
        let name = key_name(&field.key);
        self.note_type(name, field.type_ann.as_deref());
        field
            .value
            .iter()
            .for_each(|it| self.note(name, path_of(it)));
        field.visit_children_with(self);
    }

    fn visit_binding_ident(&mut self, name: &BindingIdent) {
        self.note_type(Some(&name.sym), name.type_ann.as_deref());
    }

    fn visit_import_decl(&mut self, import: &ImportDecl) {
        let module = Path::module(import.src.value.as_str().unwrap_or_default());
        for specifier in import.specifiers.iter().filter(|it| !it.is_named()) {
            self.note(Some(&specifier.local().sym), module.clone());
        }
    }
}

fn path_of(mut expr: &Expr) -> Path {
    let mut steps = Vec::new();
    let start = loop {
        let (step, inner) = match (as_member(expr), bare(expr)) {
            _ if steps.len() == MOST_STEPS => break Root::Unknown.into(),
            (Some(it), _) => (
                property_name(it).map_or(Step::Index, |it| Step::Name(it.into())),
                &it.obj,
            ),
            (_, Expr::Ident(name)) => break Path::global(&name.sym),
            (
                _,
                Expr::Call(CallExpr {
                    callee: Callee::Expr(callee),
                    args,
                    ..
                }),
            ) => match args.first().and_then(|it| string_value(&it.expr)) {
                Some(name) if last_name(callee) == Some("require") => break Path::module(name),
                _ => (Step::Call, callee),
            },
            _ => break Root::Unknown.into(),
        };
        steps.push(step);
        expr = inner;
    };
    steps.into_iter().rev().fold(start, Path::then)
}
