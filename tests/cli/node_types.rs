//! The unions of codes in the npm package are those of the enums.

use std::collections::BTreeSet;
use std::path::Path;

use arrowsmith::{Reason, WarningKind};

fn assert_lists<'a>(name: &str, codes: impl Iterator<Item = &'a str>) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("npm/codes.d.ts");
    let declarations = std::fs::read_to_string(path).unwrap();
    let (_, rest) = declarations
        .split_once(&format!("export type {name} ="))
        .unwrap();
    let (union, _) = rest.split_once(';').unwrap();
    let listed = BTreeSet::from_iter(union.split('\'').skip(1).step_by(2));
    let codes = BTreeSet::from_iter(codes);
    let differing = Vec::from_iter(codes.symmetric_difference(&listed));
    assert!(
        differing.is_empty(),
        "add to `{name}` in npm/codes.d.ts, or remove: {differing:?}"
    );
}

#[test]
fn every_reason_is_in_the_union() {
    assert_lists("Reason", Reason::ALL.iter().map(|it| it.code()));
}

#[test]
fn every_warning_code_is_in_the_union() {
    assert_lists("WarningCode", WarningKind::ALL.iter().map(|it| it.code()));
}
