//! Reads a tsconfig.json, and the files that it extends, into one.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use oxc_resolver::ResolveOptions;
use serde_json::{Map, Value};

use crate::compile::plan::{absolute, folder_of, from_here};
use crate::error::Error;
use crate::files::json::read_json;
use crate::project::resolve::{names_folder, words};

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
    /// The file itself, and those that it extends.
    pub files_read: Vec<PathBuf>,
}

/// One of the `compilerOptions`.
pub(super) struct CompilerOption {
    pub value: Value,
    /// The file that set it.
    pub origin: PathBuf,
}

impl Tsconfig {
    /// `path`, or the tsconfig.json in that folder, as messages show it.
    pub fn file_at(path: &Path) -> PathBuf {
        match path.is_dir() {
            true => from_here(&path.join("tsconfig.json")),
            false => from_here(path),
        }
    }

    pub fn load(path: &Path) -> Result<Self, Error> {
        let path = Self::file_at(path);
        let mut config = Self {
            folder: folder_of(&path),
            path: path.clone(),
            ..Self::default()
        };
        config.merge(&path, &mut Vec::new())?;
        Ok(config)
    }

    /// Takes in more `compilerOptions`, as if they ended those of the file.
    pub fn add_options(&mut self, json: &str) -> Result<(), Error> {
        let path = self.path.clone();
        let options = serde_json::from_str(json).map_err(|cause| {
            Error::usage(
                &path,
                format!("the added `compilerOptions` must be a JSON object: {cause}"),
            )
        })?;
        self.set_options(options, &path);
        Ok(())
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
        self.files_read.push(absolute(path));
        if extenders.contains(&real) {
            return Err(fault("`extends` leads back to this file"));
        } else if self.files_read.len() > MAX_FILES {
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
            let base = base_configuration(&folder_of(path), base).ok_or_else(missing)?;
            self.merge(&from_here(&base), extenders)?;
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

/// The file that `"extends": name` means in the absolute `folder`.
fn base_configuration(folder: &Path, name: &str) -> Option<PathBuf> {
    let name = name.replace('\\', "/");
    let is_path =
        matches!(name.split('/').next(), Some("." | "..")) || Path::new(&name).is_absolute();
    let file = absolute(&folder.join(&name));
    if is_path && file.is_file() {
        return Some(file);
    }
    // A linked package's paths, and its own dependencies, start from where it really is.
    let real = fs::canonicalize(folder).ok().filter(|_| !is_path);
    let name = if names_folder(&name) {
        name + "/"
    } else {
        name
    };
    let find = |exports_fields| {
        let resolver = oxc_resolver::Resolver::new(ResolveOptions {
            condition_names: words("require types node"),
            extensions: words(".json"),
            main_fields: words("tsconfig"),
            main_files: words("tsconfig"),
            exports_fields,
            symlinks: !is_path,
            node_path: false,
            ..ResolveOptions::default()
        });
        let found = resolver
            .resolve(real.as_deref().unwrap_or(folder), &name)
            .ok()?
            .into_path_buf();
        (found.extension()? == "json").then_some(found)
    };
    find(vec![words("exports")]).or_else(|| find(Vec::new()))
}
