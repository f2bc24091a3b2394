//! Small questions about single nodes, which several passes ask.

use std::rc::Rc;
use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::StmtLike;

/// `expr` without the parentheses and type assertions around it.
pub(crate) fn bare(mut expr: &Expr) -> &Expr {
    loop {
        expr = match expr {
            Expr::Paren(inner) => &inner.expr,
            Expr::TsAs(inner) => &inner.expr,
            Expr::TsNonNull(inner) => &inner.expr,
            Expr::TsSatisfies(inner) => &inner.expr,
            Expr::TsTypeAssertion(inner) => &inner.expr,
            Expr::TsConstAssertion(inner) => &inner.expr,
            Expr::TsInstantiation(inner) => &inner.expr,
            _ => return expr,
        };
    }
}

/// `a.b` or `a?.b`
pub(crate) fn as_member(expr: &Expr) -> Option<&MemberExpr> {
    match bare(expr) {
        Expr::Member(member) => Some(member),
        Expr::OptChain(chain) => match &*chain.base {
            OptChainBase::Member(member) => Some(member),
            OptChainBase::Call(_) => None,
        },
        _ => None,
    }
}

/// The `b` of `a.b`, `a.#b` or `a["b"]`.
pub(crate) fn property_name(member: &MemberExpr) -> Option<&str> {
    match &member.prop {
        MemberProp::Ident(name) => Some(&name.sym),
        MemberProp::PrivateName(name) => Some(&name.name),
        MemberProp::Computed(computed) => string_value(&computed.expr),
    }
}

/// The `b` of `{ b: … }`, `{ "b": … }` or `{ ["b"]: … }`.
pub(crate) fn key_name(key: &PropName) -> Option<&str> {
    match key {
        PropName::Ident(name) => Some(&name.sym),
        PropName::Str(name) => name.value.as_str(),
        PropName::Computed(computed) => string_value(&computed.expr),
        PropName::Num(_) | PropName::BigInt(_) => None,
    }
}

pub(crate) fn string_value(expr: &Expr) -> Option<&str> {
    match expr {
        Expr::Lit(Lit::Str(string)) => string.value.as_str(),
        _ => None,
    }
}

/// The `a` of `a.name`.
pub(crate) fn object_of<'a>(expr: &'a Expr, name: &str) -> Option<&'a Expr> {
    let member = as_member(expr).filter(|member| property_name(member) == Some(name))?;
    Some(&member.obj)
}

/// The `b` of `b` or `a.b`.
pub(crate) fn last_name(expr: &Expr) -> Option<&str> {
    match bare(expr) {
        Expr::Ident(name) => Some(&name.sym),
        other => property_name(as_member(other)?),
    }
}

/// The names and values of `a = 1, b = 2`.
pub(crate) fn plain_assignments(expr: &Expr) -> Option<Vec<(&Ident, &Expr)>> {
    let all = expr
        .as_seq()
        .map_or(vec![expr], |it| it.exprs.iter().map(|it| &**it).collect());
    let parts = all.into_iter().map(|it| {
        let assignment = it.as_assign().filter(|it| it.op == op!("="))?;
        Some((&assignment.left.as_ident()?.id, &*assignment.right))
    });
    parts.collect()
}

pub(crate) fn is_direct_eval(call: &CallExpr) -> bool {
    matches!(&call.callee, Callee::Expr(callee) if bare(callee).is_ident_ref_to("eval"))
}

pub(crate) fn is_super_call(statement: &Stmt) -> bool {
    let call = statement.as_expr().and_then(|stmt| stmt.expr.as_call());
    call.is_some_and(|call| call.callee.is_super_())
}

/// A string on its own, which at the top of a body is a directive.
pub(crate) fn is_string_statement(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Expr(stmt) if matches!(*stmt.expr, Expr::Lit(Lit::Str(_))))
}

/// The index of the first statement that is no directive.
pub(crate) fn after_directives<T: StmtLike>(items: &[T]) -> usize {
    after_leading(items, |_| false)
}

/// The index after the directives, and after the statements that follow them and pass `test`.
pub(crate) fn after_leading<T: StmtLike>(items: &[T], test: impl Fn(&Stmt) -> bool) -> usize {
    let statements = || items.iter().map_while(T::as_stmt);
    let directives = statements().take_while(|it| is_string_statement(it));
    let start = directives.count();
    start + statements().skip(start).take_while(|it| test(it)).count()
}

pub(crate) fn use_strict<'a>(body: impl IntoIterator<Item = &'a Stmt>) -> Option<&'a Stmt> {
    let mut directives = body
        .into_iter()
        .take_while(|stmt| is_string_statement(stmt));
    directives.find(|stmt| stmt.is_use_strict())
}

/// Whether `name` is like `div`, which names no variable.
pub(crate) fn is_html_tag(name: &JSXElementName) -> bool {
    let is_lower_case = |first: char| first.is_ascii_lowercase();
    matches!(name, JSXElementName::Ident(tag) if tag.sym.starts_with(is_lower_case))
}

/// The name alone: in an arrow's parameters, SWC's span takes in the type too.
pub(crate) fn name_span(binding: &BindingIdent) -> Span {
    match &binding.type_ann {
        Some(annotation) if binding.id.span.contains(annotation.span) => {
            binding.id.span.with_hi(annotation.span.lo)
        }
        _ => binding.id.span,
    }
}

/// Takes the type off a name or pattern, and out of its span.
pub(crate) fn take_type(pattern: &mut Pat) -> Option<Box<TsTypeAnn>> {
    let (span, annotation) = match pattern {
        Pat::Ident(name) => (&mut name.id.span, name.type_ann.take()?),
        Pat::Array(array) => (&mut array.span, array.type_ann.take()?),
        Pat::Object(object) => (&mut object.span, object.type_ann.take()?),
        _ => return None,
    };
    if span.contains(annotation.span()) {
        span.hi = annotation.span.lo;
    }
    Some(annotation)
}

/// Types hold no code that runs, and their keys look like variables.
macro_rules! skip_types {
    (Visit) => {
        fn visit_ts_type(&mut self, _: &swc_core::ecma::ast::TsType) {}
        fn visit_ts_interface_decl(&mut self, _: &swc_core::ecma::ast::TsInterfaceDecl) {}
    };
    (VisitMut) => {
        fn visit_mut_ts_type(&mut self, _: &mut swc_core::ecma::ast::TsType) {}
        fn visit_mut_ts_interface_decl(&mut self, _: &mut swc_core::ecma::ast::TsInterfaceDecl) {}
    };
}
pub(crate) use skip_types;

/// Whether `expr` can be written twice without changing what the program does.
pub(crate) fn is_repeatable(expr: &Expr) -> bool {
    expr.is_ident() || is_constant(expr)
}

/// Whether `expr` has the same value wherever in its function it is written.
pub(crate) fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::This(_) => true,
        Expr::Lit(literal) => !matches!(literal, Lit::Regex(_)),
        Expr::Tpl(template) => template.exprs.is_empty(),
        _ => false,
    }
}

pub(crate) fn has_accessor(object: &ObjectLit) -> bool {
    let mut properties = object.props.iter().filter_map(PropOrSpread::as_prop);
    properties.any(|it| it.is_getter() || it.is_setter())
}

/// Whether `pattern` has a `{ ...rest }` in it.
pub(crate) fn has_object_rest(pattern: &Pat) -> bool {
    match pattern {
        Pat::Assign(default) => has_object_rest(&default.left),
        Pat::Rest(rest) => has_object_rest(&rest.arg),
        Pat::Array(array) => array.elems.iter().flatten().any(has_object_rest),
        Pat::Object(object) => object.props.iter().any(|prop| {
            prop.is_rest()
                || prop
                    .as_key_value()
                    .is_some_and(|it| has_object_rest(&it.value))
        }),
        _ => false,
    }
}

/// Whether `decl` is a type, or only states what something else defines.
pub(crate) fn is_ambient(decl: &Decl) -> bool {
    match decl {
        Decl::TsInterface(_) | Decl::TsTypeAlias(_) => true,
        Decl::Fn(decl) => decl.declare || decl.function.body.is_none(),
        Decl::Class(decl) => decl.declare,
        Decl::Var(decl) => decl.declare,
        Decl::TsEnum(decl) => decl.declare,
        Decl::TsModule(decl) => decl.declare,
        Decl::Using(_) => false,
    }
}

/// The strings of `["a", "b"]` or `"a b".split(" ")`.
pub(crate) fn words(expr: &Expr) -> Option<Rc<[Atom]>> {
    let word = |it: &ExprOrSpread| {
        string_value(&it.expr)
            .filter(|_| it.spread.is_none())
            .map(Atom::from)
    };
    if let Expr::Array(array) = expr {
        return array.elems.iter().map(|it| word(it.as_ref()?)).collect();
    }
    let call = expr.as_call()?;
    let (text, [separator]) = (
        string_value(object_of(call.callee.as_expr()?, "split")?)?,
        &call.args[..],
    ) else {
        return None;
    };
    Some(text.split(&*word(separator)?).map(Atom::from).collect())
}

/// The specifier of the module that `declaration` runs.
pub(crate) fn loaded_by(declaration: &ModuleDecl) -> Option<&Str> {
    match declaration {
        ModuleDecl::Import(it) if !it.type_only => Some(&it.src),
        ModuleDecl::ExportAll(it) if !it.type_only => Some(&it.src),
        ModuleDecl::ExportNamed(it) if !it.type_only => it.src.as_deref(),
        ModuleDecl::TsImportEquals(it) => {
            it.module_ref.as_ts_external_module_ref().map(|it| &it.expr)
        }
        _ => None,
    }
}

/// Whether `expr` is `a.b.c`.
pub(crate) fn is_path(expr: &Expr) -> bool {
    as_member(expr).map_or(matches!(bare(expr), Expr::Ident(_) | Expr::This(_)), |it| {
        it.prop.is_ident() && is_path(&it.obj)
    })
}
