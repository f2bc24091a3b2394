//! What tsc and Babel do to a file, as far as their JSON configs say. No config is run.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::files::json::read_json;
use crate::files::paths::{folders_above, real_folder_of};
use crate::source::dialect::FileKind;

const BABEL_CONFIGS: [&str; 3] = [".babelrc", ".babelrc.json", "babel.config.json"];

/// Whether one of the nearest configs sets `checkJs`. It is taken to include `file`.
pub(crate) fn check_types_of(file: &Path) -> bool {
    let configs = nearest(file, &["jsconfig.json", "tsconfig.json"]);
    configs.iter().any(|it| option(it, "checkJs") == true)
}

/// Whether the classes of `file` are turned into ES5's functions.
pub(crate) fn lower_classes_of(file: &Path) -> bool {
    let is_typed = matches!(FileKind::of(file), Some(FileKind::Code(it)) if it.language.is_typed());
    let by_tsc = |config: &PathBuf| {
        let word = |key| option(config, key).as_str().map(str::to_ascii_lowercase);
        // ES5 was tsc's default, but for Node's kinds of module.
        let by_default = || !word("module").is_some_and(|it| it.starts_with("node"));
        (is_typed || option(config, "allowJs") == true)
            && option(config, "noEmit") != true
            && word("target").map_or_else(by_default, |it| it == "es3" || it == "es5")
    };
    let read = |path: &PathBuf| read_json(path).unwrap_or_default();
    let manifest = nearest(file, &["package.json"])
        .first()
        .map(read)
        .unwrap_or_default();
    let by_babel = |config: &Value| babel_lowers_classes(config, &manifest["browserslist"]);
    !file.as_os_str().is_empty()
        && (nearest(file, &["tsconfig.json"]).iter().any(by_tsc)
            || nearest(file, &BABEL_CONFIGS)
                .iter()
                .any(|it| by_babel(&read(it)))
            || by_babel(&manifest["babel"]))
}

fn babel_lowers_classes(config: &Value, browsers: &Value) -> bool {
    let entries = ["presets", "plugins"]
        .into_iter()
        .filter_map(|it| config[it].as_array());
    entries.flatten().any(|entry| {
        let name = entry.as_str().or(entry[0].as_str()).unwrap_or_default();
        let targets = [&entry[1]["targets"], &config["targets"], browsers];
        // Without targets, `env` makes ES5.
        let is_for_es5 = targets.iter().find(|it| !it.is_null()).is_none_or(|it| {
            let text = it.to_string().to_ascii_lowercase().replace("not ie", "");
            text.split(|c: char| !c.is_alphabetic())
                .any(|it| it == "ie")
        });
        match name.trim_end_matches("-loose").rsplit(['/', '-']).next() {
            Some("es2015" | "latest" | "classes") => true,
            Some("env") => is_for_es5,
            _ => false,
        }
    })
}

/// Those of `names` in the nearest folder that has any.
fn nearest(file: &Path, names: &[&str]) -> Vec<PathBuf> {
    let file = real_folder_of(file).join("_");
    let each = |folder: &Path| {
        Vec::from_iter(
            names
                .iter()
                .map(|it| folder.join(it))
                .filter(|it| it.is_file()),
        )
    };
    folders_above(&file)
        .map(each)
        .find(|it| !it.is_empty())
        .unwrap_or_default()
}

fn option(config: &Path, key: &str) -> Value {
    setting(config.to_owned(), key, &mut Vec::new()).unwrap_or_default()
}

/// What `config` says, or else the last of those that it extends.
fn setting(config: PathBuf, key: &str, seen: &mut Vec<PathBuf>) -> Option<Value> {
    let config = config.canonicalize().ok().filter(|it| !seen.contains(it))?;
    seen.push(config.clone());
    let json = read_json(&config).ok()?;
    json["compilerOptions"].get(key).cloned().or_else(|| {
        let bases = json["extends"]
            .as_array()
            .map_or(std::slice::from_ref(&json["extends"]), |it| it);
        let mut names = bases.iter().rev().filter_map(Value::as_str);
        names.find_map(|name| setting(base(config.parent()?, name)?, key, seen))
    })
}

fn base(folder: &Path, name: &str) -> Option<PathBuf> {
    let packages = folder.ancestors().map(|it| it.join("node_modules"));
    let spellings = ["", ".json", "/tsconfig.json"].map(|it| format!("{name}{it}"));
    let roots = [folder.to_owned()].into_iter().chain(packages);
    (roots.flat_map(|root| spellings.each_ref().map(|it| root.join(it)))).find(|it| it.is_file())
}
