//! Object rest and spread.
//!
//! ```js
//! const { a, ...others } = { ...defaults, b: 1 };
//! ```
//! ```js
//! const _ref1 = _object_spread_props(_object_spread({}, defaults), { b: 1 }),
//!     { a } = _ref1, others = _object_without_properties(_ref1, ["a"]);
//! ```
//!
//! If helpers are not inline, the calls are of tslib's `__assign` and `__rest`.

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::compat::es2018::object_rest_spread;
use swc_core::ecma::utils::{ExprFactory, find_pat_ids};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::adapters::{force_copy, has_accessor};
use super::stage::Stage;
use crate::compile::helpers::Linkage;

pub(super) fn lower(program: &mut Program, stage: &mut Stage) {
    program.visit_mut_with(&mut CopySources);
    program.mutate(object_rest_spread(Default::default()));
    program.visit_mut_with(&mut Calls(stage));
}

/// In `var { a: item, ...rest } = item`, the rest is that of the old `item`.
struct CopySources;

impl VisitMut for CopySources {
    fn visit_mut_var_declarator(&mut self, declarator: &mut VarDeclarator) {
        declarator.visit_mut_children_with(self);
        if let (Pat::Object(pattern), Some(source)) = (&declarator.name, &mut declarator.init)
            && (source.as_ident())
                .is_some_and(|it| find_pat_ids::<_, Id>(pattern).contains(&it.to_id()))
        {
            force_copy(source);
        }
    }
}

struct Calls<'s, 'a>(&'s mut Stage<'a>);

impl VisitMut for Calls<'_, '_> {
    fn visit_mut_call_expr(&mut self, call: &mut CallExpr) {
        call.visit_mut_children_with(self);
        let helper = call
            .callee
            .as_expr()
            .and_then(|it| self.0.helper_named_by(it));
        let defines_accessor = |it: &ExprOrSpread| it.expr.as_object().is_some_and(has_accessor);
        let twin = match helper {
            Some("_object_spread" | "_extends") => "__assign",
            Some("_object_spread_props") if !call.args.iter().any(defines_accessor) => "__assign",
            Some("_object_without_properties") => "__rest",
            _ => return,
        };
        if self.0.runtime.linkage != Linkage::Inline {
            call.callee = self.0.runtime.helper(twin).as_callee();
        }
        // In `{ ...a, ...change(a) }`, `a` is copied before the call.
        let runs_code = |it: &ExprOrSpread| !it.expr.is_ident() && !it.expr.is_member();
        while let Some(index) = call.args.iter().skip(2).position(runs_code) {
            let earlier = CallExpr {
                span: DUMMY_SP,
                callee: call.callee.clone(),
                args: call.args.drain(..index + 2).collect(),
                ..Default::default()
            };
            call.args.insert(0, earlier.as_arg());
        }
    }
}
