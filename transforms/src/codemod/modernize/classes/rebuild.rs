//! Carries out the edits on the tree.

use std::mem;

use rustc_hash::FxHashMap;
use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::ast::builders::{assign, ident, keyed, member, object_call, statement, this, var};
use crate::ast::queries::{is_string_statement, key_name};
use crate::class_edits::{
    Absorbed, Arguments, ClassEdits, Datum, NewClass, NewMember, ParentCall, PrototypeLink,
    SuperMember,
};

/// What becomes of a statement.
#[derive(Clone, Copy)]
enum Fate<'a> {
    Absorbed(&'a Absorbed),
    Below,
    ParentCall(&'a ParentCall),
    Link(&'a PrototypeLink),
}

pub(super) struct Rebuilder<'a> {
    statements: FxHashMap<Span, Fate<'a>>,
    /// The classes that each statement holds.
    homes: FxHashMap<Span, Vec<&'a NewClass>>,

    super_members: FxHashMap<Span, &'a SuperMember>,
    substitutions: FxHashMap<Span, &'a Expr>,
    // What the classes are made of: each is taken out of the tree once its inside is done.
    functions: FxHashMap<Span, Function>,
    values: FxHashMap<Span, Option<Expr>>,
    below: FxHashMap<Span, ModuleItem>,
}

impl<'a> Rebuilder<'a> {
    pub fn new(edits: &'a ClassEdits) -> Self {
        let mut rebuilder = Self {
            statements: FxHashMap::default(),
            homes: FxHashMap::default(),

            super_members: edits.super_members.iter().map(|it| (it.span, it)).collect(),
            substitutions: edits
                .substitutions
                .iter()
                .map(|it| (it.span, &*it.with))
                .collect(),
            functions: FxHashMap::default(),
            values: FxHashMap::default(),
            below: FxHashMap::default(),
        };
        let statements = &mut rebuilder.statements;
        statements.extend(
            edits
                .parent_calls
                .iter()
                .map(|it| (it.statement, Fate::ParentCall(it))),
        );
        statements.extend(
            edits
                .prototype_links
                .iter()
                .map(|it| (it.statement, Fate::Link(it))),
        );
        for class in &edits.classes {
            let absorbed = class.absorbed.iter().filter(|it| it.part.is_none());
            statements.extend(absorbed.map(|it| (it.statement.span, Fate::Absorbed(it))));
            statements.extend(class.below.iter().map(|it| (it.span, Fate::Below)));
            let functions = class
                .members
                .iter()
                .map(|it| it.function)
                .chain([class.constructor]);
            rebuilder
                .functions
                .extend(functions.map(|it| (it, Function::default())));
            let data = class.absorbed.iter().flat_map(|it| &it.data);
            rebuilder.values.extend(data.map(|it| (it.value, None)));
            rebuilder
                .homes
                .entry(class.home.span)
                .or_default()
                .push(class);
        }
        rebuilder
    }

    fn list(&mut self, items: Vec<ModuleItem>) -> Vec<ModuleItem> {
        // First each statement is done on its own, which leaves the parts of the classes at hand.
        let mut slots: Vec<(Span, Vec<ModuleItem>)> = Vec::with_capacity(items.len());
        for item in items {
            slots.push((item.span(), self.item(item)));
        }
        let mut arrivals = FxHashMap::<Span, Vec<ModuleItem>>::default();
        for (span, slot) in &mut slots {
            if let Some(Fate::ParentCall(ParentCall {
                moves: Some((_, target)),
                ..
            })) = self.statements.get(span)
            {
                arrivals.entry(target.span).or_default().append(slot);
            }
            for class in self.homes.remove(span).unwrap_or_default() {
                let assignments = class
                    .assignments
                    .and_then(|it| assignments(class, it, &slot[0]));
                place(self.class(class), class, &mut slot[0]);
                slot.extend(assignments.map(ModuleItem::Stmt));
                slot.extend(
                    class
                        .below
                        .iter()
                        .filter_map(|it| self.below.remove(&it.span)),
                );
                if let Some(target) = class.moves_before {
                    arrivals.entry(target.span).or_default().append(slot);
                }
            }
        }
        let with_arrivals = |(span, slot)| arrivals.remove(&span).into_iter().flatten().chain(slot);
        slots.into_iter().flat_map(with_arrivals).collect()
    }

    /// What takes the place of `item`.
    fn item(&mut self, mut item: ModuleItem) -> Vec<ModuleItem> {
        let span = item.span();
        let fate = self.statements.get(&span).copied();
        if let Some(Fate::ParentCall(call)) = fate {
            let mut first = statement(
                span,
                call_with(Callee::Super(Super::dummy()), &call.arguments),
            );
            first.visit_mut_children_with(self);
            let alias = call.alias.clone().map(|it| var(ident(it), this()));
            return [first]
                .into_iter()
                .chain(alias)
                .map(ModuleItem::Stmt)
                .collect();
        }
        item.visit_mut_children_with(self);
        match fate {
            Some(Fate::Absorbed(absorbed)) => absorbed
                .data
                .iter()
                .map(|it| self.assignment(it).into())
                .collect(),
            Some(Fate::Below) => {
                self.below.insert(span, item);
                Vec::new()
            }
            Some(Fate::Link(link)) => {
                let prototypes =
                    [&link.child, &link.parent].map(|it| member(it.clone(), "prototype"));
                vec![statement(span, object_call("setPrototypeOf", prototypes)).into()]
            }
            _ => vec![item],
        }
    }

    fn assignment(&mut self, datum: &Datum) -> Stmt {
        let shorthand = || ident(key_name(&datum.key).unwrap_or_default()).into();
        let value = self
            .values
            .remove(&datum.value)
            .flatten()
            .unwrap_or_else(shorthand);
        statement(
            DUMMY_SP,
            assign(keyed((*datum.object).clone(), datum.key.clone()), value),
        )
    }

    fn class(&mut self, new: &NewClass) -> Class {
        let constructor = new.keeps_constructor.then(|| self.constructor(new));
        let members: Vec<_> = new.members.iter().map(|it| self.method(it)).collect();
        Class {
            span: new.replaced,
            body: constructor.into_iter().chain(members).collect(),
            super_class: new.parent.clone(),
            ..Class::default()
        }
    }

    fn constructor(&mut self, class: &NewClass) -> ClassMember {
        let Function {
            span,
            params,
            mut body,
            ..
        } = self
            .functions
            .remove(&class.constructor)
            .unwrap_or_default();
        if let Some(body) = body.as_mut().filter(|_| class.gains_super.is_some()) {
            let call = call_with(Callee::Super(Super::dummy()), &Arguments::default());
            let directives = body
                .stmts
                .iter()
                .take_while(|it| is_string_statement(it))
                .count();
            body.stmts.insert(directives, statement(DUMMY_SP, call));
        }
        ClassMember::Constructor(Constructor {
            span,
            key: PropName::Ident("constructor".into()),
            params: params.into_iter().map(ParamOrTsParamProp::Param).collect(),
            body,
            ..Constructor::default()
        })
    }

    fn method(&mut self, member: &NewMember) -> ClassMember {
        ClassMember::Method(ClassMethod {
            span: member.function,
            key: member.key.clone(),
            function: Box::new(self.functions.remove(&member.function).unwrap_or_default()),
            kind: member.kind,
            is_static: member.is_static,
            ..ClassMethod::default()
        })
    }
}

/// `exports.A = A;` for `var A = exports.A = function () {…};`, where `span` is `exports.A = `.
fn assignments(class: &NewClass, span: Span, home: &ModuleItem) -> Option<Stmt> {
    let declaration = match home {
        ModuleItem::Stmt(statement) => statement.as_decl()?,
        ModuleItem::ModuleDecl(export) => &export.as_export_decl()?.decl,
    };
    let mut whole = declaration.as_var()?.decls.first()?.init.clone()?;
    let mut value = &mut whole;
    while value.span_lo() < span.hi {
        value = &mut value.as_mut_assign()?.right;
    }
    **value = ident(class.name.clone()?).into();
    Some(statement(class.replaced, *whole))
}

/// Puts `class` into its home statement.
fn place(class: Class, new: &NewClass, home: &mut ModuleItem) {
    let (name, class) = (new.name.clone().map(ident), Box::new(class));
    let declaration = |ident, class| {
        Decl::Class(ClassDecl {
            ident,
            declare: false,
            class,
        })
    };
    match (home, name) {
        (ModuleItem::ModuleDecl(ModuleDecl::ExportDefaultDecl(export)), ident) => {
            export.decl = DefaultDecl::Class(ClassExpr { ident, class });
        }
        (ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(export)), Some(name))
            if new.is_declaration =>
        {
            export.decl = declaration(name, class);
        }
        (home, Some(name)) if new.is_declaration => {
            *home = Stmt::Decl(declaration(name, class)).into()
        }
        (home, ident) => home.visit_mut_with(&mut Replacer(
            new.replaced,
            ClassExpr { ident, class }.into(),
        )),
    }
}

/// Puts an expression in the place of the one at a span, outside all functions.
struct Replacer(Span, Expr);

impl VisitMut for Replacer {
    fn visit_mut_function(&mut self, _: &mut Function) {}

    fn visit_mut_class(&mut self, _: &mut Class) {}

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match expr.span() == self.0 {
            true => *expr = self.1.take(),
            false => expr.visit_mut_children_with(self),
        }
    }
}

fn call_with(callee: Callee, arguments: &Arguments) -> Expr {
    let mut args = arguments.list.clone();
    if let Some(only) = args.first_mut().filter(|_| arguments.is_spread) {
        only.spread = Some(DUMMY_SP);
    }
    CallExpr {
        callee,
        args,
        ..CallExpr::default()
    }
    .into()
}

fn super_member(member: &SuperMember) -> Expr {
    let prop = match keyed(this(), member.key.clone()).prop {
        MemberProp::Ident(name) => SuperProp::Ident(name),
        MemberProp::Computed(computed) => SuperProp::Computed(computed),
        MemberProp::PrivateName(name) => SuperProp::Ident(name.name.into()),
    };
    let read = Expr::SuperProp(SuperPropExpr {
        span: DUMMY_SP,
        obj: Super::dummy(),
        prop,
    });
    match &member.arguments {
        Some(arguments) => call_with(Callee::Expr(Box::new(read)), arguments),
        None => read,
    }
}

impl VisitMut for Rebuilder<'_> {
    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        *items = self.list(mem::take(items));
    }

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        let items = self.list(statements.drain(..).map(ModuleItem::Stmt).collect());
        statements.extend(items.into_iter().filter_map(ModuleItem::stmt));
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        function.visit_mut_children_with(self);
        if let Some(taken) = self.functions.get_mut(&function.span) {
            let span = function.span;
            *taken = mem::replace(
                function,
                Function {
                    span,
                    ..Function::default()
                },
            );
        }
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        let span = expr.span();
        if let Some(member) = self.super_members.remove(&span) {
            *expr = super_member(member);
        }
        expr.visit_mut_children_with(self);
        if let Some(&with) = self.substitutions.get(&span) {
            *expr = with.clone();
        }
        if let Some(taken) = self.values.get_mut(&span) {
            *taken = Some(expr.take());
        }
    }
}
