//! The files of the project that a run does not rewrite, but in which a class may be used.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::files::json::read_json;
use crate::files::manifests::only_sets_type;
use crate::files::paths::{is_repository, real, relative};
use crate::files::walk::Walker;

/// The other source files of the projects in which `named` lie, vendored and excluded ones too.
pub(crate) fn rest_of_project<'a>(named: impl Iterator<Item = &'a Path>) -> Vec<PathBuf> {
    let mut known = FxHashSet::from_iter(named.map(real));
    let here = real(Path::new("."));
    let folders = BTreeSet::from_iter(known.iter().filter_map(|it| it.parent()));
    let (mut roots, mut lone_folders) = (BTreeSet::new(), Vec::new());
    for folder in folders {
        match root_of(folder).or(folder.starts_with(&here).then_some(&here)) {
            Some(root) => _ = roots.insert(root.to_owned()),
            None => lone_folders.push(folder.to_owned()),
        }
    }
    let (Ok(walker), roots) = (Walker::new(&[], true), Vec::from_iter(roots)) else {
        return Vec::new();
    };
    // A folder that belongs to no project may be any, such as that for temporary files.
    let walker = walker.with_all_code();
    let neighbours =
        walker.admitted_files(&lone_folders, |path, depth| depth == 0 || !path.is_dir());
    let found = walker.files(&roots).chain(neighbours).flatten();
    let others = found.filter(|it| known.insert(it.path.clone()));
    others.map(|it| relative(&here, &it.path)).collect()
}

/// The workspace around `folder`, or else its package, or else its repository.
fn root_of(folder: &Path) -> Option<&Path> {
    let (mut package, mut typed) = (None, None);
    for folder in folder.ancestors() {
        let path = folder.join("package.json");
        let manifest = read_json(&path).unwrap_or_default();
        let lists = ["pnpm-workspace.yaml", "lerna.json"];
        if !manifest["workspaces"].is_null() || lists.iter().any(|it| folder.join(it).exists()) {
            return Some(folder);
        } else if only_sets_type(&manifest) {
            typed = Some(folder);
        } else if path.is_file() {
            package = package.or(Some(folder));
        }
        if is_repository(folder) {
            return package.or(Some(folder));
        }
    }
    package.or(typed)
}

/// The repository around `folder`, or else its outermost package. The scripts in it may share globals.
pub(super) fn outermost_root(folder: &Path) -> Option<&Path> {
    let repository = folder.ancestors().find(|it| is_repository(it));
    repository.or_else(|| {
        folder
            .ancestors()
            .filter(|it| it.join("package.json").is_file())
            .last()
    })
}
