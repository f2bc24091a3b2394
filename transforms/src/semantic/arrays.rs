//! Which expressions are surely arrays, at the place where they stand.
//!
//! A variable is one where its declaration has run, if it starts as one and is given nothing else.

use std::cell::{OnceCell, RefCell};

use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::Analysis;
use super::facts::{Access, BindingId, Initialization, Reference};
use crate::ast::queries::{as_member, bare, object_of, property_name, skip_types};
use crate::known::{self, Kind, Owner, Use};

/// How many calls and variables are followed back from one expression.
const MOST_STEPS: u32 = 32;
/// A variable with more declarations and assignments than this is not followed.
const MOST_WRITES: usize = 32;

pub(crate) struct Arrays<'a> {
    analysis: &'a Analysis<'a>,
    writes: OnceCell<Writes>,
    rebinds_arguments: OnceCell<bool>,
}

/// What an expression is, as far as its own text shows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Array,
    /// An array if the name here is one.
    Like(Span),
    /// An array if the name here holds `Array.prototype.slice`.
    SlicedBy(Span),
    /// `Array.prototype.slice`
    Slice,
    Arguments,
    Other,
}

/// What gives a value to the name that starts at each place.
#[derive(Default)]
struct Writes {
    values: FxHashMap<BytePos, (Shape, Option<(Span, BytePos)>)>,
    /// The code that only runs if `Array.isArray` has said yes to a variable.
    guarded: FxHashMap<BindingId, Vec<Span>>,
    /// The declarations and assignments of each variable that has been asked about.
    by_variable: RefCell<FxHashMap<BindingId, Vec<usize>>>,
}

impl<'a> Arrays<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        Self {
            analysis,
            writes: OnceCell::new(),
            rebinds_arguments: OnceCell::new(),
        }
    }

    /// Whether `expr` is an array or `arguments`, so that spreading it reads what `apply` would.
    ///
    /// ```js
    /// f.apply(null, undefined);     // No arguments, where `...` throws.
    /// f.apply(null, { length: 2 }); // Two, where `...` throws.
    /// ```
    pub fn is_spreadable(&self, expr: &Expr) -> bool {
        self.holds(self.shape_of(expr, MOST_STEPS), true, &mut { MOST_STEPS })
    }

    pub fn is_array(&self, expr: &Expr) -> bool {
        self.holds(self.shape_of(expr, MOST_STEPS), false, &mut { MOST_STEPS })
    }

    /// Whether `callee` is an array's method that calls its first argument before it returns.
    pub fn calls_at_once(&self, callee: &Expr) -> bool {
        let mut rows = known::rows(callee).filter(|it| it.owner == Owner::Method(Kind::Array));
        let receiver = as_member(callee).map(|it| &*it.obj);
        rows.any(|it| matches!(it.leading.first(), Some(Use::Calls(_))))
            && receiver.is_some_and(|it| self.is_array(it))
    }

    fn holds(&self, shape: Shape, takes_arguments: bool, steps: &mut u32) -> bool {
        let (name, is_slice) = match shape {
            Shape::Array => return true,
            Shape::Arguments => return takes_arguments,
            Shape::Slice | Shape::Other => return false,
            Shape::Like(name) => (name, false),
            Shape::SlicedBy(name) => (name, true),
        };
        let facts = self.analysis.facts;
        let Some(reference) = facts.references_in(name).first().filter(|_| *steps > 0) else {
            return false;
        };
        *steps -= 1;
        let Some(variable) = reference.binding else {
            return false;
        };
        if self.analysis.is_private(variable).is_err() || facts[variable].is_entangled {
            return false;
        }
        let writes = self.writes.get_or_init(|| self.find_writes());
        if is_slice {
            // Unset, it would have thrown.
            let first = facts.declaration_of(variable);
            let value = first.and_then(|it| writes.values.get(&it.span.lo));
            return facts[variable].is_constant && value.is_some_and(|it| it.0 == Shape::Slice);
        }
        let guards = writes.guarded.get(&variable).map_or(&[][..], Vec::as_slice);
        if guards.iter().take(MOST_WRITES).any(|it| it.contains(name)) {
            return true;
        }
        self.values_at(reference, variable, writes)
            .is_some_and(|values| {
                values.into_iter().all(|value| match value {
                    // `list = list.concat(more)`
                    Shape::Like(it) if facts.binding_at(it) == Some(variable) => true,
                    other => self.holds(other, takes_arguments, steps),
                })
            })
    }

    /// All that the variable may hold at `reference`. None if it may be unset.
    fn values_at(
        &self,
        reference: &Reference,
        variable: BindingId,
        writes: &Writes,
    ) -> Option<Vec<Shape>> {
        let facts = self.analysis.facts;
        let mut cache = writes.by_variable.borrow_mut();
        let indices = cache.entry(variable).or_insert_with(|| {
            let first = facts[variable].first_reference.map(|it| it as usize);
            std::iter::successors(first, |&it| Some(facts.references[it].next? as usize))
                .filter(|&it| {
                    matches!(facts.references[it].access, Access::Declare | Access::Write)
                })
                .take(MOST_WRITES + 1)
                .collect()
        });
        if indices.len() > MOST_WRITES {
            return None;
        }
        let all = indices.iter().map(|&it| &facts.references[it]);
        let (setter, block) = all.clone().rev().find_map(|write| {
            let (shape, placement) = *writes.values.get(&write.span.lo)?;
            let is_itself =
                matches!(shape, Shape::Like(it) if facts.binding_at(it) == Some(variable));
            let (block, end) = placement.filter(|_| !is_itself)?;
            let initialization = Initialization {
                function: write.function,
                block,
                end,
            };
            let timing = self.analysis.timing();
            (timing.follows(facts, reference, initialization)).then_some((write, block))
        })?;
        // In one function's own code, nothing outside the block runs between the two.
        let is_direct = reference.function == setter.function;
        let may_come_between = |it: &&Reference| {
            !is_direct || it.function != setter.function || block.contains(it.span)
        };
        let shape = |it: &Reference| Some(writes.values.get(&it.span.lo)?.0);
        all.filter(may_come_between).map(shape).collect()
    }

    fn shape_of(&self, expr: &Expr, steps: u32) -> Shape {
        let (callee, is_new) = match bare(expr) {
            Expr::Array(_) => return Shape::Array,
            Expr::Ident(it) if it.sym == "arguments" => return self.arguments_at(it),
            Expr::Ident(it) => return Shape::Like(it.span),
            other if self.is_array_method(other, "slice") => return Shape::Slice,
            _ if steps == 0 => return Shape::Other,
            Expr::Cond(it) => {
                let both = [&it.cons, &it.alt].map(|it| self.shape_of(it, steps / 2));
                return match both {
                    [Shape::Array, it @ (Shape::Array | Shape::Like(_))]
                    | [it @ Shape::Like(_), Shape::Array] => it,
                    _ => Shape::Other,
                };
            }
            Expr::New(it) => (&it.callee, true),
            Expr::Call(CallExpr {
                callee: Callee::Expr(callee),
                ..
            }) => (callee, false),
            _ => return Shape::Other,
        };
        let receiver = bare(callee).as_member().map(|it| &*it.obj);
        if let Some(method) = object_of(callee, "call").or(object_of(callee, "apply")) {
            return match bare(method) {
                _ if is_new => Shape::Other,
                Expr::Ident(it) => Shape::SlicedBy(it.span),
                _ if ["slice", "concat"]
                    .iter()
                    .any(|it| self.is_array_method(method, it)) =>
                {
                    Shape::Array
                }
                _ => Shape::Other,
            };
        }
        let rows = known::rows(callee).filter(|it| it.result_kind() == Some(Kind::Array));
        let mut shapes = rows.map(|row| match (row.owner, receiver) {
            (Owner::Global, _) if row.object.is_empty() && self.is_global(callee) => Shape::Array,
            (Owner::Global, Some(it)) if !row.object.is_empty() && self.is_global(it) => {
                Shape::Array
            }
            (Owner::Method(Kind::Array), Some(it)) => match self.shape_of(it, steps - 1) {
                it @ (Shape::Array | Shape::Like(_) | Shape::SlicedBy(_)) => it,
                _ => Shape::Other,
            },
            (Owner::Method(Kind::String), Some(Expr::Lit(Lit::Str(_)) | Expr::Tpl(_))) => {
                Shape::Array
            }
            _ => Shape::Other,
        });
        shapes
            .find(|&it| it != Shape::Other)
            .unwrap_or(Shape::Other)
    }

    /// `arguments`, unless the function declares or assigns that name.
    fn arguments_at(&self, name: &Ident) -> Shape {
        let is_rebound = *self.rebinds_arguments.get_or_init(|| {
            let mut references = self.analysis.facts.references.iter();
            references.any(|it| it.access == Access::Write && it.name == "arguments")
        });
        match self.analysis.facts.binding_at(name.span).is_some() || is_rebound {
            true => Shape::Other,
            false => Shape::Arguments,
        }
    }

    /// `Array.prototype.name` or `[].name`
    pub fn is_array_method(&self, expr: &Expr, name: &str) -> bool {
        object_of(expr, name).is_some_and(|object| {
            let class = object_of(object, "prototype");
            bare(object).is_array()
                || class.is_some_and(|it| it.is_ident_ref_to("Array") && self.is_global(it))
        })
    }

    fn is_global(&self, expr: &Expr) -> bool {
        (bare(expr).as_ident()).is_some_and(|it| self.analysis.facts.binding_at(it.span).is_none())
    }

    fn find_writes(&self) -> Writes {
        let mut finder = Finder {
            arrays: self,
            writes: Writes::default(),
        };
        self.analysis.program.visit_with(&mut finder);
        finder.writes
    }
}

struct Finder<'a> {
    arrays: &'a Arrays<'a>,
    writes: Writes,
}

impl Finder<'_> {
    fn note(&mut self, name: &Ident, value: &Expr) {
        let shape = self.arrays.shape_of(value, MOST_STEPS);
        if shape != Shape::Other {
            self.writes.values.insert(name.span.lo, (shape, None));
        }
    }

    /// Says of the declarators in `statement`, which have been walked, that they stand in `block`.
    fn place(&mut self, statement: &Stmt, block: Span) {
        let declaration = statement.as_decl().and_then(Decl::as_var);
        for declarator in declaration.into_iter().flat_map(|it| &it.decls) {
            if let Pat::Ident(name) = &declarator.name
                && let Some(value) = self.writes.values.get_mut(&name.span.lo)
            {
                value.1 = Some((block, declarator.span.hi));
            }
        }
    }

    fn rest(&mut self, last: Option<&Pat>, function: Span) {
        if let Some(name) = last.and_then(|it| it.as_rest()?.arg.as_ident()) {
            let placement = Some((function, function.lo));
            (self.writes.values).insert(name.span.lo, (Shape::Array, placement));
        }
    }

    fn guard(&mut self, test: &Expr, guarded: Span) {
        let facts = self.arrays.analysis.facts;
        if let Expr::Call(call) = bare(test)
            && let ([only], Some(callee)) = (&call.args[..], call.callee.as_expr())
            && let Some(member) = callee.as_member()
            && property_name(member) == Some("isArray")
            && member.obj.is_ident_ref_to("Array")
            && self.arrays.is_global(&member.obj)
            && let Some(name) = only.expr.as_ident().filter(|_| only.spread.is_none())
            && let Some(variable) = facts.binding_at(name.span)
            && facts[variable].is_constant
        {
            self.writes
                .guarded
                .entry(variable)
                .or_default()
                .push(guarded);
        }
    }
}

impl Visit for Finder<'_> {
    skip_types!(Visit);

    fn visit_module_items(&mut self, items: &[ModuleItem]) {
        items.visit_children_with(self);
        let statements = items.iter().filter_map(ModuleItem::as_stmt);
        let block = items.iter().map(Spanned::span).reduce(Span::to);
        statements.for_each(|it| self.place(it, block.unwrap_or_default()));
    }

    fn visit_stmts(&mut self, statements: &[Stmt]) {
        statements.visit_children_with(self);
        if let Some((first, last)) = statements.first().zip(statements.last()) {
            let block = first.span().to(last.span());
            statements.iter().for_each(|it| self.place(it, block));
        }
    }

    fn visit_var_declarator(&mut self, it: &VarDeclarator) {
        if let (Pat::Ident(name), Some(value)) = (&it.name, &it.init) {
            self.note(name, value);
        }
        it.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, it: &AssignExpr) {
        if let Some(name) = it.left.as_ident().filter(|_| it.op == op!("=")) {
            self.note(name, &it.right);
        }
        it.visit_children_with(self);
    }

    fn visit_function(&mut self, it: &Function) {
        self.rest(it.params.last().map(|it| &it.pat), it.span);
        it.visit_children_with(self);
    }

    fn visit_arrow_expr(&mut self, it: &ArrowExpr) {
        self.rest(it.params.last(), it.span);
        it.visit_children_with(self);
    }

    fn visit_constructor(&mut self, it: &Constructor) {
        self.rest(
            it.params.last().and_then(|it| Some(&it.as_param()?.pat)),
            it.span,
        );
        it.visit_children_with(self);
    }

    fn visit_if_stmt(&mut self, it: &IfStmt) {
        self.guard(&it.test, it.cons.span());
        it.visit_children_with(self);
    }

    fn visit_cond_expr(&mut self, it: &CondExpr) {
        self.guard(&it.test, it.cons.span());
        it.visit_children_with(self);
    }
}

impl Analysis<'_> {
    /// `undefined` or `void 0`
    pub fn is_undefined(&self, expr: &Expr) -> bool {
        match bare(expr) {
            Expr::Ident(it) => it.sym == "undefined" && self.facts.binding_at(it.span).is_none(),
            Expr::Unary(it) => it.op == op!("void") && it.arg.is_lit(),
            _ => false,
        }
    }
}
