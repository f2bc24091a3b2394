//! Takes a `/** … */` comment apart into its description and its tags.

use std::ops::Range;

/// The description, or one tag with its text. It ends at its last word.
pub(crate) struct Section {
    pub range: Range<usize>,
    pub subject: Subject,
}

/// What a section is about, once its constructor is a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Class,
    Constructor,
    /// `@constructor` and `@lends`, which say what the class now shows.
    OldForm,
}

/// None for another kind of comment.
pub(crate) fn sections(comment: &str) -> Option<Vec<Section>> {
    let inside = comment.strip_prefix("/**")?.strip_suffix("*/")?;
    let is_one_line = !inside.contains(['\n', '\r']);
    let mut sections: Vec<Section> = Vec::new();
    let (mut offset, mut is_in_type) = ("/**".len(), false);
    for line in inside.split_inclusive(['\n', '\r']) {
        let mut rest = line.trim_start().trim_start_matches('*').trim_start();
        while !rest.is_empty() {
            let start = offset + line.len() - rest.len();
            let tag = rest
                .strip_prefix('@')
                .and_then(|it| it.split(|it: char| !it.is_alphabetic()).next());
            // Several tags share a line only in short comments. Elsewhere, an `@` is part of the text.
            let next = rest
                .find(" @")
                .filter(|_| is_one_line || matches!(tag, Some("constructor" | "lends")));
            let (text, later) = rest.split_at(next.unwrap_or(rest.len()));
            let range = start..start + text.trim_end().len();
            // The parameters after these are those of a type.
            is_in_type |= matches!(tag, Some("callback" | "event" | "overload" | "typedef"));
            let subject = match tag {
                Some("constructor" | "lends") if text.split_whitespace().count() <= 2 => {
                    Subject::OldForm
                }
                Some("arg" | "argument" | "exception" | "param" | "throws") if !is_in_type => {
                    Subject::Constructor
                }
                _ => Subject::Class,
            };
            match sections.last_mut() {
                Some(last) if tag.is_none() && last.subject != Subject::OldForm => {
                    last.range.end = range.end
                }
                _ => sections.push(Section { range, subject }),
            }
            rest = later.trim_start();
        }
        offset += line.len();
    }
    Some(sections)
}
