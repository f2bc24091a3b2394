//! Reads a tsconfig.json, and the files that it extends, into one.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use crate::compile::plan::{absolute, folder_of};
use crate::error::Error;
use crate::files::json::read_json;
use crate::files::paths::relative;

/// The most files that one configuration may be made of.
const MAX_FILES: usize = 1000;

/// A whole configuration. Its paths are absolute, but for those that name a configuration file.
#[derive(Default)]
pub(super) struct Tsconfig {
    pub path: PathBuf,
    pub folder: PathBuf,
    pub options: BTreeMap<String, CompilerOption>,
    pub files: Option<Vec<PathBuf>>,
    pub include: Option<Vec<PathBuf>>,
    pub exclude: Option<Vec<PathBuf>>,
    pub references: Vec<PathBuf>,
    files_read: usize,
}

/// One of the `compilerOptions`.
pub(super) struct CompilerOption {
    pub value: Value,
    /// The file that set it.
    pub origin: PathBuf,
}

impl Tsconfig {
    pub fn load(path: &Path) -> Result<Self, Error> {
        let path = relative(&absolute(Path::new("")), &absolute(path));
        let mut config = Self {
            folder: folder_of(&path),
            path: path.clone(),
            ..Self::default()
        };
        config.merge(&path, &mut Vec::new())?;
        Ok(config)
    }

    /// The absolute path that `text` stands for in the file `origin`.
    pub fn locate(&self, text: &str, origin: &Path) -> PathBuf {
        let text = text.replace('\\', "/");
        absolute(&match text.strip_prefix("${configDir}") {
            Some(rest) => self.folder.join(rest.trim_start_matches('/')),
            None => folder_of(origin).join(text),
        })
    }

    /// Takes in the file at `path`, after those that it extends. `extenders` are the files that extend it.
    fn merge(&mut self, path: &Path, extenders: &mut Vec<PathBuf>) -> Result<(), Error> {
        let fault = |message: &str| Error::usage(path, message);
        let Value::Object(mut json) = read_json(path)? else {
            return Err(fault("a configuration must be an object"));
        };
        let real = fs::canonicalize(path).map_err(|cause| Error::reading(path, cause))?;
        self.files_read += 1;
        if extenders.contains(&real) {
            return Err(fault("`extends` leads back to this file"));
        } else if self.files_read > MAX_FILES {
            return Err(fault(&format!(
                "`extends` leads to more than {MAX_FILES} files"
            )));
        }
        if let Some(one @ Value::String(_)) = json.get_mut("extends") {
            *one = Value::Array(vec![one.take()]);
        }
        extenders.push(real);
        for base in strings(&json, "extends", path)?.unwrap_or_default() {
            let missing = || fault(&format!("cannot find `{base}`, which it extends"));
            self.merge(&find_base(base, path).ok_or_else(missing)?, extenders)?;
        }
        extenders.pop();

        let paths = |key| {
            let texts = strings(&json, key, path)?;
            Ok(texts.map(|texts| texts.iter().map(|it| self.locate(it, path)).collect()))
        };
        let (files, include, exclude) = (paths("files")?, paths("include")?, paths("exclude")?);
        self.files = files.or(self.files.take());
        self.include = include.or(self.include.take());
        self.exclude = exclude.or(self.exclude.take());
        // Unlike every other key, `references` is not inherited.
        let references = json
            .get("references")
            .and_then(Value::as_array)
            .into_iter()
            .flatten();
        self.references = references
            .filter_map(|it| Some(self.locate(it["path"].as_str()?, path)))
            .collect();

        match json.remove("compilerOptions").unwrap_or_default() {
            Value::Object(options) => self.set_options(options, path),
            Value::Null => {}
            _ => return Err(fault("`compilerOptions` must be an object")),
        }
        Ok(())
    }

    fn set_options(&mut self, options: Map<String, Value>, origin: &Path) {
        for (name, value) in options {
            let origin = origin.to_owned();
            match value {
                Value::Null => self.options.remove(&name),
                value => self.options.insert(name, CompilerOption { value, origin }),
            };
        }
    }
}

fn strings<'a>(
    json: &'a Map<String, Value>,
    key: &str,
    origin: &Path,
) -> Result<Option<Vec<&'a str>>, Error> {
    let Some(value) = json.get(key).filter(|value| !value.is_null()) else {
        return Ok(None);
    };
    let strings = value
        .as_array()
        .and_then(|list| list.iter().map(Value::as_str).collect());
    let fault = || Error::usage(origin, format!("`{key}` must be a list of strings"));
    strings.map(Some).ok_or_else(fault)
}

/// The file that `"extends": name` means in the file `extender`: a path, or else something in a package.
fn find_base(name: &str, extender: &Path) -> Option<PathBuf> {
    let (name, folder) = (name.replace('\\', "/"), folder_of(extender));
    let found =
        if name.starts_with("./") || name.starts_with("../") || Path::new(&name).is_absolute() {
            json_file(&absolute(&folder.join(name)))
        } else {
            // A linked package finds its own dependencies from where it really is.
            let real = fs::canonicalize(&folder).unwrap_or(folder);
            (real.ancestors()).find_map(|up| find_in_package(&up.join("node_modules"), &name))
        };
    Some(relative(&absolute(Path::new("")), &found?))
}

fn find_in_package(node_modules: &Path, name: &str) -> Option<PathBuf> {
    let slash = name
        .match_indices('/')
        .nth(usize::from(name.starts_with('@')));
    let (package, inside) = name.split_at(slash.map_or(name.len(), |(at, _)| at));
    let (package, whole) = (node_modules.join(package), node_modules.join(name));
    let manifest = read_json(&package.join("package.json")).unwrap_or_default();
    let declared = exported(&manifest["exports"], &format!(".{inside}")).or_else(|| {
        Some(
            manifest["tsconfig"]
                .as_str()
                .filter(|_| inside.is_empty())?
                .to_owned(),
        )
    });
    let declared = declared.map(|file| package.join(file));
    let candidates = declared
        .into_iter()
        .chain([whole.clone(), whole.join("tsconfig.json")]);
    candidates
        .filter_map(|it| json_file(&absolute(&it)))
        .find(|it| it.extension().is_some_and(|it| it == "json"))
}

/// Where a package's `exports` lead `subpath`.
fn exported(exports: &Value, subpath: &str) -> Option<String> {
    match exports {
        Value::String(target) => (subpath == ".").then(|| target.clone()),
        Value::Object(map) if map.contains_key(subpath) => exported(&map[subpath], "."),
        Value::Object(map) => map
            .iter()
            .find_map(|(key, target)| match key.split_once('*') {
                Some((before, after)) => {
                    let part = subpath.strip_prefix(before)?.strip_suffix(after)?;
                    Some(exported(target, ".")?.replace('*', part))
                }
                None if matches!(&**key, "default" | "node" | "require" | "types") => {
                    exported(target, subpath)
                }
                None => None,
            }),
        _ => None,
    }
}

fn json_file(path: &Path) -> Option<PathBuf> {
    [path.to_owned(), path.with_added_extension("json")]
        .into_iter()
        .find(|it| it.is_file())
}
