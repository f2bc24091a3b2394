//! Rewrites each use of an imported or exported name, and `import()`.

use swc_core::atoms::Atom;
use swc_core::common::{DUMMY_SP, Spanned, SyntaxContext, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::bindings::{Bindings, Home};
use super::exports::{export, property, set_export, set_exports};
use super::loader::Loader;
use crate::ast::builders::{array, block_at, index, jsx_member, mention, number, sequence};
use crate::ast::queries::is_html_tag;
use crate::compile::problem::Problem;

pub(super) struct References<'b, 'r, 'a> {
    pub bindings: &'b Bindings,
    pub loader: &'b mut Loader<'r, 'a>,
    pub top_level: SyntaxContext,
    pub unresolved: SyntaxContext,
    pub problem: Option<Problem>,
}

impl<'b> References<'b, '_, '_> {
    /// What reads the variable `name`.
    pub fn value_of(&mut self, name: &Ident) -> Expr {
        let mut value = Expr::from(mention(name));
        value.visit_mut_with(self);
        value
    }

    /// The exports that follow the variable `name`.
    pub fn aliases_of(&self, name: &Ident) -> &'b [Atom] {
        let aliases = self.bindings.aliases.get(&name.sym);
        aliases
            .filter(|_| name.ctxt == self.top_level)
            .map_or(&[], Vec::as_slice)
    }

    pub fn home_of(&self, name: &Ident) -> Option<&'b Home> {
        (name.ctxt == self.top_level).then(|| self.bindings.homes.get(&name.sym))?
    }

    /// The property that stands for the variable `name`.
    fn moved(&self, name: &Ident) -> Option<MemberExpr> {
        let moved = match self.home_of(name)? {
            Home::Module { variable, name } => property(variable.clone(), name),
            Home::Exports => export(&name.sym),
        };
        let span = name.span;
        Some(MemberExpr { span, ..moved })
    }

    /// The exports that `expr` makes stale.
    fn aliases_written_by(&self, expr: &Expr) -> &'b [Atom] {
        let target = match expr {
            Expr::Update(update) => update.arg.unwrap_parens().as_ident(),
            Expr::Assign(assign) => match assign.left.as_simple() {
                Some(SimpleAssignTarget::Ident(name)) => Some(&name.id),
                Some(SimpleAssignTarget::Paren(paren)) => paren.expr.unwrap_parens().as_ident(),
                _ => None,
            },
            _ => None,
        };
        target.map_or(&[], |name| self.aliases_of(name))
    }
}

impl VisitMut for References<'_, '_, '_> {
    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        let rename = self
            .bindings
            .renames
            .iter()
            .find(|(name, _)| ident.sym == *name);
        if let Some((_, name)) = rename
            && ![self.unresolved, SyntaxContext::empty()].contains(&ident.ctxt)
        {
            ident.sym = name.clone();
        }
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        if let Some(moved) = expr.as_ident().and_then(|name| self.moved(name)) {
            return *expr = moved.into();
        }
        let aliases = self.aliases_written_by(expr);
        expr.visit_mut_children_with(self);
        match expr {
            // `[count++, exports.total = count][0]`
            Expr::Update(update) if !update.prefix && !aliases.is_empty() => {
                let exported = set_exports(aliases, (*update.arg).clone());
                *expr = index(array([expr.take(), exported]), number(0)).into();
            }
            Expr::Call(call)
                if call.callee.is_import() && !self.loader.config.keeps_dynamic_import =>
            {
                let source = call.args.drain(..).next().map(|it| it.expr);
                let source = source.unwrap_or_else(|| Expr::undefined(DUMMY_SP));
                *expr = self.loader.dynamic_import(source, call.span);
            }
            Expr::MetaProp(meta) if meta.kind == MetaPropKind::ImportMeta => {
                let message = "`import.meta` has no CommonJS form";
                self.problem.get_or_insert(Problem::new(meta.span, message));
            }
            _ if !aliases.is_empty() => *expr = set_exports(aliases, expr.take()),
            _ => {}
        }
    }

    /// `exports.total = (count++, count);`
    fn visit_mut_expr_stmt(&mut self, statement: &mut ExprStmt) {
        let aliases = self.aliases_written_by(&statement.expr);
        match &mut *statement.expr {
            Expr::Update(update) if !update.prefix && !aliases.is_empty() => {
                update.visit_mut_with(self);
                let new_value = update.arg.clone();
                let both = Expr::from_exprs(vec![statement.expr.take(), new_value]);
                *statement.expr = set_exports(aliases, *both);
            }
            expr => expr.visit_mut_with(self),
        }
    }

    /// `(0, math_1.add)(…)`, so that the module does not become `this`.
    fn visit_mut_callee(&mut self, callee: &mut Callee) {
        let Callee::Expr(callee) = callee else {
            return;
        };
        let home = callee
            .unwrap_parens()
            .as_ident()
            .and_then(|name| self.home_of(name));
        callee.visit_mut_with(self);
        match home {
            None => {}
            Some(Home::Module { variable, .. }) if self.loader.is_tslib(variable) => {}
            Some(_) => {
                let span = callee.span();
                let function = callee.unwrap_parens_mut().take().with_span(DUMMY_SP);
                **callee = sequence([number(0), function]).with_span(span);
            }
        }
    }

    fn visit_mut_simple_assign_target(&mut self, target: &mut SimpleAssignTarget) {
        match target.as_ident().and_then(|name| self.moved(name)) {
            Some(moved) => *target = moved.into(),
            None => target.visit_mut_children_with(self),
        }
    }

    /// A `var` in a block can declare an exported name too.
    fn visit_mut_var_declarator(&mut self, declarator: &mut VarDeclarator) {
        if let (Pat::Ident(name), Some(value)) = (&declarator.name, &mut declarator.init) {
            **value = set_exports(self.aliases_of(name), *value.take());
            if let Some(Home::Exports) = self.home_of(name) {
                **value = set_export(&name.sym, *value.take());
            }
        }
        declarator.visit_mut_children_with(self);
    }

    fn visit_mut_for_in_stmt(&mut self, for_in: &mut ForInStmt) {
        let key = match &for_in.left {
            ForHead::VarDecl(var) => var.decls.first().and_then(|it| it.name.as_ident()),
            head => head.as_pat().and_then(|it| it.as_ident()),
        };
        let key = key.map(|key| mention(key));
        for_in.visit_mut_children_with(self);
        let Some(key) = key else {
            return;
        };
        if let Some(moved) = self.moved(&key) {
            for_in.left = ForHead::Pat(Pat::Expr(moved.into()).into());
        }
        let aliases = self.aliases_of(&key);
        if !aliases.is_empty() {
            let update = set_exports(aliases, self.value_of(&key)).into_stmt();
            *for_in.body = block_at(DUMMY_SP, vec![update, *for_in.body.take()]).into();
        }
    }

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        let variable = match &*name {
            JSXElementName::Ident(it) if !is_html_tag(name) => Some(it),
            _ => None,
        };
        match variable.and_then(|it| jsx_member(self.moved(it)?)) {
            Some(moved) => *name = moved.into(),
            None => name.visit_mut_children_with(self),
        }
    }

    fn visit_mut_jsx_object(&mut self, object: &mut JSXObject) {
        match object.as_ident().and_then(|it| jsx_member(self.moved(it)?)) {
            Some(moved) => *object = Box::new(moved).into(),
            None => object.visit_mut_children_with(self),
        }
    }
}
