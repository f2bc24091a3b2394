//! Code of the project that is known to be there, and could not be connected.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use arrowsmith_transforms::internal::Certainty;
use arrowsmith_transforms::linking::FileId;
use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span};

use super::graph::{Graph, Jobs};
use super::targets::module_paths;
use crate::files::manifests::split_package;
use crate::parallel;
use crate::position::{Lines, Position, START, range_of};
use crate::source::mentions::names_in;

/// A blind spot names at most this many files that it may load.
pub(crate) const MOST_FITS: usize = 10;

/// What a run could not see.
#[derive(Default)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Unseen {
    /// In the order of their files.
    pub blind_spots: Vec<BlindSpot>,
    /// Packages, and paths as they are written.
    pub missing: BTreeSet<String>,
}

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct BlindSpot {
    pub path: PathBuf,
    pub position: Position,
    /// With `*` for what is computed. None for a file that does not parse.
    pub specifier: Option<String>,
    /// The files that it may load.
    pub fits: Vec<PathBuf>,
}

/// A script that does not parse has, at `span`, the name of one that may get a class.
pub(crate) struct Mention {
    pub file: FileId,
    pub span: Span,
    pub named: FileId,
}

pub(crate) fn mentions(graph: &Graph<'_>, jobs: Jobs) -> Vec<Mention> {
    let (mut by_name, mut unparsed) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
    for (file, unit) in (0..).zip(&graph.units) {
        match graph.index_of(file) {
            None => unparsed.push(file),
            Some(index) if index.has_classes() && graph.members[unit.member].is_rewritten => {
                for path in module_paths(&graph.real_paths[unit.member]) {
                    let name = path.file_name().unwrap_or_default().to_string_lossy();
                    by_name.entry(name.to_lowercase()).or_default().push(file);
                }
            }
            Some(_) => {}
        }
    }
    unparsed.retain(|_| !by_name.is_empty());
    let search = |file: FileId| {
        let (text, _) = graph.reader.text(&graph.path_of(file))?;
        let (script, mut first) = (text.get(graph.offset_of(file)..)?, BTreeMap::new());
        for (name, range) in names_in(script) {
            let [lo, hi] = [range.start, range.end].map(|it| START + BytePos(it as u32));
            for &named in by_name.get(&name).into_iter().flatten() {
                first.entry(named).or_insert(Mention {
                    file,
                    span: Span::new(lo, hi),
                    named,
                });
            }
        }
        Some(first.into_values())
    };
    let found = parallel::map(unparsed.into_iter(), jobs, search);
    found.into_iter().flatten().flatten().collect()
}

impl Unseen {
    /// What may matter to the `groups` that are linked.
    pub fn of(graph: &Graph<'_>, groups: &[Vec<FileId>], mentions: &[Mention]) -> Self {
        let (mut unseen, mut spots) = (Self::default(), BTreeMap::<_, Vec<_>>::new());
        for it in mentions {
            spots
                .entry(it.file)
                .or_insert_with(|| vec![(it.span, None, Vec::new())])[0]
                .2
                .push(it.named);
        }
        for &file in groups.iter().flatten() {
            let (unit, Some(index)) = (graph.unit(file), graph.index_of(file)) else {
                spots
                    .entry(file)
                    .or_insert_with(|| vec![(Span::default(), None, Vec::new())]);
                continue;
            };
            for (targets, (import, site)) in unit
                .targets
                .iter()
                .zip(index.imports().iter().zip(index.import_sites()))
            {
                let specifier = &*import.specifier;
                let Some(targets) = targets else {
                    let is_path = specifier.starts_with(['.', '/']);
                    let name = if is_path {
                        specifier
                    } else {
                        split_package(specifier).0
                    };
                    // An AMD id may stand for anything, such as a URL.
                    let is_named = !specifier.ends_with('*') && !site.is_amd;
                    unseen.missing.extend(is_named.then(|| name.to_owned()));
                    continue;
                };
                // A file that does not parse is listed itself, and not each import of it.
                if targets.certainty == Certainty::Guessed
                    || targets.certainty == Certainty::Unseen && targets.files.is_empty()
                {
                    let fits = targets
                        .files
                        .iter()
                        .cloned()
                        .flatten()
                        .take(MOST_FITS)
                        .collect();
                    spots.entry(file).or_default().push((
                        site.span,
                        Some(format!("{specifier}{}", site.end)),
                        fits,
                    ));
                }
            }
        }
        for (file, spots) in spots {
            let path = graph.path_of(file);
            let text = graph
                .reader
                .text(&path)
                .map(|(text, _)| text)
                .unwrap_or_default();
            let lines = Lines::new(&text);
            unseen
                .blind_spots
                .extend(spots.into_iter().map(|(span, specifier, fits)| BlindSpot {
                    path: path.clone(),
                    position: lines.position(
                        text.floor_char_boundary(graph.offset_of(file) + range_of(span).start),
                    ),
                    specifier,
                    fits: fits.into_iter().map(|it| graph.path_of(it)).collect(),
                }));
        }
        unseen
    }
}
