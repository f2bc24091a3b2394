//! Private members and static blocks. The class itself stays, for tsc's lowering.
//!
//! ```js
//! class Safe { #code = 7; static { ready(); } }
//! ```
//! ```js
//! var _code = _private_store();
//! class Safe { constructor() { _class_private_field_init(this, _code, { writable: true, value: 7 }); } }
//! ready();
//! ```

use rustc_hash::FxHashMap;

use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::base::rename::rename;
use swc_core::ecma::transforms::compat::class_fields_use_set::class_fields_use_set;
use swc_core::ecma::transforms::compat::es2022::{self, class_properties};
use swc_core::ecma::transforms::typescript;

use swc_core::ecma::utils::find_pat_ids;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::config::Config;
use super::stage::Stage;
use crate::ast::builders::call;

/// Public fields go with the private ones, because all fields are initialised in one order.
pub(super) fn lower_fields(program: &mut Program, config: &Config, stage: &mut Stage) {
    if config.typescript {
        // Only parameter properties are left for it, which must be set before the other fields.
        let options = typescript::Config {
            verbatim_module_syntax: true,
            no_empty_export: true,
            ..Default::default()
        };
        program.mutate(typescript::typescript(
            options,
            stage.unresolved,
            stage.top_level,
        ));
    }
    if !config.define_class_fields {
        program.mutate(class_fields_use_set(false));
    }
    let options = class_properties::Config {
        set_public_fields: !config.define_class_fields,
        ..Default::default()
    };
    program.mutate(es2022::static_blocks());

    program.mutate(class_properties(options, stage.unresolved));
    program.visit_mut_with(&mut PortableStores(stage));
    rename_globals(program, stage);
}

/// The top-level variables that the passes add to a script are globals that its classes go on
/// using, so they get names that no other script has.
fn rename_globals(program: &mut Program, stage: &mut Stage) {
    let Program::Script(script) = program else {
        return;
    };
    let declared = |statement: &Stmt| match statement.as_decl() {
        Some(Decl::Var(var)) => find_pat_ids(&var.decls),
        Some(Decl::Fn(function)) => vec![function.ident.to_id()],
        _ => Vec::new(),
    };
    let is_added = |id: &Id| ![stage.top_level, stage.unresolved].contains(&id.1.outer());
    let added = Vec::from_iter(script.body.iter().flat_map(declared).filter(is_added));
    let renamed = |id: Id| (id.clone(), (stage.global_name(&id.0), id.1));
    let names: FxHashMap<Id, Id> = added.into_iter().map(renamed).collect();
    program.mutate(rename(&names));
}

/// Replaces the `new WeakMap()` and `new WeakSet()` that the passes wrote, which ES5 does not have.
struct PortableStores<'s, 'a>(&'s mut Stage<'a>);

impl VisitMut for PortableStores<'_, '_> {
    /// Each field has left a `;` behind.
    fn visit_mut_class_members(&mut self, members: &mut Vec<ClassMember>) {
        members.retain(|member| !member.is_empty());
        members.visit_mut_children_with(self);
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        if let Expr::New(NewExpr { callee, .. }) = expr
            && let Expr::Ident(class) = &**callee
            && class.span.is_dummy()
            && matches!(&*class.sym, "WeakMap" | "WeakSet")
        {
            *expr = call(self.0.runtime.helper("_private_store"), []);
        }
    }
}
