//! Tells a copy of a library outside a `vendor` folder, by a version in its name or in its banner.
//!
//! A project's own files can look the same, so this is worth a warning and no more.

use std::path::Path;

use crate::files::json::read_json;
use crate::files::paths::{is_repository, real_folder_of};

/// A library names itself within this many lines.
const BANNER_LINES: usize = 12;
const BANNER_BYTES: usize = 2_000;
const LONGEST_SIGN: usize = 80;

/// In a line with one of these, a number is the version of a licence, or of another program.
const OTHER_VERSIONS: [&str; 9] = [
    "licen", "gpl", "apache", "@since", "requires", "based on", "adapted", "ported", "http",
];
const CREDITS: [&str; 5] = ["copyright", "(c)", "©", "licen", "/*!"];

/// What makes the file look like a copy, if anything does.
pub(crate) fn sign_of_a_copy(path: &Path, text: &str) -> Option<String> {
    let name = path.file_stem()?.to_string_lossy();
    let has_numbered_name = name.starts_with(char::is_alphabetic)
        && (name.rsplit_once('-')).is_some_and(|(_, end)| version_parts(end) == 3);
    let sign =
        title(text).or_else(|| has_numbered_name.then(|| "its name has a version".into()))?;
    (!is_own(path, &format!("{name} {sign}"))).then_some(sign)
}

/// The line with a version, in a comment at the top that also gives credit.
fn title(text: &str) -> Option<String> {
    let banner = banner(text[..text.floor_char_boundary(BANNER_BYTES)].trim_start());
    let lower_case = banner.to_lowercase();
    CREDITS.iter().find(|it| lower_case.contains(*it))?;
    let line = banner.lines().take(BANNER_LINES).find(|line| {
        let line = line.to_lowercase();
        let others = OTHER_VERSIONS.iter().filter_map(|it| line.find(it));
        let start = &line[..others.min().unwrap_or(line.len())];
        let words = Vec::from_iter(start.split([' ', '\t', ',', ':', '(', ')']));
        let is_announced = words.iter().any(|it| it.ends_with("version"));
        words.iter().any(|word| match version_parts(word) {
            2 => is_announced || word.starts_with('v'),
            parts => parts == 3,
        })
    })?;
    let words = line.trim_matches([' ', '\t', '/', '*', '!']);
    Some(words[..words.floor_char_boundary(LONGEST_SIGN)].to_owned())
}

fn banner(text: &str) -> &str {
    if text.starts_with("/*") {
        return text.split("*/").next().unwrap_or(text);
    }
    let lines = text.split_inclusive('\n');
    let comments = lines.take_while(|it| it.starts_with("//") || it.trim().is_empty());
    &text[..comments.map(str::len).sum()]
}

/// How many numbers a word such as `v1.8.2-pre` has, or 0 if it is no version. A date is none.
fn version_parts(word: &str) -> usize {
    let word = word.trim_start_matches('v').trim_end_matches('.');
    let parts = word.split(['-', '+']).next().unwrap_or(word).split('.');
    let is_number = |it: &str| (1..4).contains(&it.len()) && it.bytes().all(|b| b.is_ascii_digit());
    match parts.clone().all(is_number) {
        true => parts.count(),
        false => 0,
    }
}

/// Whether `words` have the name or the version of a package that the file is part of.
fn is_own(path: &Path, words: &str) -> bool {
    let letters = |text: &str| text.to_lowercase().replace([' ', '-', '_', '.'], "");
    for folder in real_folder_of(path).ancestors() {
        if let Ok(manifest) = read_json(&folder.join("package.json")) {
            let name = manifest["name"].as_str().unwrap_or_default();
            let name = letters(name.rsplit('/').next().unwrap_or(name));
            let version = manifest["version"].as_str();
            let mut versions = words.split([' ', '-']).map(|it| it.trim_start_matches('v'));
            if !name.is_empty() && letters(words).contains(&name)
                || versions.any(|it| Some(it) == version)
            {
                return true;
            }
        }
        if is_repository(folder) {
            break;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_banner_needs_a_version_of_its_own_and_a_credit() {
        for (text, expected) in [
            ("/*! Slide v2.1 | MIT */", Some("Slide v2.1 | MIT")),
            ("//  Rope.js 1.3.3\n//  (c) A. B.\n", Some("Rope.js 1.3.3")),
            (
                "/**\n * @version 0.9\n * @license MIT\n */",
                Some("@version 0.9"),
            ),
            (
                "// Copyright A\n// Under the Apache License, Version 2.0\n",
                None,
            ),
            ("/* Copyright A, 24.12.2011. GPL v2.1 */", None),
            ("/* Copyright A\n * @since 1.2.0 */", None),
            ("// Works around a bug in 1.2.3\n", None),
            ("f();\n/*! Slide v2.1 */", None),
        ] {
            assert_eq!(title(text).as_deref(), expected, "{text}");
        }
    }
}
