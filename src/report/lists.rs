//! The lists that end a report. The summary shows the start of each, and `--explain` and JSON all of it.
//!
//! To add one, write a function that makes a [`List`], and call it in `cli/reporter.rs`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::frame::{file_heading, printable};

const MOST_SHOWN: usize = 5;

pub(crate) struct List {
    /// Its field at the top of the JSON report, where it is left out if it is empty.
    pub key: &'static str,
    /// The line above the items, which gets their number and a colon.
    pub heading: &'static str,
    pub items: Vec<Item>,
    /// The line below them.
    pub advice: Option<&'static str>,
    /// Whether the items follow the heading on its line.
    pub is_one_line: bool,
}

pub(crate) struct Item {
    pub line: String,
    pub json: Value,
}

impl List {
    pub fn render(&self, explain: bool) -> String {
        let count = self.items.len();
        if count == 0 {
            return String::new();
        }
        let shown = if explain { count } else { MOST_SHOWN };
        if self.is_one_line {
            let names = Vec::from_iter(self.items.iter().take(shown).map(|it| printable(&it.line)));
            let more = if count > shown { ", …" } else { "" };
            return format!("{} ({count}): {}{more}\n", self.heading, names.join(", "));
        }
        let mut text = format!("{} ({count}):\n", self.heading);
        for item in self.items.iter().take(shown) {
            text += &format!("  {}\n", file_heading(&item.line));
        }
        if count > shown {
            text += &format!("  and {} more, which --explain lists\n", count - shown);
        }
        text.extend(self.advice.map(|it| printable(it) + "\n"));
        text
    }
}

/// Each file comes with the one for whose sake it stays.
pub(crate) fn held_back(files: &[(PathBuf, PathBuf)]) -> List {
    let item = |(path, child): &(PathBuf, PathBuf)| {
        let (path, child) = (path.to_string_lossy(), child.to_string_lossy());
        Item {
            line: format!("{path} stays because {child} does"),
            json: json!({ "path": path, "waitsFor": child }),
        }
    };
    List {
        key: "heldBack",
        heading: "Held back, since a new class would break a child that has not changed",
        items: files.iter().map(item).collect(),
        advice: None,
        is_one_line: false,
    }
}

pub(crate) fn unverified(files: &[PathBuf]) -> List {
    let item = |path: &PathBuf| Item {
        line: path.display().to_string(),
        json: json!({ "path": path.to_string_lossy() }),
    };
    List {
        key: "unverified",
        heading: "Put back, since the command has not passed with them",
        items: files.iter().map(item).collect(),
        advice: None,
        is_one_line: false,
    }
}

/// Each file comes with what gives it away.
pub(crate) fn copied_libraries(files: &[(PathBuf, String)]) -> List {
    let item = |(path, sign): &(PathBuf, String)| Item {
        line: format!("{}: {sign}", path.display()),
        json: json!({ "path": path.to_string_lossy(), "sign": sign }),
    };
    List {
        key: "copiedLibraries",
        heading: "warning: the changes include what looks like a copy of a library",
        items: files.iter().map(item).collect(),
        advice: Some("Add --exclude GLOB to keep a copy as its authors wrote it."),
        is_one_line: false,
    }
}

/// Each file comes with the name of a class.
pub(crate) fn published_classes(classes: &[(PathBuf, String)]) -> List {
    let item = |(path, name): &(PathBuf, String)| Item {
        line: format!("{}: {name}", path.display()),
        json: json!({ "path": path.to_string_lossy(), "name": name }),
    };
    List {
        key: "publishedClasses",
        heading: "New classes that the package's users can get at",
        items: classes.iter().map(item).collect(),
        advice: Some(
            "Code that calls one, as in `Parent.call(this)`, will throw. Release a major version, or add --keep-public.",
        ),
        is_one_line: false,
    }
}
