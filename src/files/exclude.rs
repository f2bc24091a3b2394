//! The globs of `--exclude` and of the settings file, which are written as in a `.gitignore` file.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use icu_normalizer::ComposingNormalizerBorrowed;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::paths::relative;
use crate::error::{Error, ErrorKind};

/// A list of globs, of which the last that matches decides.
pub(super) struct Globs(Gitignore);

/// Globs whose paths start at a folder of their own, wherever the command is run.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct AnchoredGlobs {
    globs: Globs,
    real_folder: PathBuf,
}

impl Globs {
    pub fn new(globs: &[impl AsRef<str>]) -> Result<Self, Error> {
        let bad = |error: ignore::Error| Error::new(ErrorKind::Usage, error.to_string());
        let mut builder = GitignoreBuilder::new("");
        builder.allow_unclosed_class(false);
        for glob in globs.iter().map(AsRef::as_ref) {
            // git has no `./`, and anchors a glob with `/`.
            let line = match glob.split_once("./") {
                Some((sign @ ("" | "!"), rest)) => format!("{sign}/{rest}"),
                _ => glob.to_owned(),
            };
            builder.add_line(None, &composed(&line)).map_err(bad)?;
        }
        Ok(Self(builder.build().map_err(bad)?))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `path` is excluded, or let through by a `!` glob. `None` if no glob matches.
    pub fn verdict(&self, path: &Path, is_folder: bool) -> Option<bool> {
        path.file_name()?;
        let found = match path.to_str().filter(|name| !name.is_ascii()) {
            Some(name) => self.0.matched(&*composed(name), is_folder),
            None => self.0.matched(path, is_folder),
        };
        (!found.is_none()).then(|| found.is_ignore())
    }
}

/// The glob that matches only the file at the relative `path`.
#[cfg(feature = "cli")]
pub(crate) fn glob_for(path: &Path) -> String {
    let mut glob = String::new();
    for name in path {
        glob.push('/');
        for c in name.to_string_lossy().chars() {
            glob.extend(r"*?[]{}\".contains(c).then_some('\\'));
            glob.push(c);
        }
    }
    glob
}

/// A name from a Mac may spell `é` as `e` and an accent, and look the same.
fn composed(name: &str) -> Cow<'_, str> {
    ComposingNormalizerBorrowed::new_nfc().normalize(name)
}

impl AnchoredGlobs {
    #[cfg(feature = "cli")]
    pub fn new(globs: &[impl AsRef<str>], real_folder: PathBuf) -> Result<Self, Error> {
        let globs = Globs::new(globs)?;
        Ok(Self { globs, real_folder })
    }

    /// Whether a glob matches `real_path` itself.
    pub(super) fn matches(&self, real_path: &Path, is_folder: bool) -> bool {
        let path = relative(&self.real_folder, real_path);
        self.globs.verdict(&path, is_folder) == Some(true)
    }
}
