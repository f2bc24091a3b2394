//! The scripts of a page. Within `<svg>` and `<math>`, tags follow other rules than in HTML: `/>`
//! closes an element, and `<title>` and `<style>` hold markup.

use std::ops::Range;

use super::tags::{Cursor, Piece, Tag};
use super::{Block, block};
use crate::source::dialect::Markup;

/// Elements of SVG and MathML whose content is HTML again.
const HOLDERS_OF_HTML: &str = "foreignobject desc title mi mo mn ms mtext annotation-xml";
/// HTML elements that end an `<svg>` which was left open.
const BREAKOUTS: &str = "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 \
    h5 h6 head hr i img li listing menu meta nobr ol p pre ruby s small span strike strong sub sup \
    table tt u ul var";

pub(super) fn scripts(text: &str) -> Vec<Block> {
    let is_xml = text.starts_with("<?xml");
    let (mut cursor, mut foreign, mut blocks) = (Cursor::new(text), Foreign::default(), Vec::new());
    while cursor.seek(&['<']).is_some() {
        if foreign.is_open() && cursor.rest().starts_with(CDATA.0) {
            if !cursor.skip_past(CDATA.1) {
                break;
            }
            continue;
        }
        let tag = match cursor.piece() {
            Piece::Start(tag) => tag,
            Piece::End(name) => {
                foreign.close(&name);
                continue;
            }
            Piece::Other => continue,
        };
        let is_foreign = foreign.open(&tag);
        if tag.closes_itself() && (is_foreign || is_xml) {
            continue;
        } else if tag.is("script") {
            let mut range = cursor.script_text(&tag);
            if is_foreign || is_xml {
                range = within_cdata(text, range);
            }
            blocks.extend(block(&tag, range, Markup::Html));
        } else if tag.is("plaintext") && !is_foreign {
            break;
        } else if tag.holds_raw_text() && !is_foreign {
            cursor.raw_text(&tag);
        }
    }
    blocks
}

const CDATA: (&str, &str) = ("<![CDATA[", "]]>");

/// The inside of the CDATA section that fills `range`, or else `range`.
fn within_cdata(text: &str, range: Range<usize>) -> Range<usize> {
    let content = &text[range.clone()];
    let start = range.end - content.trim_start().len() + CDATA.0.len();
    let opened = content.trim().strip_prefix(CDATA.0);
    match opened.and_then(|it| it.strip_suffix(CDATA.1)) {
        Some(code) => start..start + code.len(),
        None => range,
    }
}

/// The open elements at which the rules change, outermost first.
#[derive(Default)]
struct Foreign(Vec<Vec<u8>>);

impl Foreign {
    fn is_open(&self) -> bool {
        self.0.last().is_some_and(|name| is_root(name))
    }

    /// Returns whether `tag` is an element of SVG or MathML.
    fn open(&mut self, tag: &Tag) -> bool {
        let is_in = |list: &str| list.split(' ').any(|name| tag.is(name));
        while self.is_open() && is_in(BREAKOUTS) {
            self.0.pop();
        }
        let is_foreign = self.is_open() || is_root(tag.name());
        if is_foreign && !tag.closes_itself() && (is_root(tag.name()) || is_in(HOLDERS_OF_HTML)) {
            self.0.push(tag.name().to_vec());
        }
        is_foreign
    }

    fn close(&mut self, name: &[u8]) {
        // `</svg>` also closes a `<title>` that was left open in it.
        if let Some(height) = self.0.iter().rev().take(2).position(|open| open == name) {
            self.0.truncate(self.0.len() - 1 - height);
        }
    }
}

fn is_root(name: &[u8]) -> bool {
    name == b"svg" || name == b"math"
}
