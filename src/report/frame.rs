//! Messages of the form `path:line:column: cause`, with the code beneath.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstyle::Style;

use crate::error::Error;
use crate::position::{Excerpt, Position};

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
    let heading = file_heading(&error.to_string());
    let heading = paint(Style::new().bold(), &heading, color);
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
        let heading = paint(Style::new().bold(), &file_heading(&heading), color);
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

/// `text`, which starts with a file's name, as a line that neither a terminal nor CI would obey.
pub(super) fn file_heading(text: &str) -> String {
    let mut heading = printable(text);
    if heading.trim_start().starts_with("::") {
        // GitHub Actions would take such a name for a command.
        heading.insert_str(0, "./");
    }
    heading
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
    let mut places = vec![(site, AnnotationKind::Primary, None)];
    places.extend(related.map(|(other, label)| (other, AnnotationKind::Context, Some(label))));
    places.sort_by_key(|(excerpt, ..)| excerpt.position);

    // Places on the same line or on neighbouring ones share a quotation.
    let mut quotations: Vec<(usize, String, Vec<_>)> = Vec::new();
    for (
        Excerpt {
            position,
            text,
            mark,
        },
        kind,
        label,
    ) in places
    {
        let annotation = |offset| {
            kind.span(mark.start + offset..mark.end + offset)
                .label(label)
        };
        match quotations.last_mut() {
            Some((line, quoted, marks)) if *line == position.line && quoted == text => {
                marks.push(annotation(0));
            }
            Some((line, quoted, marks)) if *line + 1 == position.line => {
                marks.push(annotation(quoted.len() + 1));
                quoted.extend(["\n", text]);
            }
            _ => quotations.push((position.line, text.clone(), vec![annotation(0)])),
        }
    }
    let snippets = quotations
        .into_iter()
        .map(|(line, quoted, marks)| Snippet::source(quoted).line_start(line).annotations(marks));
    let help = help.map(|help| Level::HELP.message(help));
    let group = Group::with_level(level).elements(snippets).elements(help);
    let renderer = if color {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(&[group]) + "\n\n"
}
