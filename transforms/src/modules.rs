//! What makes a file an ES module, and keeps its imports as they were written.

use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, Span};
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

/// Runs `erase`, and lets it remove only the imports that are marked `type`.
pub fn keeping_unused_imports(program: &mut Program, erase: impl FnOnce(&mut Program)) {
    // Meanwhile each looks like `import "m"`, which always stays.
    let mut hidden: Vec<(BytePos, Vec<ImportSpecifier>)> = Vec::new();
    for import in imports(program).filter(|import| !import.type_only) {
        import.specifiers.retain(|it| !it.is_type_only());
        hidden.push((import.span.lo, import.specifiers.take()));
        import.span = Span::new(import.src.span.lo, import.span.hi);
    }
    erase(program);
    for (import, (start, specifiers)) in imports(program).zip(hidden) {
        (import.span.lo, import.specifiers) = (start, specifiers);
    }
}

fn imports(program: &mut Program) -> impl Iterator<Item = &mut ImportDecl> {
    let items = program
        .as_mut_module()
        .into_iter()
        .flat_map(|it| &mut it.body);
    items.filter_map(|item| item.as_mut_module_decl()?.as_mut_import())
}
