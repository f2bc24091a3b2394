//! Which file is compiled to which.

use std::collections::hash_map::Entry;
use std::fs;
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;
use walkdir::WalkDir;

use super::driver::dialect_of;
use super::options::ModuleKind;
use crate::error::Error;
use crate::files::paths::relative;
use crate::source::dialect::FileKind;

/// One file to compile.
pub(crate) struct Unit {
    pub input: PathBuf,
    pub output: PathBuf,
    /// The kind of module, if it is not that of the whole run.
    pub module: Option<ModuleKind>,
}

/// The files of one run.
#[derive(Default)]
pub(crate) struct Plan {
    pub units: Vec<Unit>,
    /// The files and folders that cannot be done. They stop no other.
    pub faults: Vec<Error>,
    /// The inputs that are not compiled. No output may overwrite them either.
    pub(super) refused: Vec<PathBuf>,
    /// The output of every unit, if they are joined in their order.
    pub(super) out_file: Option<PathBuf>,
    by_output: FxHashMap<PathBuf, usize>,
}

impl Plan {
    /// Mirrors each folder in `out_dir`, and the files that are named from the folder that they share.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn for_paths(paths: &[PathBuf], out_dir: &Path, jsx_extension: bool) -> Self {
        let (folders, files): (Vec<_>, Vec<_>) = paths.iter().partition(|path| path.is_dir());
        let mut plan = Self::default();
        let mut add = |input: PathBuf, relative: &Path| {
            let output = output_name(&out_dir.join(relative), jsx_extension);
            plan.add(Unit {
                input,
                output,
                module: None,
            });
        };
        let mut faults = Vec::new();
        let outputs = fs::canonicalize(out_dir).ok();
        for folder in folders {
            let is_outputs = |path: &Path| {
                // No worker starts before this walk ends, and resolving a path is slow.
                let may_be = |it: &PathBuf| it.file_name() == path.file_name() || path.is_symlink();
                outputs.as_ref().is_some_and(may_be) && fs::canonicalize(path).ok() == outputs
            };
            let enters = |path: &Path, is_folder: bool| {
                let name = path.file_name().unwrap_or_default().as_encoded_bytes();
                !(name.starts_with(b".")
                    || name == b"node_modules"
                    || is_folder && is_outputs(path))
            };
            for input in files_under(folder, enters, is_source, &mut faults) {
                add(input.clone(), input.strip_prefix(folder).unwrap_or(&input));
            }
        }
        let shared = shared_folder(files.iter().map(|file| absolute(file)));
        for file in files {
            add(file.clone(), &relative(&shared, &absolute(file)));
        }
        plan.faults.append(&mut faults);
        plan
    }

    /// Adds `unit`, unless another input has its output.
    pub(super) fn add(&mut self, unit: Unit) {
        let first = match self.by_output.entry(unit.output.clone()) {
            Entry::Occupied(entry) => &self.units[*entry.get()].input,
            Entry::Vacant(entry) => {
                entry.insert(self.units.len());
                return self.units.push(unit);
            }
        };
        if absolute(first) != absolute(&unit.input) {
            let (output, first) = (unit.output.display(), first.display());
            let message = format!("not compiled: {output} is already the output of {first}");
            self.refuse(unit.input, message);
        }
    }

    /// Makes `output` that of all the code among `inputs`, unless a fault may have hidden some.
    pub(super) fn join(&mut self, inputs: &[PathBuf], output: &Path) {
        let output = self.out_file.insert(from_here(output));
        let scripts = inputs
            .iter()
            .filter(|it| self.faults.is_empty() && is_source(it));
        self.units.extend(scripts.map(|input| Unit {
            input: from_here(input),
            output: output.clone(),
            module: None,
        }));
    }

    pub(super) fn refuse(&mut self, input: PathBuf, message: String) {
        self.faults.push(Error::usage(&input, message));
        self.refused.push(input);
    }
}

/// Whether a walk should take `path` for a file to compile.
pub(super) fn is_source(path: &Path) -> bool {
    path.extension().is_some() && dialect_of(path).is_ok() && !is_declaration(path)
}

/// Whether `path` is a TypeScript source or a declaration file.
pub(super) fn is_typescript(path: &Path) -> bool {
    matches!(FileKind::of(path), Some(FileKind::Code(dialect)) if dialect.language.is_typed())
}

/// Whether `path` is like `a.d.ts`, or like `a.d.css.ts`, which describes `a.css`.
pub(super) fn is_declaration(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    (name.ends_with(".ts") && name.contains(".d."))
        || name.ends_with(".d.mts")
        || name.ends_with(".d.cts")
}

/// The `wanted` files under `folder`, in a stable order. Links are followed, as by tsc. `enters` is
/// asked about each entry, and told whether it is a folder.
pub(super) fn files_under(
    folder: &Path,
    enters: impl Fn(&Path, bool) -> bool,
    wanted: impl Fn(&Path) -> bool,
    faults: &mut Vec<Error>,
) -> Vec<PathBuf> {
    // Backwards by extension, so that `a.ts` comes before the `a.js` that it once made.
    let walk = (WalkDir::new(folder).follow_links(true)).sort_by(|a, b| {
        let [a, b] = [a, b].map(|it| split_extension(it.path()));
        (a.0, b.1).cmp(&(b.0, a.1))
    });
    let mut sources = Vec::new();
    for entry in (walk.into_iter()).filter_entry(|entry| {
        entry.depth() == 0 || enters(entry.path(), entry.file_type().is_dir())
    }) {
        match entry {
            Ok(entry) if entry.file_type().is_file() && wanted(entry.path()) => {
                sources.push(entry.into_path());
            }
            Ok(_) => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_owned();
                // Only what may hide a source is a fault: not a loop of links, or any dead link.
                let cause = error
                    .into_io_error()
                    .filter(|_| path.is_dir() || (wanted(&path) && enters(&path, false)));
                faults.extend(cause.map(|cause| Error::reading(&path, cause)));
            }
        }
    }
    sources
}

/// `path` up to the last dot of its name, and from there. `Path`'s own methods parse it again.
fn split_extension(path: &Path) -> (&[u8], &[u8]) {
    let bytes = path.as_os_str().as_encoded_bytes();
    let is_edge = |&it: &u8| it == b'.' || std::path::is_separator(it.into());
    let dot = bytes
        .iter()
        .rposition(is_edge)
        .filter(|&at| bytes[at] == b'.');
    bytes.split_at(dot.unwrap_or(bytes.len()))
}

/// `path` with the extension of its output. With `jsx_extension`, a file that keeps JSX says so.
pub(super) fn output_name(path: &Path, jsx_extension: bool) -> PathBuf {
    let extension = path.extension().map(|it| it.to_ascii_lowercase());
    path.with_extension(match extension.as_ref().and_then(|it| it.to_str()) {
        Some("mts" | "mjs") => "mjs",
        Some("cts" | "cjs") => "cjs",
        Some("json") => "json",
        Some("tsx" | "jsx") if jsx_extension => "jsx",
        _ => "js",
    })
}

/// The deepest folder that holds all of the absolute `files`.
pub(super) fn shared_folder(files: impl IntoIterator<Item = PathBuf>) -> PathBuf {
    let folders = files.into_iter().map(|file| file.with_file_name(""));
    let shared = folders.reduce(|mut shared, folder| {
        while !folder.starts_with(&shared) && shared.pop() {}
        shared
    });
    shared.unwrap_or_default()
}

/// `path` from the root, without `.` or `..`. As in tsc, links are not resolved.
pub(super) fn absolute(path: &Path) -> PathBuf {
    let whole = std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.into());
    let mut plain = PathBuf::new();
    for part in whole.components() {
        match part {
            Component::ParentDir => drop(plain.pop()),
            Component::CurDir => {}
            part => plain.push(part),
        }
    }
    plain
}

/// `path` as messages show it: from the working folder.
pub(super) fn from_here(path: &Path) -> PathBuf {
    relative(&absolute(Path::new("")), &absolute(path))
}

/// The absolute path of the folder that holds `file`.
pub(super) fn folder_of(file: &Path) -> PathBuf {
    absolute(file.parent().unwrap_or(file))
}
