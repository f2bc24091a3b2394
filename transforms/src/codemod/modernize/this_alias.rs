//! `this-alias`: `var self = this` goes, its reads become `this`, and the functions between the two
//! become arrows. If one of them cannot, the alias stays whole.
//!
//! ```js
//! var self = this;
//! function done() { self.close(); }
//! // becomes
//! const done = () => { this.close(); };
//! ```

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{
    Decl, Expr, FnDecl, JSXObject, ModuleItem, ParenExpr, Pass, Prop, Stmt, ThisExpr, TsAsExpr,
    TsType, VarDeclKind, VarDeclarator,
};
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use super::bind::{AliasVerdicts, binder_of, may_unbind};
use super::removal::trim;
use super::type_hints::TypeHints;
use crate::ast::builders::{declaration, this};
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::reshape::{expand_shorthand, function_to_arrow};
use crate::semantic::binders::Receiver;
use crate::semantic::{Access, Alias, Analysis, BindingId, FunctionId, FunctionKind, Reference};

pub(super) enum Action {
    RemoveDeclarator,
    /// With the type that the alias gave it, if that is not the type of `this`.
    ReadThis(Option<Box<TsType>>),
    MakeArrow,
}

pub(super) struct Plan {
    pub verdicts: AliasVerdicts,
    /// The functions that become arrows.
    pub functions: FxHashSet<FunctionId>,
    pub targets: Targets<Action>,
    /// Removing an unused alias may take the last `this` out of its function, and removing a copied
    /// one turns `var b = a` into `var b = this`. Both give the next round new sites.
    pub needs_another_round: bool,
}

pub(super) fn plan(analysis: &Analysis<'_>, types: &TypeHints, log: &mut Log) -> Plan {
    let facts = analysis.facts;
    let is_chosen = analysis.settings.passes.contains(PassName::ThisAlias);
    let (mut verdicts, mut functions) = (FxHashMap::default(), FxHashSet::default());
    let (mut actions, mut needs_another_round) = (Vec::new(), false);
    for alias in &facts.aliases {
        let Some(variable) = facts.binding_at(alias.name) else {
            continue;
        };
        let verdict = is_chosen.then(|| check(analysis, types, alias, variable));
        let removal = verdict.and_then(|it| log.site(PassName::ThisAlias, alias.declarator, it));
        verdicts.insert(variable, removal.is_some());
        let Some(Removal { between, cast }) = removal else {
            continue;
        };

        let mut reads = facts.uses_of(variable).peekable();
        needs_another_round |= reads.peek().is_none() || facts[variable].is_copied;
        actions
            .extend(reads.map(|read| (read.span, Action::ReadThis(cast.cloned().map(Box::new)))));
        actions.push((alias.declarator, Action::RemoveDeclarator));
        functions.extend(between);
    }
    actions.extend(
        functions
            .iter()
            .map(|&it| (facts[it].span, Action::MakeArrow)),
    );
    Plan {
        verdicts,
        functions,
        targets: actions.into_iter().collect(),
        needs_another_round,
    }
}

/// What it takes for an alias to go.
struct Removal<'a> {
    /// The functions between it and its reads.
    between: FxHashSet<FunctionId>,
    cast: Option<&'a TsType>,
}

fn check<'a>(
    analysis: &Analysis<'_>,
    types: &'a TypeHints,
    alias: &Alias,
    variable: BindingId,
) -> Result<Removal<'a>, Obstacle> {
    let facts = analysis.facts;
    analysis.ignored.check(alias.declarator)?;
    analysis.is_private(variable)?;
    let initialization = alias
        .initialization
        .ok_or(Reason::Placement.at(alias.declarator))?;
    analysis.this_exists(alias.function, alias.declarator.lo)?;
    analysis.is_set_for_good(variable, initialization)?;

    let mut between = FxHashSet::default();
    for read in facts.uses_of(variable) {
        check_read(analysis, read)?;
        for id in facts.functions_between(read.function, alias.function) {
            if facts[id].kind == FunctionKind::Arrow {
                continue;
            }
            if !between.insert(id) {
                break;
            }
            check_function(analysis, types, id, variable)?;
        }
    }
    let cast = types.cast_for(facts, alias, variable)?;
    Ok(Removal { between, cast })
}

fn check_read(analysis: &Analysis<'_>, read: &Reference) -> Result<(), Obstacle> {
    analysis.ignored.check(read.span)?;
    match read.access {
        Access::Read => Ok(()),
        Access::Type => Err(Reason::TypeWouldChange.at(read.span)),
        _ => Err(Reason::NameNeeded.at(read.span)),
    }
}

/// Whether a function can come to see the `this` that `alias` holds.
fn check_function(
    analysis: &Analysis<'_>,
    types: &TypeHints,
    id: FunctionId,
    alias: BindingId,
) -> Result<(), Obstacle> {
    let binder = binder_of(analysis, id).filter(|binder| match binder.receiver {
        Receiver::This => true,
        Receiver::Variable(name) => analysis.facts.binding_at(name) == Some(alias),
    });
    match binder {
        Some(binder) if analysis.facts[id].this.is_some() => {
            may_unbind(analysis, types, id, binder)
        }
        _ => analysis.may_be_arrow(id),
    }
}

pub(super) fn this_alias(targets: Targets<Action>, log: &mut Log) -> impl Pass + '_ {
    fold_pass(ThisAlias { targets, log })
}

struct ThisAlias<'a> {
    targets: Targets<Action>,
    log: &'a mut Log,
}

impl Fold for ThisAlias<'_> {
    enter_only_targets!();

    fn fold_module_items(&mut self, items: Vec<ModuleItem>) -> Vec<ModuleItem> {
        self.fold_list(items)
    }

    fn fold_stmts(&mut self, statements: Vec<Stmt>) -> Vec<Stmt> {
        self.fold_list(statements)
    }

    fn fold_decl(&mut self, declaration: Decl) -> Decl {
        match declaration.fold_children_with(self) {
            Decl::Fn(it) if self.targets.has(it.function.span) => self.make_const(it),
            other => other,
        }
    }

    fn fold_expr(&mut self, expr: Expr) -> Expr {
        match expr.fold_children_with(self) {
            Expr::Ident(name) => self.read(name.span).unwrap_or(Expr::Ident(name)),
            Expr::Fn(it) if self.targets.has(it.function.span) => {
                function_to_arrow(*it.function, self.log).into()
            }
            other => other,
        }
    }

    fn fold_prop(&mut self, property: Prop) -> Prop {
        if let Prop::Shorthand(key) = &property
            && let Some(value) = self.read(key.span)
        {
            return expand_shorthand(key, value, self.log);
        }
        property.fold_children_with(self)
    }

    fn fold_jsx_object(&mut self, object: JSXObject) -> JSXObject {
        match object {
            JSXObject::Ident(mut name) if self.targets.has(name.span) => {
                self.log.edit(name.span, EditKind::Replaced);
                name.sym = "this".into();
                JSXObject::Ident(name)
            }
            other => other.fold_children_with(self),
        }
    }
}

impl ThisAlias<'_> {
    fn fold_list<T: StmtLike + FoldWith<Self> + Spanned>(&mut self, items: Vec<T>) -> Vec<T> {
        let mut kept: Vec<T> = Vec::with_capacity(items.len());
        for item in items {
            let mut statement = match item.fold_with(self).try_into_stmt() {
                Ok(statement) => statement,
                Err(other) => {
                    kept.push(other);
                    continue;
                }
            };
            let previous = kept.last().map_or(DUMMY_SP, Spanned::span);
            let goes = |it| matches!(self.targets.get(it), Some(Action::RemoveDeclarator));
            let is_left = match &statement {
                Stmt::Decl(Decl::Var(_)) => trim(&mut statement, goes, self.log),
                // `function f() {};` must not end in two semicolons.
                Stmt::Empty(it) if it.span.lo == previous.hi && self.is_new_const(previous) => {
                    self.log.drop_between(it.span.lo, it.span.hi);
                    false
                }
                _ => true,
            };
            kept.extend(is_left.then(|| T::from(statement)));
        }
        kept
    }

    fn is_new_const(&self, statement: Span) -> bool {
        matches!(self.targets.get(statement), Some(Action::MakeArrow))
    }

    /// `this` or `(this as T)`, if `name` is a read of an alias.
    fn read(&mut self, name: Span) -> Option<Expr> {
        let Action::ReadThis(cast) = self.targets.get(name)? else {
            return None;
        };
        self.log.edit(name, EditKind::Replaced);
        let Some(cast) = cast else {
            return Some(ThisExpr { span: name }.into());
        };
        let expr = Box::new(Expr::TsAs(TsAsExpr {
            span: DUMMY_SP,
            expr: this().into(),
            type_ann: cast.clone(),
        }));
        Some(ParenExpr { span: name, expr }.into())
    }

    /// `function f() {}` becomes `const f = () => {};`, all with the function's span.
    fn make_const(&mut self, function: FnDecl) -> Decl {
        let span = function.function.span;
        let arrow = function_to_arrow(*function.function, self.log);
        let mut constant = declaration(VarDeclKind::Const, function.ident, Some(arrow.into()));
        constant.span = span;
        constant
            .decls
            .iter_mut()
            .for_each(|it: &mut VarDeclarator| it.span = span);
        constant.into()
    }
}
