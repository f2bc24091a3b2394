//! The walk that finds the [`Declarations`].

use super::{Branch, Declarations, Declarator, Listed, Position};
use crate::ast::queries::{
    as_member, bare, object_of, plain_assignments, property_name, skip_types,
};
use crate::known::directives::Reach;
use crate::known::names::{MOCK_HOSTS, MOCK_METHODS};
use crate::semantic::facts::{Access, BindingId, Reference};
use crate::semantic::lexical::assigned::first_unset_read;
use crate::semantic::lexical::types::{is_condition, may_have_literal_type};
use crate::semantic::{Analysis, Arrays};
use rustc_hash::{FxHashMap, FxHashSet};
use std::{iter, mem};
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

impl<'a> Declarations<'a> {
    pub fn of(analysis: &'a Analysis<'a>, arrays: &Arrays<'_>) -> Self {
        let mut finder = Finder {
            found: Self {
                declarators: Vec::new(),
                names: Vec::new(),
                is_component: false,
                listed: Vec::new(),
                facts: analysis.facts,
                branches: Vec::new(),
                unset_reads: FxHashMap::default(),
                immediate: FxHashSet::default(),
                parting: FxHashSet::default(),
                mocks: Vec::new(),
            },
            analysis,
            arrays,
            around: Around::default(),
            latest: FxHashMap::default(),
        };
        analysis.program.visit_with(&mut finder);
        finder.found.mocks.sort();
        finder.found
    }
}

/// What stands around the code being walked, within its function.
#[derive(Clone, Copy, Default)]
struct Around {
    is_loop: bool,
    /// A `switch` or a label, which `break` can leave.
    is_breakable: bool,
    is_try: bool,
    is_return: bool,
    branch: Option<usize>,
    holder: Option<usize>,
}

struct Finder<'a, 'b> {
    found: Declarations<'a>,
    analysis: &'a Analysis<'a>,
    arrays: &'b Arrays<'b>,
    around: Around,
    /// The last declarator so far of each variable.
    latest: FxHashMap<BindingId, usize>,
}

macro_rules! sets {
    ($($method:ident: $node:ty => $flag:ident),*) => {
        $(fn $method(&mut self, node: &$node) {
            let outer = mem::replace(&mut self.around.$flag, true);
            node.visit_children_with(self);
            self.around.$flag = outer;
        })*
    };
}

macro_rules! functions {
    ($($method:ident: $node:ty),*) => {
        $(fn $method(&mut self, node: &$node) {
            let outer = mem::take(&mut self.around);
            if outer.is_return && !outer.is_try {
                self.found.parting.insert(node.span.lo);
            }
            node.visit_children_with(self);
            self.around = outer;
        })*
    };
}

impl Visit for Finder<'_, '_> {
    skip_types!(Visit);

    sets!(
        visit_while_stmt: WhileStmt => is_loop,
        visit_do_while_stmt: DoWhileStmt => is_loop,
        visit_labeled_stmt: LabeledStmt => is_breakable,
        visit_try_stmt: TryStmt => is_try,
        visit_return_stmt: ReturnStmt => is_return
    );

    functions!(
        visit_function: Function,
        visit_arrow_expr: ArrowExpr,
        visit_constructor: Constructor,
        visit_static_block: StaticBlock
    );

    fn visit_ts_module_decl(&mut self, namespace: &TsModuleDecl) {
        if !namespace.declare && !namespace.global {
            namespace.body.visit_with(self);
        }
    }

    fn visit_module_items(&mut self, items: &[ModuleItem]) {
        let mut placed = items.iter().map(Spanned::span).filter(|it| !it.is_dummy());
        let first = placed.next().unwrap_or_default();
        let block = placed.fold(first, Span::to);
        for item in items {
            self.enter(item.span(), block, None);
            match item {
                ModuleItem::Stmt(Stmt::Decl(Decl::Var(it)))
                | ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(ExportDecl {
                    decl: Decl::Var(it),
                    ..
                })) => self.declaration(it, Position::List, block, block, None),
                ModuleItem::ModuleDecl(ModuleDecl::ExportNamed(it)) if it.span.is_dummy() => {
                    self.found.is_component = true;
                }
                _ => item.visit_with(self),
            }
        }
    }

    fn visit_stmts(&mut self, statements: &[Stmt]) {
        self.statements(statements, None);
    }

    fn visit_switch_stmt(&mut self, switch: &SwitchStmt) {
        switch.discriminant.visit_with(self);
        let outer = mem::replace(&mut self.around.is_breakable, true);
        for case in &switch.cases {
            case.test.visit_with(self);
            self.statements(&case.cons, Some(switch.span));
        }
        self.around.is_breakable = outer;
    }

    fn visit_if_stmt(&mut self, statement: &IfStmt) {
        statement.test.visit_with(self);
        let excluded = statement.alt.as_ref().map(|it| it.span());
        self.in_branch(excluded, |it| statement.cons.visit_with(it));
        statement.alt.visit_with(self);
    }

    fn visit_var_decl(&mut self, it: &VarDecl) {
        self.declaration(it, Position::Alone, it.span, it.span, None);
    }

    fn visit_for_stmt(&mut self, statement: &ForStmt) {
        match &statement.init {
            Some(VarDeclOrExpr::VarDecl(it)) => {
                let span = statement.span;
                self.declaration(it, Position::CountingHead, span, span, None);
            }
            Some(VarDeclOrExpr::Expr(init)) => {
                let names = plain_assignments(init).into_iter().flatten();
                let names = Vec::from_iter(names.map(|(name, value)| (name, value.span_hi())));
                self.reuse(&names, Position::CountingHead, statement.span);
                init.visit_with(self);
            }
            None => {}
        }
        let outer = mem::replace(&mut self.around.is_loop, true);
        statement.test.visit_with(self);
        statement.update.visit_with(self);
        statement.body.visit_with(self);
        self.around.is_loop = outer;
    }

    fn visit_for_in_stmt(&mut self, it: &ForInStmt) {
        self.each(it.span, &it.left, &it.right, &it.body);
    }

    fn visit_for_of_stmt(&mut self, it: &ForOfStmt) {
        self.each(it.span, &it.left, &it.right, &it.body);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        call.visit_children_with(self);
        let Some(callee) = call.callee.as_expr() else {
            return;
        };
        let through = object_of(callee, "call").or_else(|| object_of(callee, "apply"));
        self.note_immediate(through.unwrap_or(callee));
        let Some(member) = as_member(callee) else {
            return;
        };
        if let Some(first) = call.args.first().filter(|_| self.around.is_loop)
            && matches!(bare(&first.expr), Expr::Fn(_) | Expr::Arrow(_))
            && self.arrays.calls_at_once(callee)
        {
            self.note_immediate(&first.expr);
        }
        if (member.obj.as_ident()).is_some_and(|it| MOCK_HOSTS.contains(&it.sym))
            && property_name(member).is_some_and(|it| MOCK_METHODS.contains(it))
        {
            self.found.mocks.push(call.span);
        }
    }
}

impl Finder<'_, '_> {
    fn statements(&mut self, statements: &[Stmt], switch: Option<Span>) {
        let Some((first, last)) = statements.first().zip(statements.last()) else {
            return;
        };
        let block = first.span().to(last.span());
        let around = self.around;
        let ends_call = matches!(last, Stmt::Return(_) | Stmt::Throw(_))
            && !(around.is_loop || around.is_breakable || around.is_try);
        let excluded = ends_call.then(|| Span::new(block.hi, BytePos(u32::MAX)));
        self.in_branch(excluded, |finder| {
            for (index, statement) in statements.iter().enumerate() {
                finder.enter(statement.span(), block, around.holder);
                match statement {
                    Stmt::Decl(Decl::Var(it)) => {
                        let (scope, rest) = (switch.unwrap_or(block), &statements[index + 1..]);
                        finder.declaration(it, Position::List, block, scope, Some(rest));
                    }
                    _ => statement.visit_with(finder),
                }
            }
        });
        self.around.holder = around.holder;
    }

    fn enter(&mut self, statement: Span, list: Span, outer: Option<usize>) {
        self.around.holder = Some(self.found.listed.len());
        self.found.listed.push(Listed {
            statement,
            list,
            is_in_loop: self.around.is_loop,
            outer,
        });
    }

    /// Takes the assignments in the head of the loop at `span` for declarators, if each is to a
    /// variable of an earlier loop. Each comes with where its variable has its value.
    fn reuse(&mut self, names: &[(&Ident, BytePos)], position: Position, span: Span) {
        let (facts, first) = (self.analysis.facts, self.found.declarators.len());
        let earlier = names.iter().map(|(name, _)| {
            let reference = facts.references_in(name.span).first()?;
            let declarator = &self.found.declarators[*self.latest.get(&reference.binding?)?];
            let is_free = matches!(
                declarator.position,
                Position::CountingHead | Position::EachHead
            ) && declarator.scope.hi <= span.lo
                && facts.declaration_of(reference.binding?)?.function == reference.function;
            is_free.then_some(reference)
        });
        for (reference, &(_, end)) in iter::zip(
            earlier.collect::<Option<Vec<_>>>().unwrap_or_default(),
            names,
        ) {
            self.found
                .names
                .push((self.found.declarators.len(), reference));
            self.found.declarators.push(Declarator {
                span: reference.span,
                end,
                has_value: true,
                is_shared: names.len() > 1,
                shares_with: first,
                is_new: true,
                ..self.declarator(position, span, span)
            });
        }
    }

    /// What all declarators at this place have in common.
    fn declarator(&self, position: Position, block: Span, scope: Span) -> Declarator {
        Declarator {
            span: block,
            position,
            block,
            scope,
            end: block.hi,
            has_value: false,
            is_in_loop: self.around.is_loop,
            is_shared: false,
            shares_with: 0,
            is_annotated: false,
            has_literal_type: false,
            is_condition: false,
            is_new: false,
            may_be_assignment: false,
            holder: self.around.holder,
            branch: self.around.branch,
        }
    }

    fn each(&mut self, span: Span, left: &ForHead, right: &Expr, body: &Stmt) {
        let index = self.found.declarators.len();
        match left {
            ForHead::VarDecl(it) if it.kind == VarDeclKind::Var => {
                // Only a `var` can have a value here.
                let position = match it.decls.iter().all(|it| it.init.is_none()) {
                    true => Position::EachHead,
                    false => Position::Alone,
                };
                self.declaration(it, position, span, span, None);
                if let Some(declarator) = self.found.declarators.get_mut(index) {
                    declarator.may_be_assignment = position == Position::EachHead
                        && !declarator.is_shared
                        && self.analysis.source.comments(it.span).is_empty();
                    (declarator.end, declarator.has_value) = (right.span_hi(), true);
                }
            }
            ForHead::Pat(pattern) if let Pat::Ident(name) = &**pattern => {
                self.reuse(&[(name, right.span_hi())], Position::EachHead, span);
            }
            other => other.visit_with(self),
        }
        right.visit_with(self);
        let outer = mem::replace(&mut self.around.is_loop, true);
        body.visit_with(self);
        self.around.is_loop = outer;
    }

    /// `rest` is the statements that follow it in its block.
    fn declaration(
        &mut self,
        declaration: &VarDecl,
        position: Position,
        block: Span,
        scope: Span,
        rest: Option<&[Stmt]>,
    ) {
        if declaration.kind == VarDeclKind::Var && !declaration.declare {
            let first = self.found.declarators.len();
            // `/* istanbul ignore next */` would cover only the first part of a list that is split.
            let mut directives = self
                .analysis
                .ignored
                .directives
                .touching(declaration.span.with_hi(declaration.span.lo + BytePos(1)));
            let is_whole = position == Position::CountingHead
                || directives.any(|it| it.reach == Reach::NextNode);
            let source = self.analysis.source;
            let keyword = declaration.span.with_hi(
                declaration
                    .decls
                    .first()
                    .map_or(declaration.span.hi, |it| it.span.lo),
            );
            let is_divisible = source.comments(keyword).is_empty()
                && (declaration.decls.len() == 1 || (position == Position::List && !is_whole));
            for declarator in &declaration.decls {
                let index = self.found.declarators.len();
                self.names(declarator, index, rest);
                let annotation = match &declarator.name {
                    Pat::Ident(it) => &it.type_ann,
                    Pat::Array(it) => &it.type_ann,
                    Pat::Object(it) => &it.type_ann,
                    _ => &None,
                };
                self.found.declarators.push(Declarator {
                    span: declarator.span,
                    end: declarator.span.hi,
                    has_value: declarator.init.is_some(),
                    is_shared: !declarator.name.is_ident()
                        || (is_whole && declaration.decls.len() > 1),
                    shares_with: if is_whole { first } else { index },
                    is_annotated: annotation.is_some()
                        || (self.analysis.is_checked()
                            && !source.typed
                            && source.has_type_comment(declarator.span.lo)),
                    is_condition: declarator.init.as_deref().is_some_and(is_condition),
                    has_literal_type: declarator
                        .init
                        .as_deref()
                        .is_some_and(may_have_literal_type),
                    may_be_assignment: is_divisible
                        && !source.has_type_comment(declarator.span.lo)
                        && declarator.name.is_ident()
                        && declarator.init.is_some(),
                    ..self.declarator(position, block, scope)
                });
            }
        }
        declaration.visit_children_with(self);
    }

    fn names(&mut self, declarator: &VarDeclarator, index: usize, rest: Option<&[Stmt]>) {
        let facts = self.found.facts;
        let inside = facts.references_in(declarator.name.span());
        // A default value can hold a function, with names of its own.
        let function = inside.iter().map(|it| it.function).min();
        let is_declared =
            |it: &&Reference| it.access == Access::Declare && Some(it.function) == function;
        for name in inside.iter().filter(is_declared) {
            self.found.names.push((index, name));
            self.latest.extend(name.binding.map(|it| (it, index)));
            if declarator.init.is_none() {
                let read = rest.map_or(Some(name.span), |it| first_unset_read(facts, name, it));
                self.found.unset_reads.extend(read.map(|it| (index, it)));
            }
        }
    }

    fn in_branch(&mut self, excluded: Option<Span>, walk: impl FnOnce(&mut Self)) {
        let outer = self.around.branch;
        if let Some(excluded) = excluded {
            self.around.branch = Some(self.found.branches.len());
            self.found.branches.push(Branch { excluded, outer });
        }
        walk(self);
        self.around.branch = outer;
    }

    /// Notes a function literal that is called here, if it runs to its end and cannot keep itself.
    fn note_immediate(&mut self, callee: &Expr) {
        let span = match bare(callee) {
            Expr::Arrow(it) if !it.is_async => it.span,
            Expr::Fn(FnExpr {
                ident: None,
                function,
            }) if !function.is_async && !function.is_generator => function.span,
            _ => return,
        };
        let facts = self.found.facts;
        if (facts.function_at(span)).is_some_and(|it| facts[it].arguments.is_empty()) {
            self.found.immediate.insert(span.lo);
        }
    }
}
