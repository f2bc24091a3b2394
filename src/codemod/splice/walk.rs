//! The walk over the new tree, which hands each changed node to the code that prints it.

use arrowsmith_transforms::EditKind;
use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::{
    ArrowExpr, BindingIdent, CallExpr, ClassMember, Constructor, Expr, ExprOrSpread, Function,
    Ident, MethodProp, Module, ModuleItem, Pat, PropName, Script, StaticBlock, Stmt, VarDecl,
};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::new_nodes::wrapped;
use super::printer::Printer;

impl Visit for Printer<'_> {
    fn visit_script(&mut self, script: &Script) {
        self.write_top_level(&script.body);
    }

    fn visit_module(&mut self, module: &Module) {
        self.write_top_level(&module.body);
    }

    fn visit_module_items(&mut self, items: &[ModuleItem]) {
        self.write_old_statements(items);
    }

    fn visit_stmts(&mut self, statements: &[Stmt]) {
        self.write_old_statements(statements);
    }

    fn visit_class_members(&mut self, members: &[ClassMember]) {
        self.write_old_statements(members);
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        if self.edits.touch_statement(statement) {
            statement
                .as_expr()
                .inspect(|it| self.start_former_declarator(it));
            statement.visit_children_with(self);
        }
    }

    fn visit_var_decl(&mut self, declaration: &VarDecl) {
        // Only a function declaration that became a `const` shares its span with its value.
        if let [only] = &declaration.decls[..]
            && let (Some(name), Some(value)) = (only.name.as_ident(), &only.init)
            && value.span() == declaration.span
        {
            self.insert(declaration.span.lo, format!("const {} = ", name.sym));
            value.visit_with(self);
        } else if self.edits.has(declaration.span, EditKind::GainedKeyword) {
            self.insert(
                declaration.span.lo,
                format!("{} ", declaration.kind.as_str()),
            );
            declaration.visit_children_with(self);
        } else if self.write_former_var(declaration).is_none() {
            let has_moved = self.write_keyword_below_comments(declaration);
            self.follow_dropped_declarators(declaration, has_moved);
            declaration.visit_children_with(self);
            self.write_new_declarators(declaration);
        }
    }

    fn visit_expr(&mut self, expr: &Expr) {
        let span = expr.span();
        if span.is_dummy() {
            let (before, after) = self.wrapping(expr);
            let inner = wrapped(expr);
            if !inner.span().is_dummy() {
                self.insert(inner.span_lo(), before);
                inner.visit_with(self);
                self.insert(inner.span_hi(), after);
            }
        } else if self.edits.touch_expression(expr) {
            if self.edits.has(span, EditKind::Replaced) {
                self.replace(span, self.new_expression(expr));
            } else {
                if let Expr::Call(call) = expr
                    && self.edits.has(span, EditKind::GainedReceiver)
                {
                    self.write_receiver(call);
                }
                expr.visit_children_with(self);
            }
        }
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        call.callee.visit_with(self);
        self.keep_lined_up(call.span.lo, call.args.iter().map(Spanned::span));
        call.args.visit_with(self);
    }

    fn visit_ident(&mut self, name: &Ident) {
        if self.edits.has(name.span, EditKind::Replaced) {
            let word = self
                .source
                .slice(name.span)
                .trim_end_matches(['?', ' ', '\t']);
            self.replace(
                name.span.with_hi(name.span.lo + BytePos(word.len() as u32)),
                &*name.sym,
            );
        }
    }

    fn visit_binding_ident(&mut self, binding: &BindingIdent) {
        binding.id.visit_with(self);
        if self.edits.has(binding.id.span, EditKind::MadeOptional) {
            let inferred = binding.type_ann.as_ref().filter(|it| it.span.is_dummy());
            let annotation = inferred.map(|it| self.new_annotation(it));
            self.insert(
                binding.id.span.hi,
                format!("?{}", annotation.unwrap_or_default()),
            );
        }
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        if self.write_new_default(pattern).is_none() {
            pattern.visit_children_with(self);
        }
    }

    fn visit_expr_or_spread(&mut self, argument: &ExprOrSpread) {
        if argument.spread.is_some_and(|it| it.is_dummy()) {
            self.insert(wrapped(&argument.expr).span_lo(), "...");
        }
        argument.expr.visit_with(self);
    }

    fn visit_method_prop(&mut self, method: &MethodProp) {
        self.write_method_head(method);
        method.visit_children_with(self);
    }

    fn visit_prop_name(&mut self, key: &PropName) {
        match key {
            PropName::Ident(name) if self.edits.has(name.span, EditKind::Expanded) => {
                self.insert(name.span.lo, format!("{}: ", name.sym));
            }
            _ => key.visit_children_with(self),
        }
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        match self.edits.former_body(arrow.span) {
            Some(braces) => self.write_new_arrow(arrow, braces),
            None => arrow.visit_children_with(self),
        }
    }

    fn visit_function(&mut self, function: &Function) {
        for kind in self.edits.of(function.span) {
            if let EditKind::BecameFunction { signature_end } = kind {
                return self.write_former_arrow(function, signature_end);
            }
        }
        function.decorators.visit_with(self);
        function.params.visit_with(self);
        let Some(body) = &function.body else { return };
        let end = function
            .return_type
            .as_ref()
            .map_or(body.span, |it| it.span);
        let earlier = function.params.iter().map(|it| it.span);
        let this_param = function.this_param.as_ref().map(|it| it.span);
        if let Some(last) = function.params.last() {
            self.write_new_rest(function.span, earlier.chain(this_param), &last.pat, end.lo);
        }
        self.write_body(function.span.lo, body.span, &body.stmts);
    }

    fn visit_constructor(&mut self, constructor: &Constructor) {
        constructor.params.visit_with(self);
        let Some(body) = &constructor.body else {
            return;
        };
        if let Some(last) = constructor.params.last().and_then(|it| it.as_param()) {
            let earlier = constructor.params.iter().map(Spanned::span);
            self.write_new_rest(constructor.span, earlier, &last.pat, body.span.lo);
        }
        self.write_body(constructor.span.lo, body.span, &body.stmts);
    }

    fn visit_static_block(&mut self, block: &StaticBlock) {
        self.write_body(block.span.lo, block.body.span, &block.body.stmts);
    }
}
