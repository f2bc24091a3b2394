//! Messages of the form `path:line:column: cause`, with the code beneath.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstyle::Style;

use crate::error::Error;
use crate::place::{Excerpt, Position};

/// A message about a place in a file.
pub(crate) struct Frame<'a> {
    pub level: Level<'static>,
    pub path: &'a Path,
    pub message: &'a str,
    pub site: &'a Excerpt,
    /// A second place, with what to say of it.
    pub related: Option<(&'a Excerpt, &'a str)>,
    pub help: Option<&'a str>,
}

/// `error` as it is shown on standard error, ending in a newline.
pub(crate) fn error(error: &Error, color: bool) -> String {
    let heading = paint(Style::new().bold(), &printable(&error.to_string()), color);
    match error.excerpt() {
        Some(site) => format!("{heading}\n{}", code(Level::ERROR, site, None, None, color)),
        None => format!("{heading}\n"),
    }
}

impl Frame<'_> {
    /// The message and its code, ending in a newline.
    pub fn render(&self, color: bool) -> String {
        let Position { line, column } = self.site.position;
        let heading = format!("{}:{line}:{column}: {}", self.path.display(), self.message);
        let heading = paint(Style::new().bold(), &printable(&heading), color);
        let code = code(
            self.level.clone(),
            self.site,
            self.related,
            self.help,
            color,
        );
        format!("{heading}\n{code}")
    }
}

pub(crate) fn paint(style: Style, text: &str, color: bool) -> String {
    if color {
        format!("{style}{text}{style:#}")
    } else {
        text.to_owned()
    }
}

/// `text` on one line, with nothing in it that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for c in text.chars() {
        match c.is_control() {
            true => result.extend(c.escape_default()),
            false => result.push(c),
        }
    }
    result
}

fn code(
    level: Level<'_>,
    site: &Excerpt,
    related: Option<(&Excerpt, &str)>,
    help: Option<&str>,
    color: bool,
) -> String {
    let primary = AnnotationKind::Primary.span(site.mark.clone());
    let mut snippets = vec![snippet(site).annotation(primary)];
    if let Some((other, label)) = related {
        let mark = AnnotationKind::Context
            .span(other.mark.clone())
            .label(label);
        if other.position.line == site.position.line && other.text == site.text {
            snippets = vec![snippets.remove(0).annotation(mark)];
        } else {
            let index = usize::from(other.position > site.position);
            snippets.insert(index, snippet(other).annotation(mark));
        }
    }
    let help = help.map(|help| Level::HELP.message(help));
    let group = Group::with_level(level).elements(snippets).elements(help);
    let renderer = if color {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(&[group]) + "\n\n"
}

fn snippet<'a, T: Clone>(excerpt: &'a Excerpt) -> Snippet<'a, T> {
    Snippet::source(&excerpt.text).line_start(excerpt.position.line)
}
