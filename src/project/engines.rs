//! Finds the packages whose `engines.node` allows a Node.js that cannot run the new code.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::files::json::read_json;
use crate::files::paths::{is_repository, real};

/// What a package.json says of the versions of Node.js that it runs on.
pub(crate) struct Engines {
    /// The real path of the package.json.
    pub manifest: PathBuf,
    pub range: String,
    /// The lowest major version in the range.
    pub oldest: u32,
}

/// The promise that covers each of `folders`: the nearest above it, within its repository.
pub(crate) fn promised<'a>(folders: impl IntoIterator<Item = &'a PathBuf>) -> Vec<Engines> {
    let (mut found, mut searched) = (Vec::new(), HashSet::new());
    for start in folders {
        for folder in real(start).ancestors() {
            if !searched.insert(folder.to_owned()) {
                break;
            }
            let manifest = folder.join("package.json");
            if let Some(range) = node_range(&manifest) {
                let oldest = oldest_major(&range);
                found.extend(oldest.map(|oldest| Engines {
                    manifest,
                    range,
                    oldest,
                }));
                break;
            } else if is_repository(folder) {
                break;
            }
        }
    }
    found
}

/// A package.json that cannot be read promises nothing.
fn node_range(manifest: &Path) -> Option<String> {
    let range = match &read_json(manifest).ok()?["engines"] {
        // The form of npm's first years: `["node >= 0.8"]`.
        Value::Array(all) => (all.iter()).find_map(|it| it.as_str()?.strip_prefix("node"))?,
        engines => engines["node"].as_str()?,
    }
    .trim()
    .to_owned();
    Some(range)
}

/// The lowest major version that an npm range allows, or `None` if it is no range.
fn oldest_major(range: &str) -> Option<u32> {
    let alternatives = range.split("||").map(|alternative| {
        let mut rest = alternative.split(" - ").next()?.trim();
        let mut oldest = 0;
        while !rest.is_empty() {
            let version = rest.trim_start_matches(['<', '>', '=', '^', '~', 'v', ' ']);
            let operator = rest[..rest.len() - version.len()].trim_end_matches(['v', ' ']);
            let (version, after) = version.split_once(' ').unwrap_or((version, ""));
            oldest = oldest.max(lower_bound(operator, version)?);
            rest = after.trim_start();
        }
        Some(oldest)
    });
    // `None` is the least of all.
    alternatives.min()?
}

fn lower_bound(operator: &str, version: &str) -> Option<u32> {
    let is_wildcard = |part: &str| matches!(part, "*" | "x" | "X");
    let mut parts = version.split('.');
    let major = parts.next()?;
    if operator.starts_with('<') || is_wildcard(major) {
        return Some(0);
    }
    // `>3` leaves out all of version 3, and `>3.1` does not.
    let is_left_out = operator == ">" && parts.next().is_none_or(is_wildcard);
    major.parse::<u32>().ok()?.checked_add(is_left_out.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_oldest_version_of_a_range_is_found() {
        for (range, oldest) in [
            (">= 0.10.0", Some(0)),
            (">=18", Some(18)),
            ("^14.17 || >= v16.0.0", Some(14)),
            (">=8 || 0.12.x", Some(0)),
            ("<20 >=4.2", Some(4)),
            ("0.10 - 8", Some(0)),
            ("10 - 12", Some(10)),
            ("~6", Some(6)),
            (">3", Some(4)),
            (">3.1", Some(3)),
            ("<6", Some(0)),
            ("*", Some(0)),
            ("lts/*", None),
            (">=", None),
        ] {
            assert_eq!(oldest_major(range), oldest, "{range}");
        }
    }
}
