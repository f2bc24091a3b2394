//! Source maps, version 3.

use swc_core::common::BytePos;
use swc_sourcemap::{RawToken, SourceMapBuilder};

use super::tsc::Mapping;

/// The mappings of one file, not yet tied to any path.
pub(super) struct SourceMap(Vec<RawToken>);

/// What a map says about its files.
pub(super) struct Header<'a> {
    pub file: Option<&'a str>,
    pub source_root: Option<&'a str>,
    pub source: &'a str,
    pub content: Option<&'a str>,
}

impl SourceMap {
    pub fn new(source: &str, mappings: &[Mapping]) -> Self {
        let grid = Grid::new(source);
        let token = |mapping: &Mapping| {
            let (src_line, src_col) = grid.line_and_column(mapping.source)?;
            Some(RawToken {
                dst_line: mapping.line,
                dst_col: mapping.column,
                src_line,
                src_col,
                src_id: 0,
                name_id: u32::MAX,
                is_range: false,
            })
        };
        Self(mappings.iter().filter_map(token).collect())
    }

    pub fn to_json(&self, header: &Header<'_>) -> String {
        let owned = |text: &str| text.to_owned().into();
        let mut builder = SourceMapBuilder::new(header.file.map(owned));
        builder.set_source_root(header.source_root.map(owned));
        let source = builder.add_source(owned(header.source));
        builder.set_source_contents(source, header.content.map(owned));
        for it in &self.0 {
            let (line, column, source) = (it.dst_line, it.dst_col, Some(source));
            builder.add_raw(line, column, it.src_line, it.src_col, source, None, false);
        }
        let mut json = Vec::new();
        // Writing to memory cannot fail.
        let _ = builder.into_sourcemap().to_writer(&mut json);
        String::from_utf8_lossy(&json).into_owned()
    }
}

/// Counts as an engine does: from 0, columns in UTF-16 units, and U+2028 and U+2029 end a line.
pub(super) struct Grid {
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
