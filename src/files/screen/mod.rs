//! Keeps a walk on the command line to the files that the user maintains, and notes the others.
//!
//! Nobody wants a diff in a copy of a library or in a tool's output. A vendored file is known by its
//! path, so the walk asks [`Screen::admits`]. Minified and generated files are known by their text,
//! so whoever has read a file asks [`Screen::passes_over`], and no file is read twice.

pub(crate) mod copied;
mod generated;
pub(crate) mod libraries;
mod minified;
pub(crate) mod templates;

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::paths::real;
use crate::parallel::lock;
use crate::source::decode::decode;
use crate::source::dialect::FileKind;

/// Folders that hold copies of other people's code, in lower case and without `-` and `_`.
const VENDORED: [&str; 12] = [
    "vendor",
    "vendors",
    "vendored",
    "thirdparty",
    "3rdparty",
    "bowercomponents",
    "jspmpackages",
    "webmodules",
    "flowtyped",
    "sitepackages",
    "distpackages",
    "godeps",
];

/// Why a file that holds code is not worked on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PassedOver {
    Vendored,
    Minified,
    Generated,
    /// A server-side template with a script in it, which no flag takes.
    Template,
}

pub(crate) struct Screen {
    /// If not, only the templates are noted.
    is_on: bool,
    /// The paths that the user named, through no link.
    named: HashSet<PathBuf>,
    passed_over: Mutex<BTreeMap<PathBuf, PassedOver>>,
}

impl PassedOver {
    /// The stable name, as reports give it.
    pub fn code(self) -> &'static str {
        match self {
            Self::Vendored => "vendored",
            Self::Minified => "minified",
            Self::Generated => "generated",
            Self::Template => "template",
        }
    }
}

impl Screen {
    pub fn new(is_on: bool, roots: &[PathBuf]) -> Self {
        Self {
            is_on,
            named: roots.iter().map(|root| real(root)).collect(),
            passed_over: Mutex::default(),
        }
    }

    /// Whether to take a file that a walk has met, `depth` levels below its root.
    pub fn admits(&self, path: &Path, depth: usize) -> bool {
        let is_source = FileKind::of(path).is_some();
        if !is_source && !templates::has_extension(path) {
            return false;
        }
        let why = match (self.is_on && self.is_vendored(path, depth), is_source) {
            (false, true) => return true,
            (true, true) => PassedOver::Vendored,
            (false, false) if templates::holds_script(path) => PassedOver::Template,
            (_, false) => return false,
        };
        self.note(path, why);
        false
    }

    /// Whether to leave an admitted file after all, now that its `bytes` are known. Asking twice
    /// counts it once.
    pub fn passes_over(&self, path: &Path, bytes: &[u8]) -> bool {
        let why = self.is_on.then(|| made_by_a_tool(bytes)).flatten();
        let why = why.filter(|_| !self.named.contains(&real(path)));
        why.inspect(|&why| self.note(path, why)).is_some()
    }

    /// The files that were passed over.
    pub fn finish(self) -> BTreeMap<PathBuf, PassedOver> {
        std::mem::take(&mut lock(&self.passed_over))
    }

    /// Only the folders below a named path count, also when the walk comes from another one.
    fn is_vendored(&self, path: &Path, depth: usize) -> bool {
        let mut below_root = path.ancestors().take(depth).skip(1);
        let Some(height) = below_root.position(has_vendored_name) else {
            return false;
        };
        let is_named = || {
            let real_path = real(path);
            let mut up_to_vendored = real_path.ancestors().take(height + 2);
            up_to_vendored.any(|it| self.named.contains(it))
        };
        self.named.len() == 1 || !is_named()
    }

    fn note(&self, path: &Path, why: PassedOver) {
        lock(&self.passed_over).insert(path.to_owned(), why);
    }
}

fn has_vendored_name(folder: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().as_encoded_bytes();
    let letters = name.iter().filter(|byte| !b"-_".contains(byte));
    let letters = letters.map(u8::to_ascii_lowercase);
    VENDORED.iter().any(|it| it.bytes().eq(letters.clone()))
}

/// Whether `text` is a copy of other files in one, which is worth reading only if something loads it.
pub(crate) fn is_bundle(text: &str) -> bool {
    minified::is_minified(text) || generated::is_bundle(text)
}

fn made_by_a_tool(bytes: &[u8]) -> Option<PassedOver> {
    let (text, _) = decode(bytes).ok()?;
    if minified::is_minified(&text) {
        Some(PassedOver::Minified)
    } else {
        generated::is_generated(&text).then_some(PassedOver::Generated)
    }
}
