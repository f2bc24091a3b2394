//! Finds the tags of a server-side template in a page's script: `{{ }}`, `{% %}`, `<% %>` and `<? ?>`.
//!
//! The browser never sees that text, and what the server puts there may use any name of the script.
//! `{{ extra }}` even parses, as two blocks, so a parser alone would not notice.

use std::collections::HashMap;
use std::ops::Range;

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{BlockStmt, FunctionBody, Program, Regex, Stmt, Str, TplElement};
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::error::{Error, ErrorKind};
use crate::position::{Lines, START, range_of};

const DELIMITERS: [(&str, &str); 4] = [("{{", "}}"), ("{%", "%}"), ("<%", "%>"), ("<?", "?>")];
/// A message quotes at most this many bytes of a tag.
const MOST_QUOTED: usize = 40;

/// A tag in a string or comment. The code around it is known, but not what the server makes of it.
pub(crate) struct QuotedTag {
    pub span: Span,
    /// A sentence that names it.
    pub note: String,
}

/// The first tag of the script `page[part]`, whose tree is `program`. One in its code is an error.
pub(crate) fn find(
    page: &str,
    part: Range<usize>,
    program: &Program,
) -> Result<Option<QuotedTag>, Error> {
    let script = &page[part.clone()];
    let candidates = candidates(script);
    if candidates.is_empty() {
        return Ok(None);
    }
    let mut shapes = Shapes::default();
    program.visit_with(&mut shapes);
    shapes.literals.sort_by_key(|(range, _)| range.start);
    let mut quoted = None;
    for tag in candidates {
        match shapes.nested_blocks.get(&tag.start) {
            Some(true) => return Err(refusal(page, part.start, tag)),
            None if quoted.is_none() && shapes.is_for_server(script, &tag) => quoted = Some(tag),
            _ => {}
        }
    }
    let position = |offset| START + BytePos(offset as u32);
    Ok(quoted.map(|tag| QuotedTag {
        span: Span::new(position(tag.start), position(tag.end)),
        note: describe(&script[tag]),
    }))
}

/// Blames a tag for the `error` of parsing `page[part]`, if there is one to blame.
pub(crate) fn explain(error: Error, page: &str, part: Range<usize>) -> Error {
    let tags = candidates(&page[part.clone()]);
    let (Some(first), Some(fault)) = (tags.first(), error.position()) else {
        return error;
    };
    if error.kind() != ErrorKind::Syntax {
        return error;
    }
    let lines = Lines::new(page);
    let position = |offset| lines.position(part.start + offset);
    let is_at_fault =
        |tag: &&Range<usize>| position(tag.start).line <= fault.line && fault <= position(tag.end);
    match tags.iter().find(is_at_fault) {
        Some(tag) => refusal(page, part.start, tag.clone()),
        None => error.with_hint(&describe(&page[part.clone()][first.clone()])),
    }
}

/// `page` up to the end of its script `part`, as a browser might get that, at the same offsets:
/// a name stands where the
/// server prints a value, and nothing for its other tags. None if it has no tags.
pub(crate) fn blanked(page: &str, part: Range<usize>) -> Option<String> {
    const PRINTERS: [&str; 6] = ["<%=", "<%-", "<?=", "<?php echo", "<?php print", "{{"];
    const CONTROLS: [&str; 6] = ["{{#", "{{/", "{{^", "{{!", "{{else", "{{ end"];
    let tags = Some(candidates(&page[part.clone()])).filter(|it| !it.is_empty())?;
    let (mut bytes, script) = (page.as_bytes()[..part.end].to_vec(), &page[part.clone()]);
    for mut tag in tags {
        let starts = |it: &&str| script[tag.start..].starts_with(it);
        let prints = PRINTERS.iter().any(starts) && !CONTROLS.iter().any(starts);
        tag.end += usize::from(starts(&"{{{") && script[tag.end..].starts_with('}'));
        bytes[part.start..][tag].fill(if prints { b'$' } else { b' ' });
    }
    String::from_utf8(bytes).ok()
}

fn refusal(page: &str, offset: usize, tag: Range<usize>) -> Error {
    let tag = offset + tag.start..offset + tag.end;
    let message = format!("not rewritten: {}", describe(&page[tag.clone()]));
    let advice = "to have it rewritten, move its code to a file of its own";
    (Error::new(ErrorKind::Syntax, message).with_hint(advice)).at(page, tag)
}

fn describe(tag: &str) -> String {
    let start = &tag[..tag.floor_char_boundary(MOST_QUOTED)];
    let start = start.split(['\n', '\r']).next().unwrap_or_default();
    let more = if start.len() < tag.len() { "…" } else { "" };
    format!("the script holds the server-side template tag `{start}{more}`")
}

/// Each opening delimiter up to the closing one after it, in order.
fn candidates(script: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    for (opener, closer) in DELIMITERS {
        let mut end = 0;
        for (start, _) in script.match_indices(opener) {
            let inside = start + opener.len();
            if end < inside + closer.len() {
                let Some(length) = script[inside..].find(closer) else {
                    break;
                };
                end = inside + length + closer.len();
            }
            if !script[start..].starts_with("<?xml") {
                found.push(start..end);
            }
        }
    }
    found.sort_by_key(|tag| tag.start);
    found
}

/// What JavaScript makes of the places that look like a tag.
#[derive(Default)]
struct Shapes {
    literals: Vec<(Range<usize>, Literal)>,
    /// Where a block starts with `{{`, and whether the inner one is all that it holds.
    nested_blocks: HashMap<usize, bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Literal {
    Regex,
    String,
    /// A string with an end tag in it, as templates for the browser have.
    Markup,
}

impl Shapes {
    /// Whether `tag`, which is in a literal or a comment, is meant for the server.
    fn is_for_server(&self, script: &str, tag: &Range<usize>) -> bool {
        let started = (self.literals).partition_point(|(range, _)| range.start <= tag.start);
        let around = self.literals[..started].last();
        let is_braces = script[tag.start..].starts_with("{{");
        match around.filter(|(range, _)| tag.start < range.end) {
            // The script speaks of delimiters, as in `["{{", "}}"]`.
            Some((range, _)) if range.end < tag.end => false,
            Some((_, Literal::Regex)) => false,
            // Vue, AngularJS, Handlebars and Underscore fill these in the browser.
            Some((_, Literal::Markup)) => !is_braces && !script[tag.start..].starts_with("<%"),
            Some((_, Literal::String)) => true,
            None => !(is_braces && follows_jsdoc_tag(&script[..tag.start])),
        }
    }

    fn add_string(&mut self, span: Span, raw: &str) {
        let has_markup = ["</", "<\\/", "/>"].iter().any(|it| raw.contains(it));
        let kind = if has_markup {
            Literal::Markup
        } else {
            Literal::String
        };
        self.literals.push((range_of(span), kind));
    }

    fn add_block(&mut self, span: Span, statements: &[Stmt]) {
        if let Some(Stmt::Block(inner)) = statements.first()
            && inner.span.lo == span.lo + BytePos(1)
        {
            let is_all = inner.span.hi + BytePos(1) == span.hi;
            self.nested_blocks.insert(range_of(span).start, is_all);
        }
    }
}

/// `@param {{ a: number }}` is a type.
fn follows_jsdoc_tag(before: &str) -> bool {
    let word = before.trim_end_matches(' ');
    word.trim_end_matches(char::is_alphabetic).ends_with('@')
}

impl Visit for Shapes {
    fn visit_str(&mut self, string: &Str) {
        self.add_string(string.span, string.raw.as_deref().unwrap_or_default());
    }

    fn visit_tpl_element(&mut self, part: &TplElement) {
        self.add_string(part.span, &part.raw);
    }

    fn visit_regex(&mut self, regex: &Regex) {
        self.literals.push((range_of(regex.span), Literal::Regex));
    }

    fn visit_block_stmt(&mut self, block: &BlockStmt) {
        self.add_block(block.span, &block.stmts);
        block.visit_children_with(self);
    }

    fn visit_function_body(&mut self, body: &FunctionBody) {
        self.add_block(body.span, &body.stmts);
        body.visit_children_with(self);
    }
}
