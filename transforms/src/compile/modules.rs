//! What makes a file an ES module.

use swc_core::common::util::take::Take;

use swc_core::ecma::ast::*;

/// Makes `program` a module, if it is a script.
pub fn make_module(program: &mut Program) {
    if let Program::Script(script) = program {
        *program = Program::Module(Module {
            span: script.span,
            body: script.body.drain(..).map(Into::into).collect(),
            shebang: script.shebang.take(),
        });
    }
}

/// Ends a module that has no `import` or `export` with `export {};`, so that it stays one.
pub fn keep_module(program: &mut Program) {
    if let Program::Module(module) = program
        && !module.body.iter().any(ModuleItem::is_module_decl)
    {
        module.body.push(NamedExport::dummy().into());
    }
}

/// Makes a module that has no `import` or `export` a script.
pub(super) fn make_script(program: &mut Program) {
    if let Program::Module(module) = program {
        *program = Program::Script(Script {
            span: module.span,
            body: module.body.drain(..).filter_map(ModuleItem::stmt).collect(),
            shebang: module.shebang.take(),
        });
    }
}
