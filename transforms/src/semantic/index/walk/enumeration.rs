//! Whether a `for…in` loop looks only at an object's own keys.

use swc_core::common::EqIgnoreSpan;
use swc_core::ecma::ast::{Expr, ForHead, ForInStmt, Stmt, op};

use crate::ast::queries::{bare, last_name, object_of};

/// Whether all that the body does is guarded by `object.hasOwnProperty(key)` or its like.
pub(super) fn skips_inherited(statement: &ForInStmt) -> bool {
    let pattern = match &statement.left {
        ForHead::VarDecl(it) => it.decls.first().map(|it| &it.name),
        ForHead::Pat(pattern) => Some(&**pattern),
        ForHead::UsingDecl(_) => None,
    };
    let Some(key) = pattern.and_then(|it| it.as_ident()) else {
        return false;
    };
    let test = OwnTest {
        object: bare(&statement.right),
        key: &key.sym,
    };
    match statements(&statement.body) {
        [Stmt::If(only)] if only.alt.is_none() && test.follows_from(&only.test, true) => true,
        [Stmt::If(first), ..] => {
            matches!(statements(&first.cons), [Stmt::Continue(it)] if it.label.is_none())
                && test.follows_from(&first.test, false)
        }
        _ => false,
    }
}

fn statements(body: &Stmt) -> &[Stmt] {
    body.as_block()
        .map_or(std::slice::from_ref(body), |it| &it.stmts)
}

struct OwnTest<'a> {
    object: &'a Expr,
    key: &'a str,
}

impl OwnTest<'_> {
    /// Whether the key is an own one whenever `test` comes out as `outcome`.
    fn follows_from(&self, test: &Expr, outcome: bool) -> bool {
        match bare(test) {
            Expr::Unary(not) if not.op == op!("!") => self.follows_from(&not.arg, !outcome),
            Expr::Bin(both) if both.op == if outcome { op!("&&") } else { op!("||") } => {
                self.follows_from(&both.left, outcome) || self.follows_from(&both.right, outcome)
            }
            other => outcome && self.is_it(other).is_some(),
        }
    }

    fn is_it(&self, test: &Expr) -> Option<()> {
        let call = test.as_call()?;
        let callee = call.callee.as_expr()?;
        let (object, key) = match &call.args[..] {
            [key] => (object_of(callee, "hasOwnProperty")?, key),
            [object, key] => {
                let name =
                    last_name(object_of(callee, "call").unwrap_or(callee))?.trim_start_matches('_');
                // `Reflect.has` sees inherited keys too.
                let is_known = (name == "has"
                    && !object_of(callee, "has").is_some_and(|it| it.is_ident_ref_to("Reflect")))
                    || name.starts_with("hasOwn")
                    || name.starts_with("hasProp");
                (is_known.then_some(&*object.expr)?, key)
            }
            _ => return None,
        };
        (bare(object).eq_ignore_span(self.object) && key.expr.is_ident_ref_to(self.key))
            .then_some(())
    }
}
