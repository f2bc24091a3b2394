//! Source maps, version 3.

use std::path::Path;

use swc_core::common::BytePos;
use swc_sourcemap::SourceMapBuilder;

use crate::position::START;

/// A line and column of the output, counted as by [`Grid`], and its position in the source.
pub(crate) type Mapping = ((u32, u32), BytePos);

/// What a map says about its files.
#[derive(Default)]
pub(crate) struct Header {
    pub file: Option<String>,
    pub source_root: Option<String>,
    pub source: String,
    /// Whether the map holds the text of the source.
    pub holds_source: bool,
}

impl Header {
    /// For a text that was given on its own, perhaps with a name.
    pub fn of_text(name: Option<&Path>) -> Self {
        Self {
            source: name.map_or("<input>".into(), |it| it.to_string_lossy().into()),
            holds_source: true,
            ..Self::default()
        }
    }
}

/// Turns offsets in the output `code` into lines and columns.
pub(crate) fn mappings(code: &str, origins: &[(usize, BytePos)]) -> Vec<Mapping> {
    if origins.is_empty() {
        return Vec::new();
    }
    let grid = Grid::new(code);
    let mapping = |&(offset, source)| {
        Some((
            grid.line_and_column(START + BytePos(offset as u32))?,
            source,
        ))
    };
    origins.iter().filter_map(mapping).collect()
}

/// The map of an output that was made from `text`.
pub(crate) fn to_json(text: &str, mappings: &[Mapping], header: &Header) -> String {
    let mut builder = SourceMapBuilder::new(header.file.clone().map(Into::into));
    builder.set_source_root(header.source_root.clone());
    let source = builder.add_source(header.source.clone().into());
    builder.set_source_contents(source, header.holds_source.then(|| text.to_owned().into()));
    let grid = Grid::new(text);
    for &((line, column), position) in mappings {
        if let Some(from) = grid.line_and_column(position) {
            builder.add_raw(line, column, from.0, from.1, Some(source), None, false);
        }
    }
    let mut json = Vec::new();
    // Writing to memory cannot fail.
    let _ = builder.into_sourcemap().to_writer(&mut json);
    String::from_utf8_lossy(&json).into_owned()
}

/// Counts as an engine does: from 0, columns in UTF-16 units, and U+2028 and U+2029 end a line.
/// Messages count as an editor does, which is why [`Lines`](crate::position::Lines) is no use here.
pub(crate) struct Grid {
    length: u32,
    line_starts: Vec<u32>,
    /// The end of each character outside ASCII, with how many more bytes than units lie before it.
    surplus: Vec<(u32, u32)>,
}

impl Grid {
    pub fn new(text: &str) -> Self {
        let (mut line_starts, mut surplus, mut total) = (vec![0], Vec::new(), 0);
        for (start, character) in text.char_indices() {
            let end = start + character.len_utf8();
            if matches!(character, '\n' | '\u{2028}' | '\u{2029}')
                || (character == '\r' && !text[end..].starts_with('\n'))
            {
                line_starts.push(end as u32);
            }
            if !character.is_ascii() {
                total += (character.len_utf8() - character.len_utf16()) as u32;
                surplus.push((end as u32, total));
            }
        }
        Self {
            length: text.len() as u32,
            line_starts,
            surplus,
        }
    }

    /// Nothing for the position of a generated node.
    pub fn line_and_column(&self, position: BytePos) -> Option<(u32, u32)> {
        let offset = position.0.checked_sub(1).filter(|&at| at <= self.length)?;
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let column = self.units_before(offset) - self.units_before(self.line_starts[line]);
        Some((line as u32, column))
    }

    fn units_before(&self, offset: u32) -> u32 {
        let passed = self.surplus.partition_point(|&(end, _)| end <= offset);
        offset - self.surplus[..passed].last().map_or(0, |last| last.1)
    }
}
