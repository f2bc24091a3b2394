//! Finds the names of other files and their constructors in a text that does not parse.

use std::ops::Range;

const QUOTES: [char; 3] = ['"', '\'', '`'];
const USES_OF_A_PARENT: [&str; 4] = [".call", ".apply", ".prototype", "::"];

/// In lower case, the last segment of each quoted path, and each name that is used like a parent.
pub(crate) fn names_in(text: &str) -> impl Iterator<Item = (String, Range<usize>)> {
    let (mut start, is_in_name) = (0, |c: char| c.is_alphanumeric() || "_-$.".contains(c));
    text.split_inclusive(move |c| !is_in_name(c))
        .filter_map(move |piece| {
            let (before, rest) = text.split_at(start);
            start += piece.len();
            let word = piece.trim_end_matches(|c| !is_in_name(c));
            let is_path =
                (before.ends_with(QUOTES) || before.ends_with('/')) && piece.ends_with(QUOTES);
            let is_parent = before.ends_with("extends ");
            let name = match USES_OF_A_PARENT
                .iter()
                .find_map(|it| rest.get(..word.len() + 2).unwrap_or(word).find(it))
            {
                _ if is_path => word.trim_end_matches(".js"),
                Some(end) => word.get(..end)?.rsplit('.').next()?,
                None => word.rsplit('.').next().filter(|_| is_parent)?,
            };
            Some((name.to_lowercase(), before.len()..before.len() + word.len()))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_paths_and_parents_are_names() {
        let text =
            "<<<< a = require('../x/Base.js'); ns.View.call(this, base); class B extends ui.Box é";
        let names = Vec::from_iter(names_in(text).map(|(name, _)| name));
        assert_eq!(names, ["base", "view", "box"]);
    }
}
