//! The scripts of a Vue component, which are among its top-level blocks.

use super::tags::{Cursor, Piece, Tag};
use super::{Block, block};
use crate::source::dialect::Markup;

const VOID_ELEMENTS: &str = "area base br col embed hr img input link meta param source track wbr";

pub(super) fn scripts(text: &str) -> Vec<Block> {
    let (mut cursor, mut blocks) = (Cursor::new(text), Vec::new());
    while cursor.seek(&['<']).is_some() {
        match cursor.piece() {
            Piece::Start(tag) if tag.closes_itself() => {}
            Piece::Start(tag) if tag.is("template") && holds_html(&tag) => {
                skip_template(&mut cursor);
            }
            Piece::Start(tag) => {
                let range = cursor.raw_text(&tag);
                blocks.extend(block(&tag, range, Markup::Vue).filter(|_| tag.is("script")));
            }
            Piece::End(_) | Piece::Other => {}
        }
    }
    blocks
}

/// Whether this `<template>` is in HTML, rather than in a language such as Pug.
fn holds_html(tag: &Tag) -> bool {
    matches!(tag.attribute("lang").as_deref(), None | Some("" | "html"))
}

/// Moves past the end of the `<template>` that was just opened.
fn skip_template(cursor: &mut Cursor<'_>) {
    let mut open_templates = 1;
    // Within an element with `v-pre`, `{{` is text: its name, and how many of that name are open.
    let mut verbatim: Option<(Vec<u8>, usize)> = None;
    let mut has_closing_braces = true;
    while open_templates > 0
        && let Some(next) = cursor.seek(&['<', '{'])
    {
        if next == '{' {
            let interpolates = verbatim.is_none() && cursor.rest().starts_with("{{");
            cursor.advance(1);
            if interpolates && has_closing_braces {
                has_closing_braces = cursor.skip_past("}}");
            }
            continue;
        }
        match cursor.piece() {
            Piece::Start(tag) if tag.closes_itself() => {}
            Piece::Start(tag) if VOID_ELEMENTS.split(' ').any(|name| tag.is(name)) => {}
            Piece::Start(tag) if ["script", "style", "textarea"].iter().any(|it| tag.is(it)) => {
                cursor.raw_text(&tag);
            }
            Piece::Start(tag) => {
                open_templates += usize::from(tag.is("template"));
                match &mut verbatim {
                    Some((name, open)) => *open += usize::from(name == tag.name()),
                    None => verbatim = tag.attribute("v-pre").map(|_| (tag.name().to_vec(), 1)),
                }
            }
            Piece::End(closed) => {
                open_templates -= usize::from(closed == b"template");
                if let Some((name, open)) = &mut verbatim {
                    *open -= usize::from(*name == closed);
                }
                verbatim.take_if(|(_, open)| *open == 0);
            }
            Piece::Other => {}
        }
    }
}
