//! Runs `snapshots/compile/`; see `docs/tsc-differences.md`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use arrowsmith::{CompileOptions, Helpers, Jsx, compile};

use crate::engine::output_of;
use crate::{assert_same_behaviour, es5, ran_to_end};

pub struct Case {
    pub path: PathBuf,
    pub input: String,
}

impl Case {
    pub fn all() -> Vec<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots/compile");
        let files = walkdir::WalkDir::new(root).sort_by_file_name().into_iter();
        let paths = files.map(|entry| entry.unwrap().into_path());
        let case = |path| Self {
            input: fs::read_to_string(&path).unwrap(),
            path,
        };
        let cases = Vec::from_iter(
            paths
                .filter(|it| it.to_string_lossy().contains(".input."))
                .map(case),
        );
        assert!(!cases.is_empty());
        cases
    }

    pub fn sibling(&self, kind: &str) -> PathBuf {
        self.path
            .with_extension("")
            .with_extension(format!("{kind}.js"))
    }

    fn is_difference(&self) -> bool {
        self.path.parent().unwrap().ends_with("differences")
    }

    fn is_javascript(&self) -> bool {
        self.path.extension().unwrap() == "js"
    }

    /// `// options: assume-arrays always-strict`
    fn options(&self) -> CompileOptions {
        let line = (self.input.lines()).find_map(|it| it.strip_prefix("// options: "));
        let defaults = CompileOptions::new()
            .filename(&self.path)
            .helpers(Helpers::None);
        (line.unwrap_or_default().split_whitespace()).fold(defaults, |options, word| match word {
            "always-strict" => options.always_strict(true),
            "assume-arrays" => options.assume_arrays(true),
            "define-class-fields" => options.define_class_fields(true),
            "import-helpers" => options.helpers(Helpers::Import),
            "preserve-jsx" => options.jsx(Jsx::Preserve),
            "remove-comments" => options.remove_comments(true),
            "verbatim-module-syntax" => options.verbatim_module_syntax(true),
            _ => panic!("unknown option {word}"),
        })
    }
}

#[test]
fn each_output_is_its_snapshot() {
    let mut faults = Vec::new();
    for case in Case::all() {
        let code = compile(&case.input, &case.options()).unwrap().code;
        // The other outputs are tsc's to write.
        if case.is_difference() && env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(case.sibling("output"), &code).unwrap();
        }
        if fs::read_to_string(case.sibling("output")).unwrap() != code {
            faults.push(format!("{} became\n{code}", case.path.display()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_script_prints_the_same_once_compiled() {
    for case in Case::all().iter().filter(|case| case.is_javascript()) {
        assert_same_behaviour(&case.input, &case.options().helpers(Helpers::Inline));
    }
}

#[test]
fn where_we_differ_tsc_is_wrong() {
    let helpers = es5("(class extends Object {}), [...[], ...''];");
    for case in Case::all().iter().filter(|case| case.is_difference()) {
        let run =
            |kind| output_of(&(helpers.clone() + &fs::read_to_string(case.sibling(kind)).unwrap()));
        let (ours, theirs) = (run("output"), run("tsc"));
        assert!(ran_to_end(&ours), "{}: {ours:?}", case.path.display());
        assert_ne!(ours, theirs, "{}", case.path.display());
    }
}
