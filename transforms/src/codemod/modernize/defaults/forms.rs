//! Recognises the ways in which people and compilers give a parameter a default.

use swc_core::ecma::ast::*;

use crate::ast::queries::{object_of, string_value};
use crate::semantic::Analysis;

/// `if (name === undefined) name = value;` or the like.
pub(super) struct Fallback<'t> {
    pub name: &'t Ident,
    pub value: &'t Expr,
    /// Only `undefined` is replaced: not `null`, `0` or `""`, as by `name = name || value`.
    pub is_exact: bool,
    /// The value stands in a branch of `? :`, where a function is not named after the variable.
    pub is_branch: bool,
}

/// Babel's `arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : value`.
pub(super) struct Argument<'t> {
    pub index: usize,
    /// None for a parameter that only follows a default.
    pub value: Option<&'t Expr>,
}

pub(super) struct Forms<'a>(pub &'a Analysis<'a>);

/// What a test says of a value.
#[derive(Clone, Copy)]
struct Test<'t> {
    subject: &'t Expr,
    /// It is true when the value is missing.
    is_missing: bool,
    is_exact: bool,
}

impl Forms<'_> {
    pub fn fallback<'t>(&self, statement: &'t Stmt) -> Option<Fallback<'t>> {
        let guarded = |test: &'t Expr, when: bool, action: &'t Expr| {
            let (test, (name, value)) = (self.test(test)?, plain_assignment(action)?);
            (test.is_missing == when && test.subject.is_ident_ref_to(&name.sym)).then_some(
                Fallback {
                    name,
                    value,
                    is_exact: test.is_exact,
                    is_branch: false,
                },
            )
        };
        match statement {
            Stmt::If(it) if it.alt.is_none() => guarded(&it.test, true, only_expression(&it.cons)?),
            Stmt::Expr(it) => match &*it.expr {
                Expr::Bin(it) if it.op == op!("&&") => guarded(&it.left, true, &it.right),
                Expr::Bin(it) if it.op == op!("||") => guarded(&it.left, false, &it.right),
                other => self.choice(other),
            },
            _ => None,
        }
    }

    /// `name = name === undefined ? value : name`, or `name = name || value`.
    fn choice<'t>(&self, expr: &'t Expr) -> Option<Fallback<'t>> {
        let (name, right) = plain_assignment(expr)?;
        let is_name = |it: &Expr| it.unwrap_parens().is_ident_ref_to(&name.sym);
        let (value, is_exact) = match right.unwrap_parens() {
            Expr::Cond(it) => {
                let test = self.test(&it.test).filter(|it| is_name(it.subject))?;
                let (value, given) = branches(it, test.is_missing);
                is_name(given).then_some((value, test.is_exact))?
            }
            Expr::Bin(it) if matches!(it.op, op!("||") | op!("??")) && is_name(&it.left) => {
                (&*it.right, false)
            }
            _ => return None,
        };
        Some(Fallback {
            name,
            value,
            is_exact,
            is_branch: true,
        })
    }

    /// The argument that `first_value` takes, and its default.
    pub fn argument<'t>(&self, first_value: &'t Expr) -> Option<Argument<'t>> {
        let Expr::Cond(choice) = first_value else {
            let index = argument_index(first_value)?;
            return Some(Argument { index, value: None });
        };
        if let Some((index, true)) = length_test(&choice.test) {
            let is_plain =
                argument_index(&choice.cons) == Some(index) && self.0.is_undefined(&choice.alt);
            return is_plain.then_some(Argument { index, value: None });
        }
        let (bound, test) = match choice.test.unwrap_parens() {
            Expr::Bin(it) if matches!(it.op, op!("&&") | op!("||")) => {
                let bound =
                    length_test(&it.left).filter(|bound| bound.1 == (it.op == op!("&&")))?;
                (Some(bound), self.test(&it.right)?)
            }
            other => (None, self.test(other)?),
        };
        let index = argument_index(test.subject).filter(|_| test.is_exact)?;
        let (value, given) = branches(choice, test.is_missing);
        let is_bounded = bound.is_none_or(|it| it == (index, !test.is_missing));
        (is_bounded && argument_index(given) == Some(index)).then_some(Argument {
            index,
            value: Some(value),
        })
    }

    fn test<'t>(&self, expr: &'t Expr) -> Option<Test<'t>> {
        let loose = |subject, is_missing| Test {
            subject,
            is_missing,
            is_exact: false,
        };
        let comparison = match expr.unwrap_parens() {
            Expr::Bin(it) => it,
            Expr::Unary(it) if it.op == op!("!") => return Some(loose(&it.arg, true)),
            other => return other.is_ident().then_some(loose(other, false)),
        };
        let (is_missing, is_strict) = match comparison.op {
            op!("===") => (true, true),
            op!("==") => (true, false),
            op!("!==") => (false, true),
            op!("!=") => (false, false),
            _ => return None,
        };
        let (left, right) = (
            comparison.left.unwrap_parens(),
            comparison.right.unwrap_parens(),
        );
        [(left, right), (right, left)]
            .into_iter()
            .find_map(|(subject, other)| {
                let (subject, is_exact) = match subject {
                    Expr::Unary(it) if it.op == op!("typeof") => (string_value(other)
                        == Some("undefined"))
                    .then_some((it.arg.unwrap_parens(), true))?,
                    _ if self.0.is_undefined(other) => (subject, is_strict),
                    _ if !is_strict && matches!(other, Expr::Lit(Lit::Null(_))) => (subject, false),
                    _ => return None,
                };
                Some(Test {
                    subject,
                    is_missing,
                    is_exact,
                })
            })
    }
}

/// The branch for a missing value, and the other.
fn branches(choice: &CondExpr, tests_for_missing: bool) -> (&Expr, &Expr) {
    match tests_for_missing {
        true => (&choice.cons, &choice.alt),
        false => (&choice.alt, &choice.cons),
    }
}

fn plain_assignment(expr: &Expr) -> Option<(&Ident, &Expr)> {
    let assignment = expr.unwrap_parens().as_assign()?;
    let name = assignment.left.as_ident()?;
    (assignment.op == op!("=")).then_some((&name.id, &assignment.right))
}

fn only_expression(statement: &Stmt) -> Option<&Expr> {
    let statements = statement.as_block().map(|it| &it.stmts[..]);
    match statements.unwrap_or(std::slice::from_ref(statement)) {
        [Stmt::Expr(only)] => Some(&only.expr),
        _ => None,
    }
}

/// The `n` of `arguments[n]`.
fn argument_index(expr: &Expr) -> Option<usize> {
    let member = expr.as_member()?;
    let key = member.prop.as_computed()?;
    whole_number(&key.expr).filter(|_| member.obj.is_ident_ref_to("arguments"))
}

/// The `n` of `arguments.length > n`, with `true`; or that of `arguments.length <= n`, with `false`.
fn length_test(expr: &Expr) -> Option<(usize, bool)> {
    let test = expr
        .as_bin()
        .filter(|it| matches!(it.op, op!(">") | op!("<=")))?;
    object_of(&test.left, "length").filter(|it| it.is_ident_ref_to("arguments"))?;
    Some((whole_number(&test.right)?, test.op == op!(">")))
}

fn whole_number(expr: &Expr) -> Option<usize> {
    let value = expr.as_lit()?.as_num()?.value;
    (value.fract() == 0.0).then_some(value as usize)
}
