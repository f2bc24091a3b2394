//! Follows values from file to file, for a caller that reads the files itself.
//!
//! With [`Source::findings`] set, a pass leaves a [`Summary`] in its log. [`link`] solves the summaries
//! of files that import each other together, and gives the [`Findings`] with which each is done again.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use swc_core::ecma::ast::Program;

pub use crate::semantic::findings::{FileId, Findings};
pub use crate::semantic::index::Import;
use crate::semantic::index::Index;
use crate::semantic::link::{
    self, Dependency, Modules, Proposals, Purpose, Targets, settle_families,
};
use crate::semantic::source::Source;
use crate::semantic::{classes, stages};
use crate::settings::Settings;

/// What one file does with its values. [`link`] joins these.
#[derive(Default)]
pub struct Summary {
    index: Arc<Index>,
    proposals: Proposals,
    minds_calls: bool,
    is_rewritten: bool,
}

/// Where the link gets its files from.
pub trait Files {
    /// The file that an import of `importer` loads, or none if it is built in or missing. For a
    /// specifier that ends in `*`, the files of the run whose paths start so.
    fn resolve(&self, importer: FileId, import: &Import) -> Range<FileId>;
    /// The summary of a file outside the group, which is asked for only once a function is handed to
    /// it. None if it cannot be read.
    fn summary(&self, file: FileId) -> Option<Arc<Summary>>;
    /// The summary of each of these files of the group, made again with its findings. What the pass
    /// `classes` makes of one file bears on others.
    fn summaries_given(&self, files: &[(FileId, &Findings)]) -> Vec<Option<Arc<Summary>>>;
}

/// The summary of a file that is not rewritten, or whose log has none.
pub fn summarize(program: &Program, source: Source<'_>, settings: &Settings) -> Summary {
    let index = Arc::new(stages::index(program, source, settings));
    let is_linked = source.findings.is_some_and(|it| it.is_linked) && index.has_classes();
    let proposals = match is_linked {
        true => classes::propose(program, source, settings),
        false => Default::default(),
    };
    Summary {
        index,
        proposals,
        minds_calls: source.minds_calls,
        is_rewritten: true,
    }
}

/// The summary that [`classes`](crate::modernize::classes) would leave in the log, for a file that is not rewritten now.
pub fn summarize_classes(
    program: &Program,
    source: Source<'_>,
    settings: &Settings,
) -> Option<Summary> {
    Some(summarize(program, source, settings))
}

/// The summary that a pass leaves in its log, if `source` says that a link is to come.
pub(crate) fn summary_for_log(
    program: &Program,
    source: Source<'_>,
    settings: &Settings,
) -> Option<Arc<Summary>> {
    (source.findings.is_some() && !source.is_final)
        .then(|| Arc::new(summarize(program, source, settings)))
}

/// The findings for each file of `group` that must be done again.
///
/// A group is closed: no file outside it imports one inside, unless it is a dependency. The result
/// depends on the order of the group, and on nothing else that could vary.
pub fn link(
    group: &[(FileId, Arc<Summary>)],
    files: &impl Files,
    proven_only: bool,
) -> Vec<(FileId, Findings)> {
    let indexes = Vec::from_iter(
        group
            .iter()
            .map(|(file, it)| (*file, Arc::clone(&it.index))),
    );
    let purpose = Purpose {
        keeps_public: false,
        proven_only,
        minds_calls: group.iter().any(|(_, it)| it.minds_calls),
        minds_length: true,
        limits: Default::default(),
    };
    let all = link::link(&indexes, &Resolved(files), purpose)
        .into_iter()
        .zip(group);
    let (mut findings, mut subclasses) = (Vec::new(), Vec::new());
    for (found, (file, summary)) in all.filter(|(_, (_, it))| it.has_hopes()) {
        subclasses.extend(summary.index.has_foreign_parent().then_some(findings.len()));
        findings.push((*file, found));
    }
    let asked = Vec::from_iter(
        subclasses
            .into_iter()
            .map(|it| (findings[it].0, &findings[it].1)),
    );
    let summaries = if asked.is_empty() {
        Vec::new()
    } else {
        files.summaries_given(&asked)
    };
    let proposals = Vec::from_iter(
        asked
            .iter()
            .zip(summaries)
            .filter_map(|(&(file, _), it)| Some((file, it?.proposals.clone()))),
    );
    settle_families(&proposals, findings.iter_mut().map(|(_, it)| it));
    findings
}

struct Resolved<'a, F>(&'a F);

impl<F: Files> Modules for Resolved<'_, F> {
    fn targets(&self, importer: FileId, index: &Index, import: usize) -> Targets {
        let import = Some(&index.imports[import])
            .filter(|it| !it.specifier.ends_with('*') || it.specifier.starts_with('.'));
        let files = import
            .map(|it| self.0.resolve(importer, it))
            .filter(|it| !it.is_empty());
        Targets {
            files: Vec::from_iter(files),
            ..Targets::default()
        }
    }

    fn read(&self, file: FileId) -> Dependency {
        self.0.summary(file).map_or(Dependency::Unreadable, |it| {
            Dependency::Read(Arc::clone(&it.index))
        })
    }
}

impl fmt::Debug for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Summary")
            .field("imports", &self.imports())
            .finish_non_exhaustive()
    }
}

impl Summary {
    /// The modules that the file loads.
    pub fn imports(&self) -> &[Import] {
        self.index.imports()
    }

    /// A measure of the work and the memory that it takes to link.
    pub fn size(&self) -> usize {
        self.index.size()
    }

    /// Whether the result for this file rests on what other files do.
    pub fn has_hopes(&self) -> bool {
        self.is_rewritten && self.index.has_candidates()
    }

    /// Whether the script has anything to import. Of a component's two, one may not.
    pub fn has_exports(&self) -> bool {
        self.index.has_exports()
    }

    /// Whether the file may get a class, which any file of the project could tell from its constructor.
    pub fn has_classes(&self) -> bool {
        self.is_rewritten && self.index.has_classes()
    }

    /// The same for a file that keeps its constructors, and so every use that it makes of others'.
    #[must_use]
    pub fn without_classes(self) -> Self {
        Self {
            is_rewritten: false,
            proposals: Proposals::default(),
            ..self
        }
    }

    /// Takes in the summary of a later round on the same text.
    #[must_use]
    pub fn with_hopes_of(self, later: Option<&Self>) -> Self {
        Self {
            is_rewritten: self.is_rewritten || later.is_some_and(Self::has_hopes),
            ..self
        }
    }

    /// What the file shares through the global object, and whether that use sets it. Files that list
    /// the same name belong in one group.
    pub fn globals(&self) -> impl Iterator<Item = (&str, bool)> {
        self.extended_globals()
            .into_iter()
            .flat_map(|it| [(it, false), (it, true)])
    }

    /// The globals to which the file may add something of its own, as a jQuery plugin does.
    pub fn extended_globals(&self) -> Vec<&str> {
        Vec::from_iter((!self.index.globals().is_empty()).then_some("globalThis"))
    }
}
