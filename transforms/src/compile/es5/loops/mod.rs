//! A loop whose variables are captured gets a function, so that each round has its own.
//!
//! ```js
//! for (let i = 0; i < 3; i++) { later(() => i); }
//! // becomes
//! var _loop_1 = function (i) { later(function () { return i; }); };
//! for (var i = 0; i < 3; i++) { _loop_1(i); }
//! ```
//!
//! An outer loop is rewritten before the loops in it.

mod exits;
mod extraction;
pub(super) mod for_of;

use std::collections::BTreeSet;

use swc_core::common::DUMMY_SP;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::VisitMutWith;

use crate::compile::names::{LoopPart, Names};

use crate::ast::builders::{
    assign, block_at, call, function, function_body, ident, statement, unary, var_at, variable,
    variables, when,
};
use crate::ast::declarations::{
    Reach, each_declaration, each_variable, loop_body, loop_body_mut, loop_variables,
};
use crate::compile::hints::Hint;
use extraction::Extraction;

/// Rewrites a loop if it needs a function, and returns the statements that must come before it.
pub(super) fn give_each_round_its_variables(the_loop: &mut Stmt, names: &mut Names) -> Vec<Stmt> {
    let head = Head::of(the_loop, names);
    if head.captured.is_empty() && !body_has_captures(the_loop, names) {
        return Vec::new();
    }
    let copies = head.copies(the_loop.is_for_stmt(), names);
    let mut extraction = Extraction::new(names);
    extraction.exits.copies = copies;
    let mut stmts = Vec::new();
    let mut first_call = None;
    let mut body = Vec::new();
    if let Stmt::For(the_loop) = the_loop {
        if head.captured.contains(&LoopPart::Init) {
            let (definition, call) = move_init(the_loop, &mut extraction);
            stmts.push(definition);
            first_call = Some(call);
        }
        if head.captured.contains(&LoopPart::TestOrUpdate) {
            body = move_test_and_update(the_loop, &mut extraction);
        }
    }
    stmts.extend(move_body(the_loop, body, &head, &mut extraction));
    stmts.extend(extraction.outer_variables());
    stmts.extend(first_call);
    stmts
}

/// The `let` or `const` in the head of a loop.
#[derive(Default)]
struct Head {
    variables: Vec<Atom>,
    captured: BTreeSet<LoopPart>,
}

impl Head {
    fn of(the_loop: &Stmt, names: &Names) -> Self {
        let mut head = Self::default();
        if let Some(decl) = loop_variables(the_loop).filter(|decl| decl.kind != VarDeclKind::Var) {
            each_variable(decl, &mut |name, _| {
                head.variables.push(name.sym.clone());
                let variable = names.variable(&name.sym);
                head.captured
                    .extend(variable.iter().flat_map(|it| &it.captured));
            });
        }
        head
    }

    /// Each variable that the function may change for the next round, with the one that carries it out.
    fn copies(&self, has_next_round: bool, names: &mut Names) -> Vec<(Ident, Ident)> {
        let head_moves = self.captured.iter().any(|part| *part != LoopPart::Body);
        let mut copies = Vec::new();
        for name in self.variables.iter().filter(|_| has_next_round) {
            let variable = names.variable(name);
            if head_moves || variable.is_some_and(|it| it.written.contains(&LoopPart::Body)) {
                let out = names.numbered(&format!("out_{}", names.original(name)));
                copies.push((ident(name.clone()), out));
            }
        }
        copies
    }
}

fn body_has_captures(the_loop: &Stmt, names: &Names) -> bool {
    let mut found = false;
    if let Some(body) = loop_body(the_loop) {
        each_declaration(body, Reach::Iteration, &mut |name, _| {
            found |= names
                .variable(&name.sym)
                .is_some_and(|it| !it.captured.is_empty());
        });
    }
    found
}

/// Gives the first clause a function of its own. Returns its definition and its call.
fn move_init(the_loop: &mut ForStmt, extraction: &mut Extraction) -> (Stmt, Stmt) {
    let firsts = (extraction.exits.copies.iter())
        .map(|(name, out)| variable(name.clone(), Some(out.clone().into())));
    let head = variables(DUMMY_SP, firsts);
    let init = the_loop
        .init
        .replace(head.into())
        .and_then(VarDeclOrExpr::var_decl);
    let mut stmts: Vec<Stmt> = init.into_iter().map(Stmt::from).collect();
    stmts.visit_mut_with(extraction);
    let (definition, call) = define("_loop_init", &[], stmts, extraction);
    (definition, statement(DUMMY_SP, call))
}

/// The statements that do the work of the other two clauses at the top of the body.
fn move_test_and_update(the_loop: &mut ForStmt, extraction: &mut Extraction) -> Vec<Stmt> {
    let mut stmts = Vec::new();
    if let Some(update) = the_loop.update.take() {
        let has_run = extraction.names.numbered("inc");
        let note_run = statement(DUMMY_SP, assign(has_run.clone(), Expr::from(true)));
        stmts.push(when(
            has_run.clone().into(),
            statement(DUMMY_SP, *update),
            Some(note_run),
        ));
        extraction.has_run = Some(has_run);
    }
    if let Some(test) = the_loop.test.take() {
        let leave = BreakStmt::default();
        stmts.push(when(unary(op!("!"), *test), leave.into(), None));
    }
    stmts
}

/// Replaces the body with a call, and returns the definition of the function.
fn move_body(
    the_loop: &mut Stmt,
    mut stmts: Vec<Stmt>,
    head: &Head,
    extraction: &mut Extraction,
) -> Option<Stmt> {
    let body = loop_body_mut(the_loop)?;
    match body.take() {
        Stmt::Block(block) => stmts.extend(block.stmts),
        only => stmts.push(only),
    }
    stmts.visit_mut_with(extraction);
    let (definition, call) = define("_loop", &head.variables, stmts, extraction);
    let round = extraction.exits.around_call(call, extraction.names);
    *body = block_at(DUMMY_SP, round).into();
    Some(definition)
}

/// `var name_1 = function (params) { stmts };` and its call.
fn define(
    name: &str,
    params: &[Atom],
    mut stmts: Vec<Stmt>,
    extraction: &mut Extraction,
) -> (Stmt, Expr) {
    let name = extraction.names.numbered(name);
    let params = || params.iter().cloned().map(ident);
    stmts.extend(
        extraction
            .exits
            .copy_out()
            .map(|copy| statement(DUMMY_SP, copy)),
    );
    let body = function_body(DUMMY_SP, stmts);
    let mut function = function(Hint::LoopBody.span(), params().collect(), body);
    let mut call = call(name.clone(), params().map(Expr::from));
    if std::mem::take(&mut extraction.yields) {
        function.is_generator = true;
        call = Expr::Yield(YieldExpr {
            span: DUMMY_SP,
            arg: Some(Box::new(call)),
            delegate: true,
        });
    }
    (var_at(Hint::LoopBody.span(), name, function.into()), call)
}
