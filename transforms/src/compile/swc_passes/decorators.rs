//! Standard decorators and `accessor` fields become static blocks that call `_apply_decs_2311`.

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::proposal::decorator_2023_11::decorator_2023_11;

use crate::ast::builders::{ident, mention, var};
use crate::compile::modules::{make_module, make_script};

/// SWC's pass gives a decorated class a new variable, but renames its uses only in a module.
pub(super) fn lower_standard(program: &mut Program) {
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
