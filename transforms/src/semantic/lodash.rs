//! Whether a file's `_` may be lodash 4, which has the names of Underscore but takes no context.

use crate::settings::LodashVersion;

/// Of those that only lodash 4 has, the ones that most code uses.
const ONLY_IN_4: [&str; 12] = [
    "_.assignIn(",
    "_.flatMap(",
    "_.fromPairs(",
    "_.isNil(",
    "_.keyBy(",
    "_.maxBy(",
    "_.minBy(",
    "_.omitBy(",
    "_.orderBy(",
    "_.pickBy(",
    "_.sumBy(",
    "_.uniqBy(",
];

/// A file that names lodash needs proof of an old one. Any other is taken to mean what it says,
/// unless it or its project points to lodash 4.
pub(super) fn may_be_version_4(text: &str, version: LodashVersion) -> bool {
    let is_quoted = |name: &str| {
        ["'", "\""]
            .iter()
            .any(|quote| text.contains(&format!("{quote}{name}")))
    };
    let names_lodash = is_quoted("lodash") || text.contains("lodash.");
    let is_another_package = is_quoted("lodash-es") || is_quoted("lodash/fp");
    is_another_package
        || ONLY_IN_4.iter().any(|it| text.contains(it))
        || match version {
            LodashVersion::Unknown => names_lodash,
            LodashVersion::UpTo3 => false,
            LodashVersion::From4 => names_lodash || !is_quoted("underscore"),
        }
}
