//! Finds the build and test tools in package.json that read only ES5.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::files::json::read_json;
use crate::files::paths::{is_repository, real};

/// A major and a minor version.
type Version = (u32, u32);
const EVERY_VERSION: Version = (u32::MAX, 0);

/// Each package, and the version below which it is such a tool or runs one.
const TOOLS: [(&str, Version); 21] = [
    ("uglify-js", (3, 13)),
    ("grunt-contrib-uglify", (4, 0)),
    ("gulp-uglify", (3, 0)),
    ("uglifyify", (4, 0)),
    ("uglifyjs-webpack-plugin", (1, 0)),
    ("yuicompressor", EVERY_VERSION),
    ("esprima", (2, 0)),
    ("ng-annotate", EVERY_VERSION),
    ("grunt-ng-annotate", EVERY_VERSION),
    ("gulp-ng-annotate", EVERY_VERSION),
    ("phantomjs", EVERY_VERSION),
    ("phantomjs-prebuilt", EVERY_VERSION),
    ("casperjs", EVERY_VERSION),
    ("karma-phantomjs-launcher", EVERY_VERSION),
    ("mocha-phantomjs", EVERY_VERSION),
    ("mocha-phantomjs-core", EVERY_VERSION),
    ("grunt-mocha-phantomjs", EVERY_VERSION),
    ("gulp-mocha-phantomjs", EVERY_VERSION),
    ("grunt-lib-phantomjs", EVERY_VERSION),
    ("grunt-contrib-qunit", (3, 0)),
    ("grunt-contrib-jasmine", (2, 0)),
];

/// Each package.json above `folders`, within their repository, that has some, with their names and versions.
pub(super) fn listed_above(folders: &BTreeSet<PathBuf>) -> Vec<(PathBuf, Vec<String>)> {
    let mut above = BTreeSet::new();
    for start in folders {
        for folder in real(start).ancestors() {
            if !above.insert(folder.to_owned()) || is_repository(folder) {
                break;
            }
        }
    }
    let found = above
        .iter()
        .map(|it| (it.join("package.json"), listed_in(it)));
    found.filter(|(_, tools)| !tools.is_empty()).collect()
}

fn listed_in(folder: &Path) -> Vec<String> {
    let Ok(manifest) = read_json(&folder.join("package.json")) else {
        return Vec::new();
    };
    let found = TOOLS.iter().filter_map(|&(name, limit)| {
        let lists = ["devDependencies", "dependencies", "optionalDependencies"];
        let range = lists.iter().find_map(|it| manifest[it][name].as_str())?;
        let installed = read_json(&folder.join("node_modules").join(name).join("package.json"));
        let installed = installed.unwrap_or_default();
        let version = installed["version"].as_str().unwrap_or(range);
        (limit == EVERY_VERSION || newest(version)? < limit).then(|| format!("{name} {version}"))
    });
    found.collect()
}

/// The newest version that an npm range such as `~2.7.5` allows. `None` if it has no plain bound.
fn newest(range: &str) -> Option<Version> {
    let range = range.rsplit("||").next()?.trim();
    let mut numbers = (range
        .trim_start_matches(['^', '~', '=', 'v', ' '])
        .split('.'))
    .map(|it| it.parse::<u32>().ok());
    let major = numbers.next()??;
    let minor = numbers.next().flatten();
    let minor = minor.filter(|_| major == 0 || !range.starts_with('^'));
    Some((major, minor.unwrap_or(u32::MAX)))
}
