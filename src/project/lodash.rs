//! Finds the version of lodash that a file runs with. Only those before 4 take a context argument.

use std::path::Path;

use arrowsmith_transforms::LodashVersion;
use serde_json::Value;

use crate::files::json::read_json;
use crate::files::paths::{is_repository, real_folder_of};

const MANIFESTS: [&str; 2] = ["bower.json", "package.json"];
const LISTS: [&str; 3] = ["dependencies", "peerDependencies", "devDependencies"];

/// The one that is installed for `file`, if its `text` loads lodash, or else the one that its
/// project asks for. For a global `_`, what is installed says nothing: most tools bring a lodash.
pub(crate) fn version_for(file: &Path, text: &str) -> LodashVersion {
    let may_matter = text.contains("_.") || text.contains("lodash.");
    if !may_matter || !text.contains("function") {
        return LodashVersion::Unknown;
    }
    let folder = real_folder_of(file);
    let is_loaded = text.contains("'lodash'") || text.contains("\"lodash\"");
    let version = is_loaded.then(|| installed(&folder)).flatten();
    match version.or_else(|| declared(&folder)) {
        None => LodashVersion::Unknown,
        Some(range) if is_before_4(&range) => LodashVersion::UpTo3,
        Some(_) => LodashVersion::From4,
    }
}

fn installed(folder: &Path) -> Option<String> {
    let mut manifests = (folder.ancestors()).map(|it| it.join("node_modules/lodash/package.json"));
    let manifest = read_json(&manifests.find(|it| it.is_file())?).ok()?;
    Some(manifest["version"].as_str()?.to_owned())
}

/// The range in the nearest manifest that lists lodash or Underscore, within the repository.
fn declared(folder: &Path) -> Option<String> {
    let range = |manifest: &Value, name: &str| {
        LISTS
            .iter()
            .find_map(|list| Some(manifest[list][name].as_str()?.to_owned()))
    };
    for folder in folder.ancestors() {
        let paths = MANIFESTS
            .map(|it| folder.join(it))
            .into_iter()
            .filter(|it| it.is_file());
        for manifest in paths.filter_map(|it| read_json(&it).ok()) {
            let lodash = range(&manifest, "lodash");
            if lodash.is_some() || range(&manifest, "underscore").is_some() {
                return lodash;
            }
        }
        if is_repository(folder) {
            break;
        }
    }
    None
}

/// Whether a version, or every one in a range, is below 4.
fn is_before_4(range: &str) -> bool {
    range.split("||").all(|alternative| {
        let version = alternative
            .trim()
            .trim_start_matches(['^', '~', '=', 'v', ' ']);
        let major = version
            .split('.')
            .next()
            .and_then(|it| it.parse::<u32>().ok());
        major.is_some_and(|it| it < 4) && !version.contains(' ')
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_that_may_reach_4_is_not_before_it() {
        for range in ["3.10.1", "^3.0.0", "~2.4", "3.x", "3", "^2 || ^3"] {
            assert!(is_before_4(range), "{range}");
        }
        for range in ["4.17.21", "*", "latest", ">=3", "^3 || ^4", "3.0 - 4.2", ""] {
            assert!(!is_before_4(range), "{range}");
        }
    }
}
