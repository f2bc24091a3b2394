//! Runs `snapshots/compile-rest/<pass>/`. `UPDATE_SNAPSHOTS=1` writes the outputs anew.

use arrowsmith::{CompileOptions, Helpers, ModuleKind, compile};

use crate::runner::{cases, check_all};

#[test]
fn each_input_becomes_its_output() {
    check_all(&cases("compile-rest"), |case| {
        let options = CompileOptions::new()
            .filename(&case.path)
            .helpers(Helpers::None)
            .module(ModuleKind::CommonJs)
            .es_module_interop(true);
        let compiled = compile(&case.input, &options).map_err(|it| it.to_string())?;
        case.update_and_compare(&compiled.code, "output.js")
    });
}
