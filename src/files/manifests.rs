//! The package.json and bower.json files above the files of a project.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::json::read_json;
use super::paths::{is_repository, retain_nearest};

const LISTS: [&str; 4] = [
    "dependencies",
    "devDependencies",
    "peerDependencies",
    "optionalDependencies",
];
const ENTRY_FIELDS: [&str; 5] = ["main", "exports", "module", "jsnext:main", "browser"];

#[derive(Default)]
pub(crate) struct Manifests {
    /// Each folder's package.json and bower.json, or null.
    by_folder: FxHashMap<PathBuf, [Value; 2]>,
    by_name: FxHashMap<String, Vec<PathBuf>>,
    /// Whether a package may have other files for a browser than for Node.
    pub has_browser_files: bool,
}

/// A package that may be published.
pub(crate) struct Published<'a> {
    pub folder: &'a Path,
    /// Paths from there, as the manifest spells them.
    pub entries: Vec<&'a str>,
    /// Whether the manifest says what users get.
    pub is_library: bool,
}

impl Manifests {
    /// Reads those above `file`, within its repository.
    pub fn read_above(&mut self, file: &Path) {
        for folder in file.ancestors().skip(1) {
            if self.by_folder.contains_key(folder) {
                break;
            }
            let both = ["package.json", "bower.json"]
                .map(|it| read_json(&folder.join(it)).unwrap_or_default());
            if let Some(name) = both[0]["name"].as_str() {
                let folders = self.by_name.entry(name.to_owned()).or_default();
                folders.push(folder.to_owned());
            }
            self.has_browser_files |= !both[0]["browser"].is_null()
                || both[0]["exports"].to_string().contains("\"browser\"");
            self.by_folder.insert(folder.to_owned(), both);
            if is_repository(folder) {
                break;
            }
        }
    }

    /// Whether one above `file` asks for `package`.
    pub fn list(&self, package: &str, file: &Path) -> bool {
        let above = file.ancestors().filter_map(|it| self.by_folder.get(it));
        (above.flatten()).any(|it| LISTS.iter().any(|list| !it[list][package].is_null()))
    }

    /// The folders of the project's own packages with this name that are nearest to `file`.
    pub fn named(&self, package: &str, file: &Path) -> Vec<PathBuf> {
        let mut folders = self.by_name.get(package).cloned().unwrap_or_default();
        retain_nearest(&mut folders, file, |it| it);
        folders
    }

    /// Those that have a name and are not `private`.
    pub fn published(&self) -> impl Iterator<Item = Published<'_>> {
        let folders = self.by_name.values().flatten();
        folders.filter_map(|folder| {
            let manifest = &self.by_folder[folder][0];
            let mut entries = Vec::new();
            (ENTRY_FIELDS.iter()).for_each(|it| add_strings(&manifest[it], &mut entries));
            let is_library = !entries.is_empty() || manifest["files"].is_array();
            let has_default = manifest["main"].is_null() && manifest["exports"].is_null();
            entries.extend(has_default.then_some("index"));
            let is_private = manifest["private"] == true || manifest["private"] == "true";
            (!is_private).then_some(Published {
                folder,
                entries,
                is_library,
            })
        })
    }
}

fn add_strings<'a>(value: &'a Value, strings: &mut Vec<&'a str>) {
    match value {
        Value::String(it) => strings.push(it),
        Value::Array(all) => all.iter().for_each(|it| add_strings(it, strings)),
        Value::Object(all) => all.values().for_each(|it| add_strings(it, strings)),
        _ => {}
    }
}

/// Whether a package.json only says how the files of its folder are loaded.
pub(crate) fn only_sets_type(manifest: &Value) -> bool {
    let is_hint = |key: &String| ["type", "sideEffects"].contains(&key.as_str());
    (manifest.as_object()).is_some_and(|it| it.contains_key("type") && it.keys().all(is_hint))
}

/// The package that a bare `specifier` names, and the path in it.
pub(crate) fn split_package(specifier: &str) -> (&str, &str) {
    let is_scoped = specifier.starts_with('@') && !specifier.starts_with("@/");
    match specifier.match_indices('/').nth(is_scoped.into()) {
        Some((at, _)) => (&specifier[..at], &specifier[at + 1..]),
        None => (specifier, ""),
    }
}
