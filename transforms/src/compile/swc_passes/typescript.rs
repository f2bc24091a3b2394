//! Enums, namespaces, `import x =` and `export =`.
//!
//! ```ts
//! enum Step { One = 1 }
//! ```
//! ```js
//! var Step = function (Step) { Step[Step["One"] = 1] = "One"; return Step; }(Step || {});
//! ```

use rustc_hash::FxHashMap;
use swc_core::common::{Span, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::typescript::{Config, typescript};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::stage::Stage;
use crate::ast::builders::plain_parameter;

/// Types and unused imports are gone by now. Parameter properties go with the other fields: here if
/// SWC lowers those, and otherwise in tsc's shape.
pub(super) fn lower(program: &mut Program, lowers_fields: bool, stage: &Stage) {
    let options = Config {
        verbatim_module_syntax: true,
        ts_enum_is_mutable: true,
        no_empty_export: true,
        ..Default::default()
    };
    let mut hidden = HideProperties::default();
    if !lowers_fields {
        program.visit_mut_with(&mut hidden);
    }
    program.mutate(typescript(options, stage.unresolved, stage.top_level));
    if !hidden.0.is_empty() {
        program.visit_mut_with(&mut hidden);
    }
}

/// tsc copies the values of a `declare const enum` to their uses, so no other file defines it.
pub(super) fn define_ambient_const_enums(program: &mut Program) {
    program.visit_mut_with(&mut DefineConstEnums);
}

struct DefineConstEnums;

impl VisitMut for DefineConstEnums {
    fn visit_mut_ts_enum_decl(&mut self, declaration: &mut TsEnumDecl) {
        declaration.declare &= !declaration.is_const;
    }

    fn visit_mut_ts_module_decl(&mut self, namespace: &mut TsModuleDecl) {
        if !namespace.declare {
            namespace.visit_mut_children_with(self);
        }
    }
}

/// The first walk makes each parameter property a plain parameter, and the second undoes that.
#[derive(Default)]
struct HideProperties(FxHashMap<Span, TsParamProp>);

impl VisitMut for HideProperties {
    fn visit_mut_param_or_ts_param_prop(&mut self, slot: &mut ParamOrTsParamProp) {
        slot.visit_mut_children_with(self);
        match slot {
            ParamOrTsParamProp::TsParamProp(property) => {
                let plain = plain_parameter(property.clone());
                self.0.insert(property.span, property.clone());
                *slot = plain.into();
            }
            ParamOrTsParamProp::Param(plain) => {
                let Some(mut property) = self.0.remove(&plain.span) else {
                    return;
                };
                if let Pat::Assign(with_default) = plain.pat.take() {
                    property.param = with_default.into();
                }
                *slot = property.into();
            }
        }
    }
}
