//! The files of the project that a run does not rewrite, but in which a class may be used.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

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
    let walker = walker.with_commands();
    let neighbours =
        walker.admitted_files(&lone_folders, |path, depth| depth == 0 || !path.is_dir());
    let found = walker.files(&roots).chain(neighbours).flatten();
    let others = found.filter(|it| known.insert(it.path.clone()));
    others.map(|it| relative(&here, &it.path)).collect()
}

/// The workspace around `folder`, or else its package, or else its repository.
fn root_of(folder: &Path) -> Option<&Path> {
    let mut package = None;
    for folder in folder.ancestors() {
        let manifest = fs::read_to_string(folder.join("package.json")).ok();
        let lists_packages = ["pnpm-workspace.yaml", "lerna.json"]
            .iter()
            .any(|it| folder.join(it).exists());
        if lists_packages
            || manifest
                .as_ref()
                .is_some_and(|it| it.contains("\"workspaces\""))
        {
            return Some(folder);
        }
        package = package.or(manifest.map(|_| folder));
        if is_repository(folder) {
            return package.or(Some(folder));
        }
    }
    package
}
