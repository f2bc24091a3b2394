//! `import` and `export` become `require` and `exports`, in tsc's shapes.
//!
//! ```js
//! import { add } from "./math";
//! export var sum = add(1, 2);
//! ```
//! ```js
//! "use strict";
//! Object.defineProperty(exports, "__esModule", { value: true });
//! exports.sum = void 0;
//! var math_1 = require("./math");
//! exports.sum = (0, math_1.add)(1, 2);
//! ```
//!
//! SWC's pass makes each export a getter that cannot be redefined, which breaks the test stubs and
//! patches that worked on tsc's output.

mod bindings;
pub(crate) mod declared;
mod exports;
mod loader;
mod references;
mod statements;

use swc_core::common::{Mark, Spanned, SyntaxContext, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::base::resolver;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::VisitMutWith;

use self::bindings::Bindings;
use self::loader::Loader;
use self::references::References;
use crate::ast::builders::undefined;
use crate::ast::queries::{after_leading, is_string_statement, use_strict};
use crate::compile::helpers::Runtime;
use crate::compile::problem::Problem;

/// Choices for one file.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Config {
    /// Whether `module.exports` is the default export of a module that was never an ES module.
    pub interop: bool,
    /// Whether `import()` stays.
    pub keeps_dynamic_import: bool,
    /// Whether the file had `export =`, and so is not marked as an ES module.
    pub has_export_assignment: bool,
}

/// Converts `program`, which is ES5 apart from its modules, and not resolved.
///
/// # Errors
/// If it uses `import.meta`.
pub fn convert(
    program: &mut Program,
    config: Config,
    runtime: &mut Runtime,
) -> Result<(), Problem> {
    let (unresolved, top_level) = (Mark::new(), Mark::new());
    program.mutate(resolver(unresolved, top_level, false));
    let mut loader = Loader::new(program, config, runtime);
    let (bindings, variables) = match program {
        Program::Module(module) => Bindings::of(module, &mut loader),
        Program::Script(_) => Default::default(),
    };
    let mut references = References {
        bindings: &bindings,
        loader: &mut loader,
        top_level: SyntaxContext::empty().apply_mark(top_level),
        unresolved: SyntaxContext::empty().apply_mark(unresolved),
        problem: None,
    };
    match program {
        Program::Script(script) => script.visit_mut_with(&mut references),
        Program::Module(module) => {
            let mut body = statements::convert(module.body.take(), variables, &mut references);
            add_heading(&mut body, &mut references, config);
            module.body = body.into_iter().map(Into::into).collect();
        }
    }
    references.problem.map_or(Ok(()), Err)
}

/// Adds what must run before any `require`, so that a module in a cycle finds the exports defined.
fn add_heading(body: &mut Vec<Stmt>, references: &mut References, config: Config) {
    /// A longer chain of assignments could overflow an engine's stack.
    const NAMES_IN_A_CHAIN: usize = 50;

    let mut heading = Vec::new();
    if !config.has_export_assignment {
        heading
            .push(exports::define_export("__esModule", vec![("value", true.into())]).into_stmt());
    }
    for names in references.bindings.preset.chunks(NAMES_IN_A_CHAIN) {
        heading.push(exports::set_exports(names, undefined()).into_stmt());
    }
    for (name, function) in &references.bindings.functions {
        let function = references.value_of(function);
        heading.push(exports::set_export(name, function).into_stmt());
    }
    heading.extend(references.loader.require_tslib());

    if use_strict(&*body).is_none() {
        body.insert(0, Expr::from("use strict").into_stmt());
    }
    let start = after_leading(body, |it| {
        is_string_statement(it) || declares_temporaries(it)
    });
    body.splice(start..start, heading);
}

fn declares_temporaries(statement: &Stmt) -> bool {
    let var = statement.as_decl().and_then(Decl::as_var);
    statement.span().is_dummy()
        && var.is_some_and(|var| var.decls.iter().all(|it| it.init.is_none()))
}
