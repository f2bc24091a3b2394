//! Whether code may read a function's `length`, which stops at the first default parameter.
//!
//! Express, Mocha and `curry` all go by it. The link finds each read in code that it can see, and
//! trusts the rest. That is too bold here, so a function must also be seen to be called and no more:
//! under its own name, or under the name of the property that holds it. Only those who import it
//! are trusted, unless `proven_only` is set.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::facts::{Access, Facts, FunctionId};
use super::{Analysis, Question};
use crate::ast::queries::{as_member, bare, key_name, property_name, skip_types};
use crate::known::{self, Owner, Use};
use crate::reason::{Obstacle, Reason};

/// What becomes of a function literal, or of the value of a name.
enum Usage {
    /// It is called, or one of its other properties is used.
    Harmless,
    /// It goes into a property of this name, or is exported.
    Stored(Option<Atom>),
    /// It goes by this name: that of its class, or that of a default export.
    Named(Span),
}

pub(crate) struct Arity<'a> {
    facts: &'a Facts,
    /// By where the literal or the name starts.
    usages: FxHashMap<BytePos, Usage>,
    /// The properties that are read for more than a call.
    taken: FxHashMap<Atom, Span>,
}

impl<'a> Arity<'a> {
    pub fn of(analysis: &Analysis<'a>) -> Self {
        let mut it = Self {
            facts: analysis.facts,
            usages: FxHashMap::default(),
            taken: FxHashMap::default(),
        };
        analysis.program.visit_with(&mut it);
        it
    }

    /// Fails if the `length` of the function may be read.
    ///
    /// ```js
    /// function fail(error, request, response, next) {}
    /// app.use(fail); // Express takes it for an error handler by its four parameters.
    /// ```
    pub fn check(&self, analysis: &Analysis<'_>, id: FunctionId) -> Result<(), Obstacle> {
        let function = &self.facts[id];
        let class = match self.usages.get(&function.span.lo) {
            Some(Usage::Named(name)) => Some(*name),
            _ => None,
        };
        let holder = function.holder.map(|it| it.name).or(class);
        if holder.is_none() {
            self.check_usage(function.span)?;
        }
        let names = [holder, function.name.filter(|&it| Some(it) != holder)];
        for name in names.into_iter().flatten() {
            let variable = self
                .facts
                .binding_at(name)
                .ok_or(Reason::LengthRead.at(name))?;
            let binding = &self.facts[variable];
            Reason::Eval.rule_out(binding.eval)?;
            Reason::LengthRead.rule_out(binding.is_entangled.then_some(name))?;
            if binding.is_exposed {
                self.check_property(&analysis.source.slice(name).into())?;
            }
            let uses = self.facts.uses_of(variable);
            for reference in
                uses.filter(|it| matches!(it.access, Access::Read | Access::ReadByName))
            {
                self.check_usage(reference.span)?;
            }
        }
        analysis.ask(Question::Parameters, id)
    }

    fn check_usage(&self, value: Span) -> Result<(), Obstacle> {
        match self.usages.get(&value.lo) {
            Some(Usage::Harmless | Usage::Stored(None)) => Ok(()),
            Some(Usage::Stored(Some(name))) => self.check_property(name),
            _ => Err(Reason::LengthRead.at(value)),
        }
    }

    fn check_property(&self, name: &Atom) -> Result<(), Obstacle> {
        Reason::LengthRead.rule_out(self.taken.get(name).copied())
    }

    fn note(&mut self, value: &Expr, usage: Usage) {
        let start = match bare(value) {
            Expr::Ident(it) => it.span.lo,
            Expr::Fn(it) => it.function.span.lo,
            Expr::Arrow(it) => it.span.lo,
            _ => return,
        };
        self.usages.insert(start, usage);
    }

    /// Walks an expression whose value goes no further.
    fn harmless(&mut self, expr: &Expr) {
        self.note(expr, Usage::Harmless);
        match as_member(expr) {
            Some(member) => self.member(member),
            None => expr.visit_with(self),
        }
    }

    fn member(&mut self, member: &MemberExpr) {
        member.prop.visit_with(self);
        match (property_name(member), bare(&member.obj)) {
            (Some("bind" | "length") | None, object) => object.visit_with(self),
            (Some(_), object) => self.harmless(object),
        }
    }

    fn call(&mut self, callee: &Expr, arguments: &[ExprOrSpread]) {
        self.harmless(callee);
        for row in known::rows(callee).filter(|it| !matches!(it.owner, Owner::Library(_))) {
            for (index, argument) in arguments.iter().enumerate() {
                let is_literal = matches!(bare(&argument.expr), Expr::Fn(_) | Expr::Arrow(_));
                if is_literal && matches!(row.use_of(index, arguments.len()), Use::Calls(_)) {
                    self.note(&argument.expr, Usage::Stored(None));
                }
            }
        }
        arguments.visit_with(self);
    }

    fn store(&mut self, function: Span, key: Option<&str>) {
        if let Some(name) = key {
            self.usages
                .insert(function.lo, Usage::Stored(Some(name.into())));
        }
    }
}

impl Visit for Arity<'_> {
    skip_types!(Visit);

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        if let Some(name) = property_name(member) {
            self.taken.entry(name.into()).or_insert(member.span);
        }
        self.member(member);
    }

    fn visit_object_pat_prop(&mut self, property: &ObjectPatProp) {
        let name = match property {
            ObjectPatProp::KeyValue(it) => key_name(&it.key),
            ObjectPatProp::Assign(it) => Some(&*it.key.sym),
            ObjectPatProp::Rest(_) => None,
        };
        if let Some(name) = name {
            self.taken.entry(name.into()).or_insert(property.span());
        }
        property.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        match &call.callee {
            Callee::Expr(callee) => self.call(callee, &call.args),
            _ => call.args.visit_with(self),
        }
    }

    fn visit_opt_call(&mut self, call: &OptCall) {
        self.call(&call.callee, &call.args);
    }

    fn visit_new_expr(&mut self, new: &NewExpr) {
        self.call(&new.callee, new.args.as_deref().unwrap_or_default());
    }

    fn visit_bin_expr(&mut self, it: &BinExpr) {
        if it.op.may_short_circuit() {
            return it.visit_children_with(self);
        }
        self.harmless(&it.left);
        self.harmless(&it.right);
    }

    fn visit_unary_expr(&mut self, it: &UnaryExpr) {
        self.harmless(&it.arg);
    }

    fn visit_expr_stmt(&mut self, statement: &ExprStmt) {
        // In `a.b = a.c = f`, the function has two names.
        let mut value = &*statement.expr;
        let mut names = Vec::new();
        while let Expr::Assign(assignment) = value {
            match assignment.left.as_simple() {
                Some(SimpleAssignTarget::Member(member)) => {
                    names.push(property_name(member));
                    self.member(member);
                }
                Some(SimpleAssignTarget::Ident(it)) if it.sym == "exports" => {}
                _ => {
                    names.push(None);
                    assignment.left.visit_with(self);
                }
            }
            value = &assignment.right;
        }
        if let [Some(name)] = names[..] {
            self.note(value, Usage::Stored(Some(name.into())));
        }
        value.visit_with(self);
    }

    fn visit_prop(&mut self, property: &Prop) {
        match property {
            Prop::Shorthand(it) => self.store(it.span, Some(&it.sym)),
            Prop::KeyValue(it) => {
                if let Some(name) = key_name(&it.key) {
                    self.note(&it.value, Usage::Stored(Some(name.into())));
                }
            }
            Prop::Method(it) => self.store(it.function.span, key_name(&it.key)),
            Prop::Setter(it) => self.store(it.function.span, Some("set")),
            _ => {}
        }
        property.visit_children_with(self);
    }

    fn visit_class_member(&mut self, member: &ClassMember) {
        match member {
            ClassMember::Method(it) if it.function.decorators.is_empty() => {
                self.store(it.function.span, key_name(&it.key));
            }
            ClassMember::PrivateMethod(it) => self.store(it.function.span, Some(&it.key.name)),
            ClassMember::ClassProp(it) if it.decorators.is_empty() => {
                if let (Some(name), Some(value)) = (key_name(&it.key), &it.value) {
                    self.note(value, Usage::Stored(Some(name.into())));
                }
            }
            _ => {}
        }
        member.visit_children_with(self);
    }

    fn visit_class_decl(&mut self, declaration: &ClassDecl) {
        let class = &declaration.class;
        let constructors = class.body.iter().filter_map(ClassMember::as_constructor);
        for constructor in constructors.filter(|_| class.decorators.is_empty()) {
            (self.usages).insert(constructor.span.lo, Usage::Named(declaration.ident.span));
        }
        class.visit_with(self);
    }

    fn visit_class(&mut self, class: &Class) {
        class
            .super_class
            .iter()
            .for_each(|it| self.note(it, Usage::Harmless));
        class.visit_children_with(self);
    }

    fn visit_export_default_expr(&mut self, export: &ExportDefaultExpr) {
        self.note(&export.expr, Usage::Stored(None));
        export.expr.visit_with(self);
    }

    fn visit_default_decl(&mut self, declaration: &DefaultDecl) {
        if let DefaultDecl::Fn(it) = declaration {
            let usage = it
                .ident
                .as_ref()
                .map_or(Usage::Stored(None), |it| Usage::Named(it.span));
            self.usages.insert(it.function.span.lo, usage);
        }
        declaration.visit_children_with(self);
    }
}
