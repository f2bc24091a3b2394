//! Tells a copy of a library of which it is known what it does with a function. To read it would show less.

use std::path::Path;

use super::has_vendored_name;

const LIBRARIES: &str = "angular jquery knockout lodash require underscore zepto";
/// Words in the name of one of a library's builds.
const BUILDS: &str = "compat core custom debug esm latest min pack slim umd underscore";
/// A smaller file of such a name is the project's own, such as an adapter.
const FEWEST_BYTES: usize = 10_000;
const BANNER_BYTES: usize = 200;

pub(crate) fn is_known_library(path: &Path, text: &str) -> bool {
    let is_in = |list: &str, word: &str| list.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut words = stem.split(['.', '-', '_']);
    let has_its_name = words.next().is_some_and(|it| is_in(LIBRARIES, it))
        && words.all(|it| is_in(BUILDS, it) || it.starts_with(|c: char| c.is_ascii_digit()));
    let is_its_folder = |folder: &Path| {
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        is_in(LIBRARIES, &name) && folder.parent().is_some_and(has_vendored_name)
    };
    has_its_name && text.len() >= FEWEST_BYTES
        || path.ancestors().any(is_its_folder)
        || text[..text.floor_char_boundary(BANNER_BYTES)].contains("@license AngularJS v")
}
