//! `let-const`: a `var` becomes a `const` if it is never written, and otherwise a `let`. A list
//! whose declarators need different keywords is split.
//!
//! ```js
//! var limit = 3, total = 0;
//! // becomes
//! const limit = 3;
//! let total = 0;
//! ```

mod moves;

use std::collections::BTreeMap;
use std::mem;

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{
    Decl, ExportDecl, ModuleDecl, ModuleItem, Pass, Stmt, VarDecl, VarDeclKind, VarDeclarator,
    fn_pass,
};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::ast::queries::skip_types;
use crate::codemod::targets::Targets;
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::semantic::lexical::{Role, Verdict};
use crate::semantic::source::Source;

pub(super) enum Action {
    /// At a declarator, or at an assignment in the head of a loop.
    Declare(VarDeclKind),
    /// At a declarator that loses its keyword.
    Assign,
    /// At a statement, above which the names that start these declarators are declared.
    DeclareAbove(Vec<Span>),
}

pub(super) fn plan(verdicts: Vec<Verdict>, log: &mut Log) -> Targets<Action> {
    let (mut actions, mut above) = (Vec::new(), BTreeMap::<Span, Vec<Span>>::new());
    for Verdict {
        declarator,
        kind,
        role,
        ..
    } in verdicts
    {
        match (log.site(PassName::LetConst, declarator, kind), role) {
            (None, _) => {}
            (Some(_), Role::Assigns(statement)) => {
                actions.push((declarator, Action::Assign));
                statement
                    .into_iter()
                    .for_each(|it| above.entry(it).or_default().push(declarator));
            }
            (Some(kind), _) => actions.push((declarator, Action::Declare(kind))),
        }
    }
    let above = above
        .into_iter()
        .map(|(statement, names)| (statement, Action::DeclareAbove(names)));
    actions.into_iter().chain(above).collect()
}

pub(super) fn let_const<'a>(
    targets: Targets<Action>,
    source: Source<'a>,
    log: &'a mut Log,
) -> impl Pass + 'a {
    fn_pass(move |program| {
        program.visit_mut_with(&mut LetConst {
            targets: &targets,
            source,
            log,
        });
        program.visit_mut_with(&mut moves::Moves::new(&targets, source, log));
    })
}

/// Nearly every statement holds a target, so this changes the tree in place rather than fold it.
struct LetConst<'a> {
    targets: &'a Targets<Action>,
    source: Source<'a>,
    log: &'a mut Log,
}

impl VisitMut for LetConst<'_> {
    skip_types!(VisitMut);

    fn visit_mut_stmt(&mut self, statement: &mut Stmt) {
        if self.targets.lie_in(statement) {
            statement.visit_mut_children_with(self);
        }
    }

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        statements.visit_mut_children_with(self);
        if statements.iter().any(|it| self.is_mixed(it.as_decl())) {
            for statement in mem::take(statements) {
                match statement {
                    Stmt::Decl(Decl::Var(it)) if self.has_several_kinds(&it) => {
                        statements.extend(self.split(*it, false).into_iter().map(Stmt::from));
                    }
                    other => statements.push(other),
                }
            }
        }
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        items.visit_mut_children_with(self);
        for item in mem::take(items) {
            match item {
                ModuleItem::Stmt(Stmt::Decl(Decl::Var(it))) if self.has_several_kinds(&it) => {
                    let parts = self.split(*it, false).into_iter();
                    items.extend(parts.map(|it| ModuleItem::Stmt(it.into())));
                }
                ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(ExportDecl {
                    span,
                    decl: Decl::Var(it),
                })) if self.has_several_kinds(&it) => {
                    let mut start = Some(span.lo);
                    items.extend(self.split(*it, true).into_iter().map(|it| {
                        let span = it.span.with_lo(start.take().unwrap_or(it.span.lo));
                        let decl = it.into();
                        ModuleItem::ModuleDecl(ExportDecl { span, decl }.into())
                    }));
                }
                other => items.push(other),
            }
        }
    }

    fn visit_mut_var_decl(&mut self, declaration: &mut VarDecl) {
        declaration.visit_mut_children_with(self);
        let kind = declaration.decls.first().map(|it| self.kind_of(it));
        if let Some(kind) = kind.filter(|&it| it != VarDeclKind::Var)
            && !self.has_several_kinds(declaration)
        {
            declaration.kind = kind;
            let edit = EditKind::Redeclared {
                statement: declaration.span,
                previous_end: None,
                is_exported: false,
            };
            self.log.edit(declaration.span, edit);
        }
    }
}

impl LetConst<'_> {
    fn kind_of(&self, declarator: &VarDeclarator) -> VarDeclKind {
        match self.targets.get(declarator.span) {
            Some(&Action::Declare(kind)) => kind,
            _ => VarDeclKind::Var,
        }
    }

    fn has_several_kinds(&self, declaration: &VarDecl) -> bool {
        (declaration.decls.windows(2)).any(|pair| !self.go_together(&pair[0], &pair[1]))
    }

    /// One that loses its keyword is a statement of its own.
    fn go_together(&self, first: &VarDeclarator, second: &VarDeclarator) -> bool {
        let assigns =
            |it: &VarDeclarator| matches!(self.targets.get(it.span), Some(Action::Assign));
        self.kind_of(first) == self.kind_of(second) && !assigns(first) && !assigns(second)
    }

    fn is_mixed(&self, declaration: Option<&Decl>) -> bool {
        (declaration.and_then(Decl::as_var)).is_some_and(|it| self.has_several_kinds(it))
    }

    /// A declaration for each run of one kind. Each but the first starts at the comma before it.
    fn split(&mut self, whole: VarDecl, is_exported: bool) -> Vec<VarDecl> {
        let mut parts: Vec<VarDecl> = Vec::new();
        for declarator in whole.decls {
            let kind = self.kind_of(&declarator);
            match parts.last_mut() {
                Some(part)
                    if part
                        .decls
                        .last()
                        .is_some_and(|it| self.go_together(it, &declarator)) =>
                {
                    part.span.hi = declarator.span.hi;
                    part.decls.push(declarator);
                }
                previous => {
                    let comma = previous.map(|it| self.source.skip_trivia(it.span.hi));
                    parts.push(VarDecl {
                        span: Span::new(comma.unwrap_or(whole.span.lo), declarator.span.hi),
                        kind,
                        decls: vec![declarator],
                        ..VarDecl::default()
                    });
                }
            }
        }
        if let Some(last) = parts.last_mut() {
            last.span.hi = whole.span.hi;
        }
        let mut previous_end: Option<BytePos> = None;
        for part in &parts {
            let edit = EditKind::Redeclared {
                statement: whole.span,
                previous_end: previous_end.replace(part.span_hi()),
                is_exported,
            };
            self.log.edit(part.span, edit);
        }
        parts
    }
}
