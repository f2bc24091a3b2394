//! Small questions about the nodes of which classes were built before `class`.

use swc_core::atoms::Atom;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{
    AssignExpr, AssignTarget, CallExpr, ComputedPropName, Expr, Function, Ident, IdentName, Lit,
    MemberExpr, MemberProp, ObjectLit, Prop, PropName, SimpleAssignTarget, Stmt, op,
};

use crate::ast::queries::{key_name, object_of};

/// The assignments of `a = b.c = value`, from the outside in, and the value.
pub(super) fn assignment_chain(mut expr: &Expr) -> (Vec<&AssignExpr>, &Expr) {
    let mut chain = Vec::new();
    while let Some(assignment) = expr.as_assign().filter(|it| it.op == op!("=")) {
        chain.push(assignment);
        expr = &assignment.right;
    }
    (chain, expr)
}

pub(super) fn member_target(assignment: &AssignExpr) -> Option<&MemberExpr> {
    match &assignment.left {
        AssignTarget::Simple(SimpleAssignTarget::Member(member)) => Some(member),
        _ => None,
    }
}

/// The callee and the arguments of a call that spreads none.
pub(super) fn plain_call(expr: &Expr) -> Option<(&Expr, Vec<&Expr>)> {
    let call = expr.unwrap_parens().as_call()?;
    let arguments = (call.args.iter()).map(|it| it.spread.is_none().then_some(&*it.expr));
    Some((callee_of(call)?, arguments.collect::<Option<_>>()?))
}

/// The callee, without the `(0, …)` in which compilers wrap an imported one.
pub(super) fn callee_of(call: &CallExpr) -> Option<&Expr> {
    match call.callee.as_expr()?.unwrap_parens() {
        Expr::Seq(sequence) => match &sequence.exprs[..] {
            [first, callee] if first.is_lit() => Some(callee),
            _ => None,
        },
        callee => Some(callee),
    }
}

/// The function of `(function (a) {…})(b)` or `(function () {…}).call(this)`.
pub(super) fn called_at_once(call: &CallExpr) -> Option<&Function> {
    let callee = callee_of(call)?;
    let callee = object_of(callee, "call").unwrap_or(callee).unwrap_parens();
    Some(&callee.as_fn_expr()?.function)
}

pub(super) fn statements_of(function: &Function) -> &[Stmt] {
    function.body.as_ref().map_or(&[], |body| &body.stmts)
}

/// The properties of a literal by name, if each has a name that is written out.
pub(super) fn fields(literal: &ObjectLit) -> Option<Vec<(&str, Field<'_>)>> {
    let fields = literal.props.iter().map(|it| match &**it.as_prop()? {
        Prop::KeyValue(it) => Some((key_name(&it.key)?, Field::Value(&it.value))),
        Prop::Method(it) => Some((key_name(&it.key)?, Field::Method(&it.function))),
        _ => None,
    });
    fields.collect()
}

#[derive(Clone, Copy)]
pub(super) enum Field<'a> {
    Value(&'a Expr),
    Method(&'a Function),
}

impl<'a> Field<'a> {
    pub fn value(self) -> Option<&'a Expr> {
        match self {
            Self::Value(value) => Some(value),
            Self::Method(_) => None,
        }
    }

    pub fn function(self) -> Option<&'a Function> {
        match self {
            Self::Value(value) => Some(&value.as_fn_expr()?.function),
            Self::Method(function) => Some(function),
        }
    }

    /// `true` or `false`, also as a minifier spells them.
    pub fn flag(self) -> Option<bool> {
        match self.value()? {
            Expr::Lit(Lit::Bool(flag)) => Some(flag.value),
            Expr::Unary(not) if not.op == op!("!") => Some(number(&not.arg)? == 0.0),
            _ => None,
        }
    }
}

pub(super) fn number(expr: &Expr) -> Option<f64> {
    match expr {
        Expr::Lit(Lit::Num(number)) => Some(number.value),
        _ => None,
    }
}

/// The name of `object.name` or `object[name]`, as a class would spell it.
pub(super) fn key_of_member(member: &MemberExpr) -> Option<PropName> {
    match &member.prop {
        MemberProp::Ident(name) => Some(PropName::Ident(name.clone())),
        MemberProp::Computed(computed) => Some(key_of_value(&computed.expr)),
        MemberProp::PrivateName(_) => None,
    }
}

/// The same, for a name that is given as a value.
pub(super) fn key_of_value(value: &Expr) -> PropName {
    match value {
        Expr::Lit(Lit::Str(text)) => match text.value.as_str().filter(|it| is_word(it)) {
            Some(word) => PropName::Ident(IdentName::new(Atom::from(word), DUMMY_SP)),
            None => PropName::Str(text.clone()),
        },
        Expr::Lit(Lit::Num(number)) => PropName::Num(number.clone()),
        _ => PropName::Computed(ComputedPropName {
            span: DUMMY_SP,
            expr: Box::new(value.clone()),
        }),
    }
}

/// The text that is copied for a key, if any is.
pub(super) fn copied_part(key: &PropName) -> Option<Span> {
    match key {
        PropName::Ident(_) => None,
        PropName::Computed(computed) => Some(computed.expr.span()),
        literal => Some(literal.span()),
    }
}

fn is_word(text: &str) -> bool {
    text.is_ascii()
        && text.starts_with(Ident::is_valid_start)
        && text.chars().all(Ident::is_valid_continue)
}

pub(super) fn is_relative(specifier: &str) -> bool {
    specifier.starts_with(['.', '/', '#'])
}

/// What is left of `whole` without `holes`, which are in order.
pub(super) fn gaps(whole: Span, holes: impl IntoIterator<Item = Span>) -> Vec<Span> {
    let (mut gaps, mut from) = (Vec::new(), whole.lo);
    for hole in holes
        .into_iter()
        .filter(|it| whole.lo <= it.hi && it.lo < whole.hi)
    {
        gaps.push(Span::new(from, hole.lo.max(from)));
        from = hole.hi.max(from);
    }
    gaps.push(Span::new(from, whole.hi.max(from)));
    gaps
}

/// Ranges of text, for asking whether a place lies in one.
pub(super) struct Ranges<T>(Vec<(Span, T)>);

impl<T> Ranges<T> {
    /// A range that starts inside another is left out.
    pub fn new(ranges: impl IntoIterator<Item = (Span, T)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|it| it.0.lo < it.0.hi).collect();
        ranges.sort_by_key(|(span, _)| (span.lo, std::cmp::Reverse(span.hi)));
        ranges.dedup_by(|next, kept| next.0.lo < kept.0.hi);
        Self(ranges)
    }

    /// What goes with the range in which `span` starts.
    pub fn at(&self, span: Span) -> Option<&T> {
        let before = &self.0[..self.0.partition_point(|it| it.0.lo <= span.lo)];
        let (range, value) = before.last()?;
        (span.lo < range.hi).then_some(value)
    }

    pub fn has(&self, span: Span) -> bool {
        self.at(span).is_some()
    }
}

impl FromIterator<Span> for Ranges<()> {
    fn from_iter<I: IntoIterator<Item = Span>>(spans: I) -> Self {
        Self::new(spans.into_iter().map(|span| (span, ())))
    }
}
