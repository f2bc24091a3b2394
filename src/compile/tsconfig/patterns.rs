//! The patterns of `include` and `exclude`: `*`, `?` and `**`, and no other special character.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};

const PACKAGE_FOLDERS: [&str; 3] = ["node_modules", "bower_components", "jspm_packages"];

pub(super) struct Pattern {
    /// What comes before the first wildcard.
    start: PathBuf,
    parts: Vec<Part>,
    /// Whether wildcards pass over hidden names, package folders and `.min.js` files.
    skips_hidden: bool,
}

enum Part {
    Name(OsString),
    Glob(GlobMatcher),
    AnyFolders,
}

impl Pattern {
    /// `path` is absolute. The name of a folder stands for all that is in it.
    pub fn include(path: &Path) -> Result<Self, globset::Error> {
        match path.is_dir() || !path.file_name().is_some_and(|last| has_any(last, b".*?")) {
            true => Self::new(&path.join("**/*"), true),
            false if path.ends_with("**") => Self::new(&path.join("*"), true),
            false => Self::new(path, true),
        }
    }

    /// It also matches all that is within a match.
    pub fn exclude(path: &Path) -> Result<Self, globset::Error> {
        Self::new(&path.join("**"), false)
    }

    /// The file or folder that holds every match.
    pub fn start(&self) -> &Path {
        &self.start
    }

    pub fn matches(&self, path: &Path) -> bool {
        self.states_after(path).contains(&self.parts.len())
    }

    pub fn may_match_within(&self, folder: &Path) -> bool {
        self.states_after(folder)
            .iter()
            .any(|&state| state < self.parts.len())
    }

    fn new(path: &Path, skips_hidden: bool) -> Result<Self, globset::Error> {
        let start: PathBuf = path
            .iter()
            .take_while(|name| !has_any(name, b"*?"))
            .collect();
        let part = |name: &OsStr| match name.to_str() {
            Some("**") => Ok(Part::AnyFolders),
            Some(text) if has_any(name, b"*?") => {
                let glob = globset::escape(text)
                    .replace("[*]", "*")
                    .replace("[?]", "?");
                Ok(Part::Glob(
                    GlobBuilder::new(&glob).build()?.compile_matcher(),
                ))
            }
            _ => Ok(Part::Name(name.to_owned())),
        };
        let parts = path.iter().skip(start.iter().count()).map(part);
        Ok(Self {
            parts: parts.collect::<Result<_, _>>()?,
            start,
            skips_hidden,
        })
    }

    /// The states that matching can be in after `path`. A state is the index of the next part.
    fn states_after(&self, path: &Path) -> Vec<usize> {
        let Ok(rest) = path.strip_prefix(&self.start) else {
            return Vec::new();
        };
        let mut states = Vec::new();
        self.reach(0, &mut states);
        for name in rest {
            for state in std::mem::take(&mut states) {
                match self
                    .parts
                    .get(state)
                    .filter(|part| self.accepts(part, name))
                {
                    Some(Part::AnyFolders) => self.reach(state, &mut states),
                    Some(_) => self.reach(state + 1, &mut states),
                    None => {}
                }
            }
        }
        states
    }

    /// Adds `state`, and the states that follow from it because `**` can match nothing.
    fn reach(&self, mut state: usize, states: &mut Vec<usize>) {
        while !states.contains(&state) {
            states.push(state);
            state += usize::from(matches!(self.parts.get(state), Some(Part::AnyFolders)));
        }
    }

    fn accepts(&self, part: &Part, name: &OsStr) -> bool {
        let glob = match part {
            Part::Name(wanted) => return name == wanted,
            Part::Glob(glob) if !glob.is_match(name) => return false,
            Part::Glob(glob) => glob.glob().glob(),
            Part::AnyFolders => "",
        };
        let bytes = name.as_encoded_bytes();
        let is_passed_over = (bytes.starts_with(b".") && !glob.starts_with('.'))
            || (bytes.ends_with(b".min.js") && !glob.contains(".min."))
            || PACKAGE_FOLDERS.iter().any(|folder| name == *folder);
        !(self.skips_hidden && is_passed_over)
    }
}

fn has_any(name: &OsStr, characters: &[u8]) -> bool {
    name.as_encoded_bytes()
        .iter()
        .any(|byte| characters.contains(byte))
}
