//! Runs `snapshots/compile-rest/<pass>/`. `UPDATE_SNAPSHOTS=1` writes the outputs anew.

use std::path::Path;
use std::{env, fs};

use arrowsmith::{CompileOptions, Helpers, ModuleKind, compile};
use walkdir::WalkDir;

#[test]
fn each_input_becomes_its_output() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots/compile-rest");
    let mut cases = 0;
    for entry in WalkDir::new(root).into_iter().map(Result::unwrap) {
        let (path, name) = (entry.path(), entry.file_name().to_str().unwrap());
        let output = match name.split('.').collect::<Vec<_>>()[..] {
            [case, "input", _] => path.with_file_name(format!("{case}.output.js")),
            [_, "unchanged", _] => path.to_owned(),
            _ => continue,
        };
        let options = CompileOptions::new()
            .filename(path)
            .helpers(Helpers::None)
            .module(ModuleKind::CommonJs);
        let options = options
            .es_module_interop(true)
            .experimental_decorators(name.starts_with("experimental"));
        let code = compile(&fs::read_to_string(path).unwrap(), &options)
            .unwrap()
            .code;
        if env::var_os("UPDATE_SNAPSHOTS").is_some() && output != path {
            fs::write(&output, &code).unwrap();
        }
        assert_eq!(
            code,
            fs::read_to_string(&output).unwrap(),
            "{}",
            path.display()
        );
        cases += 1;
    }
    assert!(cases > 0);
}
