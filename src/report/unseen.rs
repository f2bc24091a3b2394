//! The lists of what a run could not see: blind spots, and missing dependencies.

use std::path::{Path, PathBuf};

use arrowsmith_transforms::Reason;
use rustc_hash::FxHashMap;
use serde_json::json;

use super::lists::{Item, List};
use crate::codemod::document::Document;
use crate::files::manifests::split_package;
use crate::position::{Lines, Position, range_of};
use crate::project::blind_spots::{BlindSpot, MOST_FITS, Unseen};

/// A site that a blind spot holds back.
pub(crate) struct BlindSite {
    path: PathBuf,
    position: Position,
    /// The file with the code that keeps it.
    cause: PathBuf,
}

pub(super) fn blind_sites(document: &Document<'_>) -> Vec<BlindSite> {
    let (outcome, lines) = (
        &document.outcome,
        std::cell::LazyCell::new(|| Lines::new(&document.text)),
    );
    let skips = outcome.log.skips.iter().enumerate();
    let blind = skips.filter(|(_, it)| it.reason == Reason::BlindSpot);
    let sites = blind.map(|(index, skip)| BlindSite {
        path: document.path.to_owned(),
        position: lines.position(range_of(skip.span).start),
        cause: (outcome.causes.get(&index))
            .map_or(document.path, |it| &it.path)
            .to_owned(),
    });
    sites.collect()
}

/// Those that hold sites back come first.
pub(crate) fn blind_spots(unseen: &Unseen, sites: &[BlindSite], explain: bool) -> List {
    let mut by_cause = FxHashMap::<&Path, Vec<_>>::default();
    sites
        .iter()
        .for_each(|it| by_cause.entry(&it.cause).or_default().push(it));
    let item = |spot: &BlindSpot| {
        let mut held = by_cause.get(&*spot.path).cloned().unwrap_or_default();
        held.retain(|it| [0, MOST_FITS].contains(&spot.fits.len()) || spot.fits.contains(&it.path));
        let (kind, what, advice) = describe(spot);
        let places = Vec::from_iter(held.iter().map(|it| place(&it.path, it.position)));
        let holds = match places.len() {
            0 => String::new(),
            count if count == 1 || explain => format!(" (holds back {})", places.join(", ")),
            count => format!(" (holds back {count} sites)"),
        };
        let sites = held
            .iter()
            .map(|it| json!({ "path": it.path.to_string_lossy(), "position": it.position }));
        let item = Item {
            line: format!(
                "{}: {what}{holds}; {advice}",
                place(&spot.path, spot.position)
            ),
            json: json!({
                "path": spot.path.to_string_lossy(),
                "position": spot.position,
                "kind": kind,
                "specifier": spot.specifier,
                "advice": advice,
                "holdsBack": Vec::from_iter(sites),
            }),
        };
        (held.is_empty(), item)
    };
    let mut items = Vec::from_iter(unseen.blind_spots.iter().map(item));
    items.sort_by_key(|&(holds_none, _)| holds_none);
    List {
        key: "blindSpots",
        heading: "Blind spots, where code of the project could not be connected",
        items: items.into_iter().map(|(_, it)| it).collect(),
        advice: None,
        is_one_line: false,
    }
}

/// Its kind, what is wrong, and what to do.
fn describe(spot: &BlindSpot) -> (&'static str, String, String) {
    let Some(specifier) = &spot.specifier else {
        let advice = "mend it, or move its code to a file that does";
        return (
            "unparsed",
            "it does not parse as JavaScript".into(),
            advice.into(),
        );
    };
    let Some(first) = spot.fits.first() else {
        let advice = "start it with a fixed folder, as in \"./plugins/\" + name";
        return (
            "computed",
            "the specifier is computed".into(),
            advice.into(),
        );
    };
    let others = if spot.fits.len() > 1 {
        " or another"
    } else {
        ""
    };
    let what = format!(
        "`{specifier}` does not resolve, and is taken for {}{others}",
        first.display()
    );
    let root = (first
        .with_extension("")
        .to_string_lossy()
        .strip_suffix(specifier.as_str()))
    .filter(|it| it.is_empty() || it.ends_with('/'))
    .map(|it| {
        if it.is_empty() {
            "."
        } else {
            it.trim_end_matches('/')
        }
        .to_owned()
    });
    let advice = match root {
        _ if specifier.starts_with(['.', '/', '*']) => "write it as a path that exists".into(),
        Some(root) => format!("add `{root}` to `roots` in arrowsmith.json"),
        None => format!(
            "add `{}` to `alias` in arrowsmith.json",
            split_package(specifier).0
        ),
    };
    ("unresolved", what, advice)
}

fn place(path: &Path, Position { line, column }: Position) -> String {
    format!("{}:{line}:{column}", path.display())
}

pub(crate) fn missing_dependencies(unseen: &Unseen) -> List {
    let item = |name: &String| Item {
        line: name.clone(),
        json: json!(name),
    };
    List {
        key: "missingDependencies",
        heading: "Missing dependencies, which could not be read",
        items: unseen.missing.iter().map(item).collect(),
        advice: None,
        is_one_line: true,
    }
}
