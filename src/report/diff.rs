//! A unified diff, built from the known patches in time linear in the file.
//!
//! It works on bytes, so that `git apply` takes it whatever the file's encoding.

use std::io::Write;
use std::ops::Range;
use std::path::Path;

use anstyle::{AnsiColor, Style};
use memchr::{memchr, memchr_iter, memrchr};
use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::codemod::document::Document;
use crate::error::Error;
use crate::source::decode::Encoding;

const CONTEXT: usize = 3;
/// A run of touched lines is searched for unchanged ones only up to this size: that is quadratic.
const MOST_LINES_TO_COMPARE: usize = 400;

/// Who will read a diff.
#[derive(Clone, Copy)]
pub(crate) struct DiffStyle {
    pub color: bool,
    /// UTF-8 for a person or for JSON, rather than the file's own bytes for `git apply`.
    pub decoded: bool,
}

/// New bytes for a range of the old.
struct Edit {
    old: Range<usize>,
    new: Vec<u8>,
}

/// The diff of `document` under the name `path`.
pub(crate) fn unified(
    document: &Document<'_>,
    path: &Path,
    style: DiffStyle,
) -> Result<Vec<u8>, Error> {
    let (old, encoding) = match style.decoded {
        true => (document.text.as_bytes(), Encoding::default()),
        false => (document.bytes, document.encoding),
    };
    let mut edits = Vec::new();
    let (mut in_text, mut in_bytes) = (0, encoding.encode_part(encoding.mark())?.len());
    for patch in &document.outcome.patches {
        let length = |range| {
            encoding
                .encode_part(&document.text[range])
                .map(|bytes| bytes.len())
        };
        let start = in_bytes + length(in_text..patch.range.start)?;
        (in_text, in_bytes) = (patch.range.end, start + length(patch.range.clone())?);
        let new = encoding.encode_part(&patch.text)?.into_owned();
        edits.push(Edit {
            old: start..in_bytes,
            new,
        });
    }
    let mut writer = Writer {
        out: Vec::new(),
        color: style.color,
    };
    writer.line(Style::new().bold(), "--- ", &file_name("a/", path));
    writer.line(Style::new().bold(), "+++ ", &file_name("b/", path));
    writer.hunks(old, &changed_lines(old, &edits));
    Ok(writer.out)
}

/// The same change as `edits`, in whole lines, without the lines that come out the same.
fn changed_lines(old: &[u8], edits: &[Edit]) -> Vec<Edit> {
    let line_end = |from| memchr(b'\n', &old[from..]).map_or(old.len(), |at| from + at + 1);
    let mut changed = Vec::new();
    let mut edits = edits.iter().peekable();
    while let Some(first) = edits.peek() {
        let start = memrchr(b'\n', &old[..first.old.start]).map_or(0, |at| at + 1);
        let (mut copied, mut end, mut new) = (start, line_end(start), Vec::new());
        while let Some(edit) = edits.next_if(|edit| edit.old.start < end || end == old.len()) {
            new.extend_from_slice(&old[copied..edit.old.start]);
            new.extend_from_slice(&edit.new);
            copied = edit.old.end;
            let ends_a_line = copied == end && new.last().is_none_or(|&last| last == b'\n');
            if copied >= end && !ends_a_line {
                end = line_end(copied);
            }
        }
        new.extend_from_slice(&old[copied..end]);
        add_differences(&mut changed, start, &old[start..end], &new);
    }
    changed
}

fn add_differences(changed: &mut Vec<Edit>, mut at: usize, old: &[u8], new: &[u8]) {
    let (old, new) = (Vec::from_iter(lines(old)), Vec::from_iter(lines(new)));
    let steps = if old.len() + new.len() <= MOST_LINES_TO_COMPARE {
        let steps = capture_diff_slices(Algorithm::Myers, &old, &new);
        steps.iter().map(|step| step.as_tag_tuple()).collect()
    } else {
        vec![(DiffTag::Replace, 0..old.len(), 0..new.len())]
    };
    for (tag, removed, added) in steps {
        let end = at + old[removed].iter().map(|line| line.len()).sum::<usize>();
        match changed.last_mut() {
            _ if tag == DiffTag::Equal => {}
            Some(last) if last.old.end == at => {
                last.old.end = end;
                last.new.extend(new[added].concat());
            }
            _ => changed.push(Edit {
                old: at..end,
                new: new[added].concat(),
            }),
        }
        at = end;
    }
}

struct Writer {
    out: Vec<u8>,
    color: bool,
}

impl Writer {
    fn hunks(&mut self, old: &[u8], changed: &[Edit]) {
        let count = |bytes: &[u8]| lines(bytes).count();
        let is_near = |a: &Edit, b: &Edit| {
            lines(&old[a.old.end..b.old.start])
                .nth(2 * CONTEXT)
                .is_none()
        };
        let (mut done, mut old_line, mut new_line) = (0, 0, 0);
        for hunk in changed.chunk_by(is_near) {
            let (first, last) = (hunk[0].old.start, hunk[hunk.len() - 1].old.end);
            let start = first - length(lines(&old[..first]).rev().take(CONTEXT));
            let end = last + length(lines(&old[last..]).take(CONTEXT));
            let passed = memchr_iter(b'\n', &old[done..start]).count();
            let old_count = count(&old[start..end]);
            let removed: usize = hunk.iter().map(|edit| count(&old[edit.old.clone()])).sum();
            let added: usize = hunk.iter().map(|edit| count(&edit.new)).sum();
            let new_count = old_count - removed + added;
            let extent =
                |before, count| format!("{},{count}", before + passed + usize::from(count > 0));
            let heading = format!(
                "-{} +{} @@\n",
                extent(old_line, old_count),
                extent(new_line, new_count)
            );
            self.line(AnsiColor::Cyan.on_default(), "@@ ", heading.as_bytes());

            let mut at = start;
            for edit in hunk {
                self.lines(Style::new(), " ", &old[at..edit.old.start]);
                self.lines(AnsiColor::Red.on_default(), "-", &old[edit.old.clone()]);
                self.lines(AnsiColor::Green.on_default(), "+", &edit.new);
                at = edit.old.end;
            }
            self.lines(Style::new(), " ", &old[at..end]);
            old_line += passed + old_count;
            new_line += passed + new_count;
            done = end;
        }
    }

    fn lines(&mut self, style: Style, sign: &str, bytes: &[u8]) {
        for line in lines(bytes) {
            self.line(style, sign, line);
        }
    }

    fn line(&mut self, style: Style, sign: &str, line: &[u8]) {
        let style = if self.color { style } else { Style::new() };
        let body = line.strip_suffix(b"\n");
        let _ = write!(self.out, "{style}{sign}");
        self.out.extend_from_slice(body.unwrap_or(line));
        let _ = writeln!(self.out, "{style:#}");
        if body.is_none() {
            self.out
                .extend_from_slice(b"\\ No newline at end of file\n");
        }
    }
}

fn lines(bytes: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n')
}

fn length<'a>(lines: impl Iterator<Item = &'a [u8]>) -> usize {
    lines.map(<[u8]>::len).sum()
}

/// The rest of a header line. As in git, an odd name is quoted and one with a space ends in a tab.
fn file_name(side: &str, path: &Path) -> Vec<u8> {
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    let slashed = bytes.map(|&byte| {
        if std::path::is_separator(byte.into()) {
            b'/'
        } else {
            byte
        }
    });
    let name: Vec<u8> = side
        .bytes()
        .chain(slashed.skip_while(|&byte| byte == b'/'))
        .collect();
    let is_odd = |c: char| c.is_control() || c == '"' || c == '\\';
    if let Some(name) = str::from_utf8(&name)
        .ok()
        .filter(|name| !name.contains(is_odd))
    {
        return format!("{name}{}\n", if name.contains(' ') { "\t" } else { "" }).into();
    }
    let escape = |&byte: &u8| match char::from(byte) {
        c if c.is_ascii() && !is_odd(c) => c.to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"\n", name.iter().map(escape).collect::<String>()).into()
}
