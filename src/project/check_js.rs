//! Finds out whether tsc checks a JavaScript file.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::files::json::read_json;
use crate::files::paths::{is_repository, real_folder_of};

const CONFIGS: [&str; 2] = ["jsconfig.json", "tsconfig.json"];

/// Whether one of the nearest configs sets `checkJs`. It is taken to include `file`.
pub(crate) fn is_on_for(file: &Path) -> bool {
    for folder in real_folder_of(file).ancestors() {
        let configs = CONFIGS.map(|it| folder.join(it));
        if configs.iter().any(|it| it.is_file()) || is_repository(folder) {
            return (configs.into_iter()).any(|it| setting(it, &mut Vec::new()) == Some(true));
        }
    }
    false
}

/// What `config` says, or else the last of those that it extends.
fn setting(config: PathBuf, seen: &mut Vec<PathBuf>) -> Option<bool> {
    let config = config.canonicalize().ok().filter(|it| !seen.contains(it))?;
    seen.push(config.clone());
    let json = read_json(&config).ok()?;
    json["compilerOptions"]["checkJs"].as_bool().or_else(|| {
        let bases = json["extends"]
            .as_array()
            .map_or(std::slice::from_ref(&json["extends"]), |it| it);
        let mut names = bases.iter().rev().filter_map(Value::as_str);
        names.find_map(|name| setting(base(config.parent()?, name)?, seen))
    })
}

fn base(folder: &Path, name: &str) -> Option<PathBuf> {
    let packages = folder.ancestors().map(|it| it.join("node_modules"));
    let spellings = ["", ".json", "/tsconfig.json"].map(|it| format!("{name}{it}"));
    let roots = [folder.to_owned()].into_iter().chain(packages);
    (roots.flat_map(|root| spellings.each_ref().map(|it| root.join(it)))).find(|it| it.is_file())
}
