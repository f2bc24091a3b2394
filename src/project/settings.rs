//! Reads `arrowsmith.json`, in which a project keeps its flags.
//!
//! Users store this file, so it must open in every later release: keys and values may be added, and
//! none is removed or given another meaning. tests/cli/stored/ holds each release to that. A change
//! here also goes into npm/arrowsmith.schema.json and docs/settings.md.

use std::env;
use std::path::{Path, PathBuf};

use arrowsmith_transforms::{ArrowParens, Command, PassName};
use jsonc_parser::ast::{ObjectProp, Value};
use jsonc_parser::common::Ranged;
use swc_core::ecma::ast::Ident;

use super::layout::Layout;
use crate::error::{Error, ErrorKind};
use crate::files::exclude::AnchoredGlobs;
use crate::files::json::{parse_with_places, read_text};
use crate::files::paths::{real_folder_of, relative};

pub(crate) const FILE_NAME: &str = "arrowsmith.json";

/// The name that stands for every optional pass.
pub(crate) const ALL_OPTIONAL: &str = "all";

const KEYS: &[&str] = &[
    "$schema",
    "exclude",
    "only",
    "skip",
    "with",
    "keepCallees",
    "dropNames",
    "provenOnly",
    "arrowParens",
    "failOnFindings",
    "keepPublic",
    "alias",
    "roots",
];

/// What a settings file says. The default is what holds without one.
#[derive(Default)]
pub(crate) struct SettingsFile {
    pub path: Option<PathBuf>,
    pub exclude: Option<AnchoredGlobs>,
    /// These three may name the passes of several commands.
    pub only: Vec<PassName>,
    pub skip: Vec<PassName>,
    pub with: Vec<PassName>,
    pub keep_callees: Vec<String>,
    pub drop_names: bool,
    pub proven_only: bool,
    pub arrow_parens: ArrowParens,
    pub fail_on_findings: bool,
    pub keep_public: bool,
    pub layout: Layout,
}

impl SettingsFile {
    /// The file in the current folder, or else the nearest above it.
    pub fn find() -> Result<Self, Error> {
        let here = env::current_dir().unwrap_or_default();
        let mut candidates = here.ancestors().map(|folder| folder.join(FILE_NAME));
        // A broken link is an error, since another file's settings must not silently take its place.
        match candidates.find(|path| path.symlink_metadata().is_ok()) {
            Some(path) => Self::load(&relative(&here, &path)),
            None => Ok(Self::default()),
        }
    }

    pub fn load(path: &Path) -> Result<Self, Error> {
        let text = read_text(path)?;
        let reader = Reader { path, text: &text };
        reader.read().map_err(|error| error.in_file(path))
    }
}

struct Reader<'a> {
    path: &'a Path,
    text: &'a str,
}

impl Reader<'_> {
    fn read(&self) -> Result<SettingsFile, Error> {
        let properties = match parse_with_places(self.text)? {
            Some(Value::Object(object)) => object.properties,
            Some(other) => return Err(self.fault(&other, "the settings must be an object")),
            None => Vec::new(),
        };
        let mut settings = SettingsFile {
            path: Some(self.path.to_owned()),
            ..SettingsFile::default()
        };
        for (index, property) in properties.iter().enumerate() {
            let key = property.name.as_str();
            if properties[..index].iter().any(|it| it.name.as_str() == key) {
                return Err(self.fault(&property.name, &format!("`{key}` is given twice")));
            }
            self.set(&mut settings, property)?;
        }
        Ok(settings)
    }

    fn set(&self, settings: &mut SettingsFile, property: &ObjectProp<'_>) -> Result<(), Error> {
        match property.name.as_str() {
            "$schema" => {}
            "exclude" => settings.exclude = Some(self.globs(property)?),
            "only" => settings.only = self.passes(property)?,
            "skip" => settings.skip = self.passes(property)?,
            "with" => settings.with = self.optional_passes(property)?,
            "keepCallees" => settings.keep_callees = self.callees(property)?,
            "dropNames" => settings.drop_names = self.boolean(property)?,
            "provenOnly" => settings.proven_only = self.boolean(property)?,
            "arrowParens" => settings.arrow_parens = self.arrow_parens(&property.value)?,
            "failOnFindings" => settings.fail_on_findings = self.boolean(property)?,
            "keepPublic" => settings.keep_public = self.boolean(property)?,
            "alias" => settings.layout.alias = self.aliases(&property.value)?,
            "roots" => {
                let roots = self.strings(property)?.into_iter();
                settings.layout.roots = roots
                    .map(|(it, _)| real_folder_of(self.path).join(it))
                    .collect();
            }
            key => return Err(self.unknown(&property.name, "key", key, KEYS)),
        }
        Ok(())
    }

    fn globs(&self, property: &ObjectProp<'_>) -> Result<AnchoredGlobs, Error> {
        let globs = self.strings(property)?;
        for &(glob, place) in &globs {
            // It would be an escape, and so silently match nothing.
            let mut after_backslashes = glob.split('\\').skip(1);
            if after_backslashes.any(|it| it.starts_with(char::is_alphanumeric)) {
                return Err(self.fault(place, "write `/` between folders, also on Windows"));
            }
            AnchoredGlobs::new(&[glob], PathBuf::new())
                .map_err(|error| self.fault(place, error.message()))?;
        }
        let globs = Vec::from_iter(globs.into_iter().map(|(glob, _)| glob.trim_start()));
        AnchoredGlobs::new(&globs, real_folder_of(self.path))
    }

    fn aliases(&self, value: &Value<'_>) -> Result<Vec<(String, PathBuf)>, Error> {
        let message = r#"`alias` must give a path for each name, as in { "@": "src" }"#;
        let object = value
            .as_object()
            .ok_or_else(|| self.fault(value, message))?;
        let alias = |it: &ObjectProp<'_>| match (it.name.as_str(), it.value.as_string_lit()) {
            ("", _) | (_, None) => Err(self.fault(it, message)),
            (name, Some(path)) => Ok((
                name.to_owned(),
                real_folder_of(self.path).join(&*path.value),
            )),
        };
        object.properties.iter().map(alias).collect()
    }

    /// Anything but a dotted name, such as `define()` or `app.*`, would silently keep nothing.
    fn callees(&self, property: &ObjectProp<'_>) -> Result<Vec<String>, Error> {
        let is_name = |part: &str| {
            !part.is_empty()
                && part
                    .chars()
                    .all(|c| Ident::is_valid_continue(c) || c == '-')
        };
        let callee = |(text, place): (&str, &Value<'_>)| match text.trim() {
            name if name.split('.').all(is_name) => Ok(name.to_owned()),
            _ => Err(self.fault(
                place,
                "a callee is a name such as `define` or `app.service`",
            )),
        };
        self.strings(property)?.into_iter().map(callee).collect()
    }

    fn passes(&self, property: &ObjectProp<'_>) -> Result<Vec<PassName>, Error> {
        let choices = Vec::from_iter(PassName::ALL.iter().map(|pass| pass.name()));
        let names = self.strings(property)?.into_iter();
        let pass = |(name, place)| {
            PassName::from_name(name).ok_or_else(|| self.unknown(place, "pass", name, &choices))
        };
        names.map(pass).collect()
    }

    fn optional_passes(&self, property: &ObjectProp<'_>) -> Result<Vec<PassName>, Error> {
        let optional = || Command::Modernize.optional_passes();
        let choices = Vec::from_iter(optional().map(PassName::name).chain([ALL_OPTIONAL]));
        let mut passes = Vec::new();
        for (name, place) in self.strings(property)? {
            if !choices.contains(&name) {
                return Err(self.unknown(place, "optional pass", name, &choices));
            }
            passes.extend(optional().filter(|pass| [ALL_OPTIONAL, pass.name()].contains(&name)));
        }
        Ok(passes)
    }

    fn arrow_parens(&self, value: &Value<'_>) -> Result<ArrowParens, Error> {
        let name = value.as_string_lit();
        let style = name.and_then(|name| ArrowParens::from_name(&name.value));
        style.ok_or_else(|| self.fault(value, "`arrowParens` must be \"always\" or \"avoid\""))
    }

    /// Each string of a list, with its place.
    fn strings<'v>(
        &self,
        property: &'v ObjectProp<'v>,
    ) -> Result<Vec<(&'v str, &'v Value<'v>)>, Error> {
        let message = format!("`{}` must be a list of strings", property.name.as_str());
        let Value::Array(list) = &property.value else {
            return Err(self.fault(&property.value, &message));
        };
        let string = |element: &'v Value<'v>| match element {
            Value::StringLit(string) => Ok((&*string.value, element)),
            _ => Err(self.fault(element, &message)),
        };
        list.elements.iter().map(string).collect()
    }

    fn boolean(&self, property: &ObjectProp<'_>) -> Result<bool, Error> {
        let message = format!("`{}` must be true or false", property.name.as_str());
        let value = property.value.as_boolean_lit().map(|it| it.value);
        value.ok_or_else(|| self.fault(&property.value, &message))
    }

    /// The error for a `name` that is none of `choices`: a slip, or a word of a later release.
    fn unknown(&self, place: &impl Ranged, what: &str, name: &str, choices: &[&str]) -> Error {
        let likeness = |choice: &str| strsim::jaro(&choice.to_lowercase(), &name.to_lowercase());
        let closest = (choices.iter()).max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        let advice = match closest.filter(|choice| likeness(choice) > 0.8) {
            Some(choice) => format!("did you mean `{choice}`?"),
            None => {
                let version = env!("CARGO_PKG_VERSION");
                format!("arrowsmith {version} knows {}", choices.join(", "))
            }
        };
        self.fault(place, &format!("unknown {what} `{name}`; {advice}"))
    }

    fn fault(&self, place: &impl Ranged, message: &str) -> Error {
        Error::new(ErrorKind::Usage, message).at(self.text, place.start()..place.end())
    }
}
