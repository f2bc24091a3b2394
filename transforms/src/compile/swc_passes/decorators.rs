//! Standard decorators and `accessor` fields become static blocks that call `_apply_decs_2311`.

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::proposal::decorator_2023_11::decorator_2023_11;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::stage::Stage;
use crate::ast::builders::{ident, mention, this, undefined, var};
use crate::compile::modules::{make_module, make_script};

pub(super) fn lower_standard(program: &mut Program, stage: &Stage) {
    run_pass(program);
    program.visit_mut_with(&mut InheritMetadata(stage));
}

/// SWC's pass gives a decorated class a new variable, but renames its uses only in a module.
fn run_pass(program: &mut Program) {
    let Program::Script(script) = program else {
        return program.mutate(decorator_2023_11());
    };
    for statement in script.body.take() {
        let class = statement.as_decl().and_then(Decl::as_class);
        let name = class
            .filter(|it| !it.class.decorators.is_empty())
            .map(|it| mention(&it.ident));
        script.body.push(statement);
        // Other scripts know it by its own name.
        let global = |name: Ident| var(ident(name.sym.clone()), name);
        script.body.extend(name.map(global));
    }
    make_module(program);
    program.mutate(decorator_2023_11());
    make_script(program);
}

/// The pass names the parent only of a class that has a decorator itself. Any other can stand in
/// for its parent, whose metadata it inherits until it gets its own.
struct InheritMetadata<'s, 'a>(&'s Stage<'a>);

impl VisitMut for InheritMetadata<'_, '_> {
    fn visit_mut_call_expr(&mut self, call: &mut CallExpr) {
        const PARENT_INDEX: usize = 5;

        call.visit_mut_children_with(self);
        let helper = (call.callee.as_expr()).and_then(|it| self.0.helper_named_by(it));
        if helper == Some("_apply_decs_2311") && call.args.len() <= PARENT_INDEX {
            call.args.resize(PARENT_INDEX, undefined().as_arg());
            call.args.push(this().as_arg());
        }
    }
}
