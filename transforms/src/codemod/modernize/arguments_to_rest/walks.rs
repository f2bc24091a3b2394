//! The loops over `arguments` whose counter can start lower, once a rest parameter holds the elements.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::copies::{counts_up, index, is_arguments_length};
use crate::ast::queries::plain_assignments;
use crate::reason::{Obstacle, Reason};
use crate::semantic::{Access, Analysis, BindingId, Facts, FunctionId, ListUse, Reference};

/// `for (i = start, n = arguments.length; i < n; i++) …`
struct Walk {
    span: Span,
    start: (Span, usize),
    counter: BindingId,
    length: Option<BindingId>,
    /// Where the names in its head start that make it such a loop.
    names: Vec<BytePos>,
}

pub(super) struct Walks<'a> {
    facts: &'a Facts,
    /// By where their `arguments.length` starts.
    found: FxHashMap<BytePos, Walk>,
    /// The loops whose head gives a variable a value of their own, in order.
    reusing: FxHashMap<BindingId, Vec<Span>>,
}

impl<'a> Walks<'a> {
    pub fn of(analysis: &Analysis<'a>) -> Self {
        let mut walks = Self {
            facts: analysis.facts,
            found: FxHashMap::default(),
            reusing: FxHashMap::default(),
        };
        analysis.program.visit_with(&mut walks);
        walks
    }

    /// The numbers that change, each with its new value, if a function only uses the arguments after
    /// its `count` parameters.
    ///
    /// ```js
    /// function first(a) { a = 2; return arguments[0]; } // 2, in sloppy code
    /// function given(a) { return arguments.length; }    // 0 and 1 both leave the rest empty.
    /// ```
    pub fn renumber(
        &self,
        analysis: &Analysis<'_>,
        id: FunctionId,
        count: usize,
    ) -> Result<Vec<(Span, usize)>, Obstacle> {
        let (facts, mentions) = (self.facts, &self.facts[id].arguments);
        let walks = Vec::from_iter(mentions.iter().filter_map(|it| self.found.get(&it.lo)));
        let mut numbers = Vec::from_iter(walks.iter().map(|it| it.start));
        let mut known = FxHashSet::from_iter(walks.iter().flat_map(|it| it.names.iter().copied()));
        let walk_around = |span: Span| {
            let before = &walks[..walks.partition_point(|it| it.span.lo <= span.lo)];
            before.last().filter(|it| it.span.contains(span))
        };
        for &mention in mentions
            .iter()
            .filter(|it| !self.found.contains_key(&it.lo))
        {
            match analysis.list_use(mention) {
                Some(ListUse::At(number, value)) if !walks.is_empty() => {
                    numbers.push((number, value))
                }
                Some(ListUse::By(key, true))
                    if walk_around(key)
                        .is_some_and(|it| Some(it.counter) == facts.binding_at(key)) =>
                {
                    known.insert(key.lo);
                }
                _ => return Err(Reason::ArgumentsObject.at(mention)),
            }
        }
        let variables = walks
            .iter()
            .flat_map(|it| it.length.into_iter().chain([it.counter]));
        let mut seen = FxHashSet::default();
        for variable in variables.filter(|&it| seen.insert(it)) {
            analysis.is_private(variable)?;
            let loops = self.reusing.get(&variable).map_or(&[][..], Vec::as_slice);
            let is_reused = |it: &Reference| {
                let around = loops[..loops.partition_point(|other| other.lo <= it.span.lo)].last();
                let is_apart = |other: &Span| {
                    let next = walks.get(walks.partition_point(|walk| walk.span.lo < other.lo));
                    walk_around(*other).is_none()
                        && next.is_none_or(|walk| other.hi <= walk.span.lo)
                };
                it.function == id
                    && around.is_some_and(|other| other.contains(it.span) && is_apart(other))
            };
            let other = facts.references_to(variable).find(|it| {
                let only_declares = it.access == Access::Declare && walk_around(it.span).is_none();
                facts[it.function].owner != id
                    || !(only_declares || is_reused(it) || known.contains(&it.span.lo))
            });
            Reason::ArgumentsObject.rule_out(other.map(|it| it.span))?;
        }
        let lowered = |(span, value): (Span, usize)| {
            Ok((
                span,
                value
                    .checked_sub(count)
                    .ok_or(Reason::ArgumentsObject.at(span))?,
            ))
        };
        numbers.into_iter().map(lowered).collect()
    }

    fn note_reuse(&mut self, name: &Ident, statement: Span) {
        if let Some(variable) = self.facts.binding_at(name.span) {
            self.reusing.entry(variable).or_default().push(statement);
        }
    }

    fn note(&mut self, statement: &ForStmt) -> Option<()> {
        let settings: Vec<(&Ident, &Expr)> = match statement.init.as_ref()? {
            VarDeclOrExpr::VarDecl(all) => (all.decls.iter())
                .filter_map(|it| Some((&it.name.as_ident()?.id, it.init.as_deref()?)))
                .collect(),
            VarDeclOrExpr::Expr(it) => plain_assignments(it)?,
        };
        for (name, _) in &settings {
            let head = self.facts.references_in(statement.init.span());
            if head.iter().filter(|it| it.name == name.sym).count() == 1 {
                self.note_reuse(name, statement.span);
            }
        }
        let setting = |name: &Ident| settings.iter().find(|(target, _)| target.sym == name.sym);
        let test = statement
            .test
            .as_ref()?
            .as_bin()
            .filter(|it| it.op == op!("<"))?;
        let (counter, update) = (test.left.as_ident()?, statement.update.as_ref()?);
        let &(first, start) = setting(counter).filter(|_| counts_up(update, counter))?;
        let mut names = vec![
            first.span.lo,
            counter.span.lo,
            self.facts.references_in(update.span()).first()?.span.lo,
        ];
        let (length, limit) = match test.right.as_ident() {
            Some(name) => {
                let &(target, value) = setting(name)?;
                names.extend([target.span.lo, name.span.lo]);
                (Some(self.facts.binding_at(name.span)?), value)
            }
            None => (None, &*test.right),
        };
        let walk = Walk {
            span: statement.span,
            start: (start.span(), index(start)?),
            counter: self.facts.binding_at(counter.span)?,
            length,
            names,
        };
        if is_arguments_length(limit) {
            self.found.insert(limit.span_lo(), walk);
        }
        Some(())
    }
}

impl Visit for Walks<'_> {
    fn visit_for_in_stmt(&mut self, statement: &ForInStmt) {
        let pattern = match &statement.left {
            ForHead::VarDecl(it) => it.decls.first().map(|it| &it.name),
            other => other.as_pat().map(|it| &**it),
        };
        if let Some(name) = pattern.and_then(Pat::as_ident)
            && self
                .facts
                .references_in(statement.right.span())
                .iter()
                .all(|it| it.name != name.sym)
        {
            self.note_reuse(name, statement.span);
        }
        statement.visit_children_with(self);
    }

    fn visit_for_stmt(&mut self, statement: &ForStmt) {
        self.note(statement);
        statement.visit_children_with(self);
    }
}
