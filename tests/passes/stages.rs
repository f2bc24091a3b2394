//! The printed forms of an index and of its findings, for the programs in `snapshots/analysis/`.

use std::sync::Arc;

use arrowsmith_transforms::internal::{Dependency, Index, Modules, Purpose, Targets, index, link};
use arrowsmith_transforms::linking::FileId;
use arrowsmith_transforms::{PassName, Settings, Source};
use swc_core::common::BytePos;
use swc_core::ecma::ast::Program;
use swc_core::ecma::parser::{Parser, StringInput, Syntax};

use crate::runner::{cases, check_all};

struct Alone;

impl Modules for Alone {
    fn targets(&self, _: FileId, _: &Index, _: usize) -> Targets {
        Targets::default()
    }

    fn read(&self, _: FileId) -> Dependency {
        Dependency::Unreadable
    }
}

#[test]
fn an_index_and_its_findings_read_as_before() {
    let mut settings = Settings::default();
    settings.passes = settings.passes.with([PassName::Classes]);
    check_all(&cases("analysis"), |case| {
        let (start, text) = (BytePos(1), &case.input);
        let input = StringInput::new(text, start, start + BytePos(text.len() as u32));
        let script = Parser::new(Syntax::default(), input, None).parse_script();
        let index = index(
            &Program::Script(script.unwrap()),
            Source::new(text, start),
            &settings,
        );
        case.update_and_compare(&format!("{index:?}"), "index.txt")?;
        let findings = link(
            &[(0, Arc::new(index))],
            &Alone,
            Purpose::new(&settings, false),
        );
        case.update_and_compare(&findings[0].to_string(), "findings.txt")
    });
}
