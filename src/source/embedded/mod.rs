//! Finds the code in the `<script>` blocks of HTML, Vue and Svelte files.
//!
//! Each language has its own rules for telling a real block from one in a comment, an attribute, a
//! `<textarea>` or a template expression.

mod html;
mod svelte;
mod tags;
mod vue;

use std::ops::Range;

use self::tags::{Cursor, Piece, Tag};
use super::dialect::{Dialect, Goal, Language, Markup};

/// A piece of code in a file.
pub(crate) struct Block {
    pub range: Range<usize>,
    pub dialect: Dialect,
}

/// The blocks of `text` that hold JavaScript or TypeScript, in order.
pub(crate) fn script_blocks(text: &str, markup: Markup) -> Vec<Block> {
    match markup {
        Markup::Html => html::scripts(text),
        Markup::Vue => vue::scripts(text),
        Markup::Svelte => svelte::scripts(text),
    }
}

/// The pieces of `text` before, between and after those blocks.
pub(crate) fn markup_around_scripts(text: &str, markup: Markup) -> Vec<&str> {
    let (mut pieces, mut from) = (Vec::new(), 0);
    for Block { range, .. } in script_blocks(text, markup) {
        pieces.push(&text[from..range.start]);
        from = range.end;
    }
    pieces.push(&text[from..]);
    pieces
}

/// A script that a page loads.
pub(crate) struct ScriptUrl {
    pub url: String,
    /// It is the `data-main` of RequireJS.
    pub is_amd_main: bool,
}

pub(crate) fn script_urls(page: &str) -> Vec<ScriptUrl> {
    let mut urls = Vec::new();
    for (start, _) in page.to_ascii_lowercase().match_indices("<script") {
        let tag = page[start..]
            .split_inclusive("</")
            .next()
            .unwrap_or_default();
        if let Piece::Start(tag) = Cursor::new(tag).piece() {
            let main = tag.exact_attribute("data-main");
            let main = main.map(|it| format!("{}.js", it.trim_end_matches(".js")));
            let both = [(tag.exact_attribute("src"), false), (main, true)].into_iter();
            urls.extend(both.filter_map(|(url, is_amd_main)| {
                Some(ScriptUrl {
                    url: url?,
                    is_amd_main,
                })
            }));
        }
    }
    urls
}

fn block(tag: &Tag, range: Range<usize>, markup: Markup) -> Option<Block> {
    dialect(tag, markup).map(|dialect| Block { range, dialect })
}

/// How to parse the content of a `<script>`, if it is code that runs.
fn dialect(tag: &Tag, markup: Markup) -> Option<Dialect> {
    if tag.attribute("src").is_some() {
        return None;
    }
    let media_type = tag.attribute("type").or_else(|| tag.attribute("language"));
    let media_type = media_type.unwrap_or_default();
    let subtype = media_type.split(';').next()?.trim_end();
    let subtype = subtype
        .trim_start_matches("text/")
        .trim_start_matches("application/");
    let subtype = subtype
        .trim_start_matches("x-")
        .trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let lang = tag.attribute("lang").filter(|_| markup != Markup::Html);
    let language = match (subtype, lang.as_deref().unwrap_or("js")) {
        ("typescript", _) if markup != Markup::Html => Language::TypeScript,
        ("" | "module" | "javascript" | "ecmascript" | "jscript", lang) => match lang {
            "" | "js" | "jsx" | "javascript" => Language::JavaScript,
            "ts" | "typescript" => Language::TypeScript,
            "tsx" => Language::Tsx,
            _ => return None,
        },
        _ => return None,
    };
    let is_module = subtype == "module"
        || markup == Markup::Svelte
        || markup == Markup::Vue && tag.attribute("setup").is_some();
    let goal = if is_module {
        Goal::Module
    } else {
        Goal::Detect
    };
    Some(Dialect { language, goal })
}
