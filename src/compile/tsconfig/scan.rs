//! What a file seems to import and to declare, told from its text. This saves parsing most files.
//!
//! A search may be misled by a comment or a string, but only into finding too much.

use std::path::{Path, PathBuf};

use memchr::memmem;

use super::resolve::Resolver;
use crate::compile::plan::{absolute, is_declaration};

/// How far after its keyword the name of a module, or the next word, is looked for.
const REACH: usize = 1000;

/// The strings that follow `from`, `import` or `require`.
pub(super) fn apparent_imports(text: &str) -> impl Iterator<Item = &str> {
    let rests = ["from", "import", "require"]
        .into_iter()
        .flat_map(|word| after(text, word));
    rests.filter_map(|rest| next_string(rest.trim_start_matches('(')))
}

/// The modules of `import "name"`.
pub(super) fn bare_imports(text: &str) -> impl Iterator<Item = &str> {
    after(text, "import").filter_map(next_string)
}

/// The files that the `/// <reference … />` comments at the top of `text` name.
pub(super) fn referenced_files(text: &str, folder: &Path, resolver: &Resolver) -> Vec<PathBuf> {
    let heading = &text[..text.len() - skip_comments(text).len()];
    let file = |line: &str| {
        let tag = line
            .trim_start()
            .strip_prefix("///")?
            .trim_start()
            .strip_prefix("<reference")?;
        let attribute =
            |name| after(tag, name).find_map(|rest| next_string(rest.strip_prefix('=')?));
        match attribute("path") {
            Some(path) => {
                let path = absolute(&folder.join(path.replace('\\', "/")));
                if path.is_file() {
                    Some(path)
                } else {
                    resolver.at(&path)
                }
            }
            None => (resolver.types(folder, attribute("types")?)).filter(|it| is_declaration(it)),
        }
    };
    heading.split(['\n', '\r']).filter_map(file).collect()
}

pub(super) fn has_const_enum(text: &str) -> bool {
    after(text, "const").any(|rest| rest.starts_with("enum"))
}

/// False only for a file that starts as a module does, and has no way out of one.
pub(super) fn may_declare_globals(text: &str) -> bool {
    let start = skip_comments(text);
    let first_statement = start.split([';', '\n']).next().unwrap_or_default();
    let is_module = start.starts_with("export ")
        || (start.starts_with("import ") && !first_statement.contains(['=', '(']));
    !is_module
        || after(text, "declare")
            .any(|rest| rest.starts_with("global") || rest.starts_with("module"))
        || memmem::find(text.as_bytes(), b"as namespace").is_some()
}

/// The code that follows each `word` in `text`.
fn after<'a>(text: &'a str, word: &'static str) -> impl Iterator<Item = &'a str> {
    let starts = memmem::find_iter(text.as_bytes(), word).map(|at| at + word.len());
    starts.map(|start| skip_comments(&text[start..text.floor_char_boundary(start + REACH)]))
}

fn next_string(text: &str) -> Option<&str> {
    let text = skip_comments(text);
    let quote = text.chars().next().filter(|it| "\"'`".contains(*it))?;
    Some(text[1..].split_once(quote)?.0)
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let split = match text.as_bytes() {
            [b'/', b'*', ..] => text[2..].split_once("*/"),
            [b'/', b'/', ..] | [b'#', b'!', ..] => text.split_once(['\n', '\r']),
            _ => return text,
        };
        text = split.map_or("", |(_, rest)| rest);
    }
}
