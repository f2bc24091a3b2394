//! Replaces the [placeholders](super) with the names that tsc would give.
//!
//! A function names its parameters, then what its statements declare, then whatever else it meets.

use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};

use super::{Names, Placeholder, index_of};
use crate::ast::builders::{access, ident, jsx_member};
use crate::ast::declarations::{Reach, each_declaration};
use crate::ast::names::NamePool;
use crate::compile::hints::Hint;

pub(crate) fn name_placeholders(program: &mut Program, names: &mut Names) {
    if names.placeholders.is_empty() {
        return;
    }
    program.visit_mut_with(&mut Naming {
        chosen: vec![None; names.placeholders.len()],
        placeholders: &names.placeholders,
        pool: &mut names.pool,
        temps: TempScope::default(),
        visible_temps: Vec::new(),
    });
}

struct Naming<'a> {
    placeholders: &'a [Placeholder],
    chosen: Vec<Option<Atom>>,
    pool: &'a mut NamePool,
    temps: TempScope,
    /// The shared temporaries of the enclosing functions, which count as taken until those end.
    visible_temps: Vec<Atom>,
}

#[derive(Default)]
struct TempScope {
    count: u32,
    has_counter: bool,
}

impl VisitMut for Naming<'_> {
    noop_visit_mut_type!();

    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        if let Some(name) = self.name(&ident.sym) {
            ident.sym = name;
        }
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        if let Some(property) = expr.as_ident().and_then(|it| self.property(it)) {
            *expr = property.into();
        }
        expr.visit_mut_children_with(self);
    }

    fn visit_mut_simple_assign_target(&mut self, target: &mut SimpleAssignTarget) {
        if let Some(property) = target.as_ident().and_then(|it| self.property(it)) {
            *target = property.into();
        }
        target.visit_mut_children_with(self);
    }

    fn visit_mut_pat(&mut self, pattern: &mut Pat) {
        if let Some(property) = pattern.as_ident().and_then(|it| self.property(it)) {
            *pattern = Pat::Expr(property.into());
        }
        pattern.visit_mut_children_with(self);
    }

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        if let JSXElementName::Ident(tag) = name
            && let Some(property) = self.property(tag).and_then(jsx_member)
        {
            *name = property.into();
        }
        name.visit_mut_children_with(self);
    }

    fn visit_mut_jsx_object(&mut self, object: &mut JSXObject) {
        if let Some(property) = object
            .as_ident()
            .and_then(|it| jsx_member(self.property(it)?))
        {
            *object = Box::new(property).into();
        }
        object.visit_mut_children_with(self);
    }

    fn visit_mut_script(&mut self, script: &mut Script) {
        self.name_declarations(&script.body);
        script.visit_mut_children_with(self);
    }

    fn visit_mut_module(&mut self, module: &mut Module) {
        self.name_declarations(module.body.iter().filter_map(ModuleItem::as_stmt));
        module.visit_mut_children_with(self);
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        // These read the temporaries of the function around them.
        let is_part_of_outer =
            Hint::ClassBody.marks(function.span) || Hint::LoopBody.marks(function.span);
        let outer = (!is_part_of_outer).then(|| std::mem::take(&mut self.temps));
        let visible = self.visible_temps.len();
        function.params.visit_mut_with(self);
        if let Some(body) = &mut function.body {
            self.name_declarations(&body.stmts);
            body.visit_mut_with(self);
        }
        if let Some(outer) = outer {
            self.temps = outer;
            for name in self.visible_temps.drain(visible..) {
                self.pool.taken.remove(&name);
            }
        }
    }
}

impl Naming<'_> {
    fn property(&self, variable: &Ident) -> Option<MemberExpr> {
        let Placeholder::Property { object, name } =
            self.placeholders.get(index_of(&variable.sym)?)?
        else {
            return None;
        };
        let property = access(ident(object.clone()), IdentName::from(name.clone()));
        Some(MemberExpr {
            span: variable.span,
            ..property
        })
    }

    fn name_declarations<'s>(&mut self, stmts: impl IntoIterator<Item = &'s Stmt>) {
        for stmt in stmts {
            each_declaration(stmt, Reach::Function, &mut |name, _| {
                // A variable of the source gets its new name only when it is printed.
                let placeholder = index_of(&name.sym).and_then(|it| self.placeholders.get(it));
                if !matches!(placeholder, Some(Placeholder::Variable(_))) {
                    self.name(&name.sym);
                }
            });
        }
    }

    fn name(&mut self, placeholder: &Atom) -> Option<Atom> {
        let index = index_of(placeholder)?;
        if self.chosen.get(index)?.is_none() {
            self.chosen[index] = Some(self.choose(&self.placeholders[index]));
        }
        self.chosen[index].clone()
    }

    fn choose(&mut self, placeholder: &Placeholder) -> Atom {
        match placeholder {
            Placeholder::Counter if !self.temps.has_counter && self.pool.counter().is_some() => {
                self.temps.has_counter = true;
                "_i".into()
            }
            Placeholder::Temp | Placeholder::Counter => self.pool.temporary(&mut self.temps.count),
            Placeholder::SharedTemp(_) => {
                let name = self.pool.temporary(&mut self.temps.count);
                self.pool.taken.insert(name.clone());
                self.visible_temps.push(name.clone());
                name
            }
            Placeholder::Numbered(base) => self.pool.numbered(base),
            Placeholder::After(other) => {
                let base = self.name(other).unwrap_or_default();
                self.pool.numbered(&base)
            }
            Placeholder::Property { name, .. } => name.clone(),
            Placeholder::Variable(variable) if variable.renamed => {
                self.pool.numbered(&variable.name)
            }
            Placeholder::Variable(variable) => variable.name.clone(),
        }
    }
}
