//! The walk that lowers what TypeScript adds at run time, while the types are still there.
//!
//! This file rewrites the uses of names. The declarations are in `containers` and `decorators`.

use rustc_hash::FxHashSet;
use swc_core::common::Span;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::utils::{StmtLikeInjector, drop_span};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::symbols::Symbols;
use super::{TypeScriptSyntax, aliases};
use crate::ast::builders::{expand_shorthand_pattern, statement, take_arrow_body};
use crate::ast::declarations::{Declared, Reach, each_declaration};
use crate::ast::queries::{as_member, is_html_tag, skip_types};
use crate::compile::context::Context;
use crate::compile::hints::Hint;
use crate::compile::names::Placeholder;

/// Where a list of statements stands.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Level {
    File,
    #[default]
    Namespace,
    Block,
}

pub(crate) fn lower(
    program: &mut Program,
    symbols: &Symbols,
    syntax: TypeScriptSyntax,
    context: &mut Context,
) {
    context.helpers.note_declarations(program);
    context.erased.folded_imports = symbols.imports_read_by_enums();
    program.visit_mut_with(&mut Walk {
        context,
        symbols,
        syntax,
        containers: Vec::new(),
        decorated: Vec::new(),
        used: FxHashSet::default(),
    });
    aliases::restore_script(program);
    if let Program::Script(script) = program {
        note_hidden_globals(script, symbols, context);
    }
}

/// As a `var`, a block's variable would overwrite the global that another script declares.
fn note_hidden_globals(script: &Script, symbols: &Symbols, context: &mut Context) {
    for stmt in script.body.iter().filter(|it| !it.is_decl()) {
        each_declaration(stmt, Reach::Function, &mut |name, kind| {
            if kind == Declared::Lexical && symbols.is_global(&name.sym) {
                context.erased.values.push(name.sym.clone());
            }
        });
    }
}

pub(super) struct Walk<'a, 'b> {
    pub context: &'a mut Context<'b>,
    pub symbols: &'a Symbols<'a>,
    pub syntax: TypeScriptSyntax,
    /// The enums and namespaces around the walk: the span of each one's name, and its parameter.
    pub containers: Vec<(Span, Atom)>,
    /// The classes around the walk that a decorator may replace, each with its alias once it has one.
    pub decorated: Vec<(Ident, Option<Ident>)>,
    /// The names that have been read inside a namespace, or before a dot.
    pub used: FxHashSet<Atom>,
}

impl Walk<'_, '_> {
    /// The placeholder for `name`, if it is a property of an enum or a namespace, or a decorated
    /// class that is named from inside.
    fn replacement(&mut self, name: &Ident) -> Option<Atom> {
        if name.span.is_dummy() {
            return None;
        }
        if let Some((class, alias)) = self.decorated.iter_mut().rfind(|it| it.0.sym == name.sym)
            && self.symbols.declaration_of(name) == self.symbols.declaration_of(class)
        {
            let alias = alias.get_or_insert_with(|| self.context.names.numbered(&name.sym));
            return Some(alias.sym.clone());
        }
        self.containers.last()?;
        self.used.insert(name.sym.clone());
        let block = self.symbols.exporting_block(name)?;
        let (_, object) = self.containers.iter().rfind(|it| it.0 == block)?;
        let (object, name) = (object.clone(), name.sym.clone());
        self.context.names.pool.note(&name);
        Some(
            self.context
                .names
                .add(Placeholder::Property { object, name })
                .sym,
        )
    }

    fn constant_for(&mut self, expr: &Expr) -> Option<Expr> {
        let member = as_member(expr).filter(|_| expr.is_member() || expr.is_opt_chain())?;
        self.used
            .extend(member.obj.as_ident().map(|it| it.sym.clone()));
        let value = Expr::from(self.symbols.const_enum_value(member)?);
        self.context.erased.inlined.insert(member.span);
        Some(value.with_span(member.span))
    }

    /// At ES5, an async function makes its promise with the class that its return type names. As a
    /// statement, the name counts as used, and is rewritten like any other.
    fn promise_class(&mut self, result: Option<&TsTypeAnn>) -> Option<Stmt> {
        let name = &result?.type_ann.as_ts_type_ref()?.type_name;
        self.symbols.is_promise_class(name).then(|| {
            let mut class = aliases::value_of(name);
            class.visit_mut_with(self);
            statement(Hint::PromiseClass.span(), drop_span(class))
        })
    }
}

impl VisitMut for Walk<'_, '_> {
    skip_types!(VisitMut);

    fn visit_mut_ident(&mut self, name: &mut Ident) {
        if let Some(replacement) = self.replacement(name) {
            name.sym = replacement;
        }
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        if let Some(value) = self.constant_for(expr) {
            return *expr = value;
        }
        match expr {
            Expr::Class(it) if self.has_decorators(&it.class) => {
                *expr = self.class_expression(it.take())
            }
            _ => expr.visit_mut_children_with(self),
        }
    }

    fn visit_mut_prop(&mut self, prop: &mut Prop) {
        let Prop::Shorthand(key) = prop else {
            return prop.visit_mut_children_with(self);
        };
        if let Some(name) = self.replacement(key) {
            let value = Ident::new_no_ctxt(name, key.span).into();
            let key = key.take().into();
            *prop = Prop::KeyValue(KeyValueProp { key, value });
        }
    }

    fn visit_mut_object_pat_prop(&mut self, prop: &mut ObjectPatProp) {
        if !self.containers.is_empty() || !self.decorated.is_empty() {
            expand_shorthand_pattern(prop);
        }
        prop.visit_mut_children_with(self);
    }

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        if !is_html_tag(name) {
            name.visit_mut_children_with(self);
        }
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        function.visit_mut_children_with(self);
        if function.is_async
            && !function.is_generator
            && let Some(body) = &mut function.body
            && let Some(class) = self.promise_class(function.return_type.as_deref())
        {
            body.stmts.prepend_stmt(class);
        }
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        arrow.visit_mut_children_with(self);
        if arrow.is_async
            && let Some(class) = self.promise_class(arrow.return_type.as_deref())
        {
            let mut body = take_arrow_body(arrow);
            body.stmts.prepend_stmt(class);
            *arrow.body = body.into();
        }
    }

    fn visit_mut_fn_expr(&mut self, expr: &mut FnExpr) {
        expr.function.visit_mut_with(self);
    }

    fn visit_mut_class_expr(&mut self, expr: &mut ClassExpr) {
        expr.class.visit_mut_with(self);
    }

    fn visit_mut_stmt(&mut self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Break(_) | Stmt::Continue(_) => {}
            Stmt::Labeled(labeled) => labeled.body.visit_mut_with(self),
            _ => stmt.visit_mut_children_with(self),
        }
    }

    fn visit_mut_stmts(&mut self, stmts: &mut Vec<Stmt>) {
        let is_lowered = |decl: &Decl| decl.is_ts_enum() || decl.is_ts_module() || decl.is_class();
        match stmts.iter().filter_map(Stmt::as_decl).any(is_lowered) {
            true => {
                *stmts = self.statements(stmts.drain(..).map(Into::into).collect(), Level::Block)
            }
            false => stmts.visit_mut_children_with(self),
        }
    }

    fn visit_mut_script(&mut self, script: &mut Script) {
        script.body = self.statements(script.body.drain(..).map(Into::into).collect(), Level::File);
    }

    fn visit_mut_module(&mut self, module: &mut Module) {
        module.body = self.items(module.body.take(), Level::File);
    }
}
