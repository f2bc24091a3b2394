//! The patterns of `include` and `exclude`: `*`, `?` and `**`, and no other special character.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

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
    Glob(String),
    AnyFolders,
}

impl Pattern {
    /// `path` is absolute. The name of a folder stands for all that is in it.
    pub fn include(path: &Path) -> Self {
        match path.is_dir() || !path.file_name().is_some_and(|last| has_any(last, b".*?")) {
            true => Self::new(&path.join("**/*"), true),
            false if path.ends_with("**") => Self::new(&path.join("*"), true),
            false => Self::new(path, true),
        }
    }

    /// It also matches all that is within a match.
    pub fn exclude(path: &Path) -> Self {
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

    fn new(path: &Path, skips_hidden: bool) -> Self {
        let start: PathBuf = path
            .iter()
            .take_while(|name| !has_any(name, b"*?"))
            .collect();
        let part = |name: &OsStr| match name.to_str() {
            Some("**") => Part::AnyFolders,
            Some(text) if has_any(name, b"*?") => Part::Glob(text.into()),
            _ => Part::Name(name.to_owned()),
        };
        Self {
            parts: path.iter().skip(start.iter().count()).map(part).collect(),
            start,
            skips_hidden,
        }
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
            Part::Glob(glob) if !matches_glob(glob, &name.to_string_lossy()) => return false,
            Part::Glob(glob) => glob,
            Part::AnyFolders => "",
        };
        let bytes = name.as_encoded_bytes();
        let is_passed_over = (bytes.starts_with(b".") && !glob.starts_with('.'))
            || (bytes.ends_with(b".min.js") && !glob.contains(".min."))
            || PACKAGE_FOLDERS.iter().any(|folder| name == *folder);
        !(self.skips_hidden && is_passed_over)
    }
}

/// In the crates for globs, `?` is one byte. For tsc it is one UTF-16 unit.
fn matches_glob(glob: &str, name: &str) -> bool {
    let name = Vec::from_iter(name.encode_utf16());
    // For each length, whether that much of the name matches as much of the glob as is done.
    let mut matched = Vec::from_iter((0..=name.len()).map(|length| length == 0));
    for wanted in glob.encode_utf16() {
        if wanted == u16::from(b'*') {
            let shortest = matched.iter().position(|&it| it).unwrap_or(matched.len());
            matched[shortest..].fill(true);
            continue;
        }
        for (index, &unit) in name.iter().enumerate().rev() {
            matched[index + 1] = matched[index] && (wanted == unit || wanted == u16::from(b'?'));
        }
        matched[0] = false;
    }
    matched[name.len()]
}

fn has_any(name: &OsStr, characters: &[u8]) -> bool {
    name.as_encoded_bytes()
        .iter()
        .any(|byte| characters.contains(byte))
}
