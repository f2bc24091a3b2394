//! The walk that applies the lowerings which need no walk of their own, and makes each `let` a `var`.
//! Classes and arrows are gone by now.

use std::mem;

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};

use super::destructuring::{Flattener, has_parts};
use super::loops::for_of;
use super::spread::{count_spreads, has_spread};
use super::{computed_keys, literals, loops, object_spread, spread, templates};
use crate::ast::builders::{declaration, member, undefined, var};
use crate::ast::declarations::loop_body;
use crate::ast::queries::{after_directives, has_object_rest};
use crate::ast::search::visit_each;
use crate::compile::context::Context;
use crate::compile::hints::{Hint, adrift};
use crate::compile::prologue::{declare_file_temps, declare_temps, find_slot, splice, spliced};

pub(super) fn lower(program: &mut Program, context: &mut Context) {
    program.visit_mut_with(&mut Walk {
        context,
        in_loop: false,
    });
    declare_file_temps(program, mem::take(&mut context.temps), false);
}

struct Walk<'a, 'b> {
    context: &'a mut Context<'b>,
    in_loop: bool,
}

impl VisitMut for Walk<'_, '_> {
    noop_visit_mut_type!();

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Ident(_) => {}
            Expr::Tpl(_) => self.template(expr),
            Expr::Call(call) if has_spread(&call.args) => self.call(expr),
            Expr::New(new) if new.args.as_deref().is_some_and(has_spread) => self.construct(expr),
            Expr::Array(_) => self.array(expr),
            Expr::Object(_) => self.object(expr),
            Expr::Assign(assign) if assign.left.is_pat() => self.destructure(expr, true),
            Expr::Seq(seq) => {
                let last = seq.exprs.len().saturating_sub(1);
                seq.exprs[..last]
                    .iter_mut()
                    .for_each(|operand| self.unread(operand));
                visit_each(&mut seq.exprs[last..], self);
            }
            _ => expr.visit_mut_children_with(self),
        }
    }

    fn visit_mut_str(&mut self, string: &mut Str) {
        literals::lower_string(string);
    }

    fn visit_mut_jsx_attr_value(&mut self, value: &mut JSXAttrValue) {
        // A string here has no escapes.
        if !matches!(value, JSXAttrValue::Str(_)) {
            value.visit_mut_children_with(self);
        }
    }

    fn visit_mut_number(&mut self, number: &mut Number) {
        literals::lower_number(number);
    }

    fn visit_mut_stmt(&mut self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Expr(stmt) => self.unread(&mut stmt.expr),
            Stmt::Decl(Decl::Var(decl)) => {
                decl.visit_mut_with(self);
                if decl.decls.is_empty() {
                    *stmt = spliced(Vec::new());
                }
            }
            Stmt::For(_)
            | Stmt::ForIn(_)
            | Stmt::ForOf(_)
            | Stmt::While(_)
            | Stmt::DoWhile(_)
            | Stmt::Labeled(_) => {
                self.labeled_or_loop(stmt);
            }
            _ => stmt.visit_mut_children_with(self),
        }
    }

    fn visit_mut_stmts(&mut self, stmts: &mut Vec<Stmt>) {
        stmts.visit_mut_children_with(self);
        splice(stmts);
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        items.visit_mut_children_with(self);
        splice(items);
    }

    fn visit_mut_for_stmt(&mut self, stmt: &mut ForStmt) {
        match &mut stmt.init {
            Some(VarDeclOrExpr::Expr(init)) => self.unread(init),
            init => init.visit_mut_with(self),
        }
        stmt.test.visit_mut_with(self);
        stmt.update
            .iter_mut()
            .for_each(|update| self.unread(update));
        stmt.body.visit_mut_with(self);
    }

    fn visit_mut_var_decl(&mut self, decl: &mut VarDecl) {
        self.variables(decl, false);
    }

    fn visit_mut_export_decl(&mut self, export: &mut ExportDecl) {
        match &mut export.decl {
            Decl::Var(decl) => self.variables(decl, true),
            decl => decl.visit_mut_with(self),
        }
    }

    /// `catch {` and `catch ({ message }) {` get a plain parameter.
    fn visit_mut_catch_clause(&mut self, handler: &mut CatchClause) {
        if !handler.param.as_ref().is_some_and(Pat::is_ident) {
            let error = self.context.names.temp();
            let pattern = handler.param.replace(error.clone().into());
            handler
                .body
                .stmts
                .splice(..0, pattern.map(|pattern| var(pattern, error)));
        }
        handler.body.visit_mut_with(self);
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        let Some(FunctionBody { stmts, span }) = &mut function.body else {
            return;
        };
        // tsc counts the body of an arrow as part of the loop around it.
        let head = self.context.source.slice(Span {
            lo: function.span.lo,
            hi: span.lo,
        });
        let was_arrow = span.is_dummy() || head.trim_end().ends_with("=>");
        let in_loop = Hint::LoopBody.marks(function.span)
            || (self.in_loop && was_arrow && !function.span.is_dummy());
        // The static fields of a class take their temporaries from the code around it.
        let slot = Hint::ClassBody
            .marks(function.span)
            .then(|| find_slot(stmts));
        let end = slot.flatten().unwrap_or(stmts.len());
        let outer = mem::take(&mut self.context.temps);
        let was_in_loop = mem::replace(&mut self.in_loop, in_loop);
        visit_each(&mut stmts[..end], self);
        self.in_loop = was_in_loop;
        let temps = mem::replace(&mut self.context.temps, outer);
        visit_each(&mut stmts[end..], self);
        splice(stmts);
        let top = after_directives(stmts);
        declare_temps(stmts, top, DUMMY_SP, temps);
    }
}

impl Walk<'_, '_> {
    /// Visits an expression whose value is not used.
    fn unread(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Paren(paren) => self.unread(&mut paren.expr),
            Expr::Seq(seq) => seq
                .exprs
                .iter_mut()
                .for_each(|operand| self.unread(operand)),
            Expr::Assign(assign) if assign.left.is_pat() => self.destructure(expr, false),
            _ => expr.visit_mut_with(self),
        }
    }

    /// Visits the items of a template or of a list with spreads, whose `parts` will be chained.
    fn chained(&mut self, parts: usize, items: &mut impl VisitMutWith<Self>) {
        self.context.chained += parts;
        items.visit_mut_with(self);
        self.context.chained -= parts;
    }

    fn template(&mut self, expr: &mut Expr) {
        if let Expr::Tpl(template) = expr {
            self.chained(template.exprs.len(), &mut template.exprs);
            *expr = templates::lower(template.take(), self.context);
        }
    }

    fn call(&mut self, expr: &mut Expr) {
        let Expr::Call(CallExpr {
            callee: Callee::Expr(callee),
            args,
            span,
            ..
        }) = expr
        else {
            return expr.visit_mut_children_with(self);
        };
        let receiver = spread::take_receiver(callee, || self.context.temp());
        callee.visit_mut_with(self);
        self.chained(count_spreads(&*args), args);
        *expr = adrift(
            spread::apply(*callee.take(), receiver, args.take(), self.context),
            *span,
        );
    }

    fn construct(&mut self, expr: &mut Expr) {
        if let Expr::New(NewExpr {
            callee,
            args: Some(args),
            span,
            ..
        }) = expr
        {
            let mut bind = member(*callee.take(), "bind");
            let class = spread::take_receiver(&mut bind, || self.context.temp());
            bind.visit_mut_with(self);
            self.chained(count_spreads(&*args), args);
            *expr = spread::construct(*span, bind, class, args.take(), self.context);
        }
    }

    fn array(&mut self, expr: &mut Expr) {
        let Expr::Array(array) = expr else { return };
        let spreads = count_spreads(array.elems.iter().flatten());
        self.chained(spreads, &mut array.elems);
        if spreads > 0 {
            *expr = spread::lower_array(array.take(), self.context);
        }
    }

    fn object(&mut self, expr: &mut Expr) {
        let Expr::Object(object) = expr else { return };
        if object.props.iter().any(PropOrSpread::is_spread) {
            let mut segments = object_spread::split(object.props.take());
            let count = segments.len();
            segments
                .iter_mut()
                .for_each(|it| self.chained(count, &mut it.value));
            return *expr = adrift(object_spread::join(segments, self.context), object.span);
        }
        let computed =
            computed_keys::first_computed(object).map(|first| (first, self.context.temp()));
        object.visit_mut_with(self);
        if let Some((first, temp)) = computed {
            let multi_line = self.context.is_multi_line(object.span);
            *expr = computed_keys::lower(object.take(), first, temp, multi_line);
        }
    }

    fn destructure(&mut self, expr: &mut Expr, is_read: bool) {
        expr.visit_mut_children_with(self);
        if let Expr::Assign(AssignExpr {
            span,
            left: AssignTarget::Pat(pattern),
            right,
            ..
        }) = expr
        {
            let flattener = Flattener::new(self.context);
            *expr = flattener.assignment(*span, pattern.take().into(), *right.take(), is_read);
        }
    }

    fn variables(&mut self, decl: &mut VarDecl, is_exported: bool) {
        decl.decls.visit_mut_with(self);
        if mem::replace(&mut decl.kind, VarDeclKind::Var) != VarDeclKind::Var {
            for declarator in decl.decls.iter_mut().filter(|it| it.init.is_none()) {
                let name = declarator.name.as_ident();
                let variable = name.and_then(|name| self.context.names.variable(&name.sym));
                if variable.is_some_and(|variable| variable.needs_reset) {
                    declarator.init = Some(Box::new(undefined()));
                }
            }
        }
        if !decl.decls.iter().any(|it| has_parts(&it.name)) {
            return;
        }
        for declarator in decl.decls.take() {
            let flattener = Flattener::new(self.context);
            match has_parts(&declarator.name) {
                false => decl.decls.push(declarator),
                true if is_exported => decl.decls.extend(flattener.export(declarator)),
                true => decl.decls.extend(flattener.declaration(declarator)),
            }
        }
    }

    fn labeled_or_loop(&mut self, stmt: &mut Stmt) {
        let inner = unlabeled(stmt);
        if loop_body(inner).is_none() {
            return inner.visit_mut_with(self);
        }
        self.move_head_pattern(inner);
        let mut stmts = loops::give_each_round_its_variables(inner, &mut self.context.names);
        stmts.visit_mut_with(self);
        let cleanup = for_of::lower(inner, self.in_loop, self.context);
        let was_in_loop = mem::replace(&mut self.in_loop, true);
        inner.visit_mut_children_with(self);
        self.in_loop = was_in_loop;
        if let Some(cleanup) = cleanup {
            *stmt = cleanup.around(stmt.take(), self.context);
        }
        if !stmts.is_empty() {
            stmts.push(stmt.take());
            *stmt = spliced(stmts);
        }
    }

    /// `for (let [a] in o) f();` becomes `for (var _a in o) { let [a] = _a; f(); }`. In a `for…of`,
    /// tsc does this only for a pattern with an object's rest.
    fn move_head_pattern(&mut self, stmt: &mut Stmt) {
        let (left, body, must_move, kind): (_, _, fn(&Pat) -> bool, _) = match stmt {
            Stmt::ForIn(it) => (&mut it.left, &mut it.body, has_parts, VarDeclKind::Var),
            Stmt::ForOf(it) => (
                &mut it.left,
                &mut it.body,
                has_object_rest,
                VarDeclKind::Let,
            ),
            _ => return,
        };
        let moves = match left {
            ForHead::VarDecl(decl) => decl.decls.iter().any(|it| must_move(&it.name)),
            ForHead::Pat(pattern) => must_move(pattern),
            ForHead::UsingDecl(_) => false,
        };
        if moves {
            let key = self.context.names.temp();
            let head = declaration(kind, key.clone(), None);
            for_of::bind_in_body(mem::replace(left, head.into()), key.into(), body);
        }
    }
}

/// The statement under any labels.
fn unlabeled(stmt: &mut Stmt) -> &mut Stmt {
    match stmt {
        Stmt::Labeled(labeled) => unlabeled(&mut labeled.body),
        _ => stmt,
    }
}
