//! The one runner of `snapshots/`: it finds the cases, compares or updates their outputs, and
//! reports every fault at once. See `snapshots/README.md`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::WalkDir;

/// A file `name.input.js` or `name.unchanged.js`, with any extension.
pub struct Case {
    pub path: PathBuf,
    pub input: String,
}

/// The cases in `snapshots/<folder>` and below. There must be some.
pub fn cases(folder: &str) -> Vec<Case> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
    let files = WalkDir::new(root.join(folder)).sort_by_file_name();
    let paths = files.into_iter().map(|entry| entry.unwrap().into_path());
    let paths = paths.filter(|path| matches!(kind_of(path), "input" | "unchanged"));
    let cases = Vec::from_iter(paths.map(|path| Case {
        input: fs::read_to_string(&path).unwrap(),
        path,
    }));
    assert!(!cases.is_empty(), "{folder} has no case");
    cases
}

/// Runs `check` on each case, and then fails with all the faults that it found.
pub fn check_all(cases: &[Case], check: impl Fn(&Case) -> Result<(), String>) {
    let fault = |case| Some((case, check(case).err()?));
    let faults = cases.iter().filter_map(fault);
    let faults = faults.map(|(case, fault)| format!("{}: {fault}\n\n", case.path.display()));
    let faults = String::from_iter(faults);
    assert!(faults.is_empty(), "{faults}");
}

impl Case {
    pub fn must_change(&self) -> bool {
        kind_of(&self.path) == "input"
    }

    /// The words of its line such as `// options: drop-names only=bind`.
    pub fn option_words(&self) -> impl Iterator<Item = &str> {
        let line = (self.input.lines()).find_map(|it| it.strip_prefix("// options: "));
        line.unwrap_or_default().split_whitespace()
    }

    /// The file beside it whose name ends in `ending`, such as `output.js`.
    pub fn sibling(&self, ending: &str) -> PathBuf {
        self.path.with_extension("").with_extension(ending)
    }

    /// Compares `code` with the sibling `ending`, or with the input if that must not change.
    pub fn compare(&self, code: &str, ending: &str) -> Result<(), String> {
        let expected = match self.must_change() {
            true => fs::read_to_string(self.sibling(ending)).ok(),
            false => Some(self.input.clone()),
        };
        match expected.as_deref() == Some(code) {
            true => Ok(()),
            false => Err(format!("it became\n{code}")),
        }
    }

    /// Like [`Self::compare`], but under `UPDATE_SNAPSHOTS` it first writes the sibling anew.
    pub fn update_and_compare(&self, code: &str, ending: &str) -> Result<(), String> {
        if self.must_change() && env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(self.sibling(ending), code).unwrap();
        }
        self.compare(code, ending)
    }
}

/// `input` for `name.input.js`.
fn kind_of(path: &Path) -> &str {
    let name = path.file_name().unwrap().to_str().unwrap();
    name.rsplit('.').nth(1).unwrap_or_default()
}
