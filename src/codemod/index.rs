//! The first stage for one text: each of its scripts is parsed and indexed.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use arrowsmith_transforms::Command;
use arrowsmith_transforms::internal::{self, Proposals};
use arrowsmith_transforms::linking::Findings;

use super::pipeline::{Job, in_file_of, source_of};
use super::scripts::{Parsed, blocks_of, parse_block, parse_script};
use crate::guard::guarded;
use crate::project::compilers;
use crate::project::graph::{Member, Script};
use crate::source::dialect::{FileKind, Markup};
use crate::source::embedded::script_urls;
use crate::source::{ignore_comments, limits, template_tags};

#[derive(Default)]
struct Indexed {
    scripts: Vec<Script>,
    /// The tree of a file of code, if it was asked for and is not too deep to drop anywhere.
    tree: Option<Parsed>,
}

impl Job<'_> {
    /// A file as the link takes it, and its tree if that is asked for.
    pub fn member(
        self,
        path: &Path,
        text: &str,
        kind: FileKind,
        keeps_tree: bool,
    ) -> (Member, Option<Parsed>) {
        let mut settings = self.settings.clone();
        settings.is_compiled_to_es5 |=
            self.makes_classes() && text.contains("extends") && compilers::lower_classes_of(path);
        let Indexed { scripts, tree } = Job {
            settings: &settings,
            ..self
        }
        .index(text, kind, keeps_tree);
        let is_page = kind == FileKind::Markup(Markup::Html);
        let member = Member {
            path: path.to_owned(),
            scripts,
            urls: if is_page {
                script_urls(text)
            } else {
                Vec::new()
            },
            is_rewritten: false,
        };
        (member, tree)
    }

    /// A script that does not parse has no index. Its error is given when it is rewritten.
    fn index(self, text: &str, kind: FileKind, keeps_tree: bool) -> Indexed {
        let (is_first_try, has_markers) =
            (AtomicBool::new(true), ignore_comments::may_occur_in(text));
        let indexed = limits::check_size(text.len() as u64).and_then(|()| {
            guarded(|| {
                let keeps_tree = keeps_tree
                    && is_first_try.swap(false, Relaxed)
                    && matches!(kind, FileKind::Code(_));
                let mut indexed = Indexed::default();
                for block in blocks_of(text, kind) {
                    let mut script = Script {
                        offset: block.range.start,
                        index: None,
                    };
                    let (mut parsed, mut keeps_tree) =
                        (parse_script(text, kind, &block, has_markers), keeps_tree);
                    if parsed.as_ref().is_err_and(|it| !it.wants_stack())
                        && let Some(text) = template_tags::blanked(text, block.range.clone())
                    {
                        (parsed, keeps_tree) = (parse_block(&text, &block, false), false);
                    }
                    match parsed {
                        Err(error) if error.wants_stack() => return Err(error),
                        Err(_) => {}
                        Ok(mut parsed) => {
                            let mut source = source_of(
                                &text[block.range],
                                parsed.dialect,
                                kind,
                                &parsed.protected,
                            );
                            source.minds_calls = self.command == Command::Repair;
                            let index = match source.minds_calls {
                                true => internal::index_for_repair,
                                false => internal::index,
                            };
                            in_file_of(kind, &mut parsed.program, |it| {
                                script.index = Some(Arc::new(index(it, source, self.settings)))
                            });
                            indexed.tree = keeps_tree.then_some(parsed);
                        }
                    }
                    indexed.scripts.push(script);
                }
                Ok(indexed)
            })
        });
        indexed.unwrap_or_else(|_| Indexed {
            scripts: vec![Script {
                offset: 0,
                index: None,
            }],
            tree: None,
        })
    }

    /// The classes that the script at `position` in `text` would get, if other files get theirs.
    pub fn propose(
        self,
        text: &str,
        kind: FileKind,
        position: usize,
        findings: &Findings,
    ) -> Proposals {
        let (has_markers, mut blocks) =
            (ignore_comments::may_occur_in(text), blocks_of(text, kind));
        if position >= blocks.len() || (has_markers && ignore_comments::line_protects_file(text)) {
            return Proposals::default();
        }
        let block = blocks.swap_remove(position);
        let proposals = guarded(|| {
            let (mut parsed, mut proposals) = (
                parse_script(text, kind, &block, has_markers)?,
                Proposals::default(),
            );
            if !parsed.protected.whole_file && parsed.tag.is_none() {
                let mut source = source_of(
                    &text[block.range.clone()],
                    parsed.dialect,
                    kind,
                    &parsed.protected,
                );
                source.findings = Some(findings);
                in_file_of(kind, &mut parsed.program, |it| {
                    proposals = internal::propose(it, source, self.settings)
                });
            }
            Ok(proposals)
        });
        proposals.unwrap_or_default()
    }
}
