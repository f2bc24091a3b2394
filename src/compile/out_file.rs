//! `outFile`: the scripts of a project become one file, with one copy of each helper.
//!
//! As with tsc, one strict script makes the whole file strict, and the first shebang is kept.

use std::fs;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::Path;

use rustc_hash::FxHashSet;
use swc_core::common::BytePos;
use swc_sourcemap::{SourceMap, SourceMapBuilder};

use super::build::{Build, CompiledFile, write_compiled};
use super::driver::{Compiled, Preamble};
use super::minify::minify;
use super::plan::{Plan, Unit};
use crate::error::Error;
use crate::files::read::read;
use crate::guard::guarded;
use crate::parallel;
use crate::position::START;
use crate::source_map::Grid;

/// Compiles the units of `plan` into `output`, which is written only if none fails.
pub(super) fn run(
    build: &Build,
    plan: &Plan,
    output: &Path,
    jobs: Option<NonZeroUsize>,
    mut report: impl FnMut(Result<CompiledFile, Error>) + Send,
) {
    let existing = fs::canonicalize(output).ok();
    let compile = |unit: &Unit| {
        if existing.is_some() && fs::canonicalize(&unit.input).ok() == existing {
            return Err(Error::usage(
                &unit.input,
                "not compiled: `outFile` would overwrite it",
            ));
        }
        build.compile(
            &unit.input,
            output,
            &read(&unit.input)?.bytes,
            &build.options,
        )
    };
    let mut scripts = Vec::new();
    parallel::in_order(plan.units.iter(), jobs, compile, |result| {
        match result {
            Ok(script) => scripts.push(script),
            Err(error) => report(Err(error)),
        }
        ControlFlow::Continue(())
    });
    if scripts.is_empty() || scripts.len() < plan.units.len() {
        return;
    }
    let whole = join(&scripts, build).map_err(|error| error.in_file(output));
    if let Err(error) = whole.and_then(|it| write_compiled(output, build.finish(it, output))) {
        return report(Err(error));
    }
    for (unit, script) in plan.units.iter().zip(scripts) {
        report(Ok(CompiledFile {
            input: unit.input.clone(),
            output: unit.output.clone(),
            warnings: script.warnings,
        }));
    }
}

fn join(scripts: &[Compiled], build: &Build) -> Result<Compiled, Error> {
    let preambles = || scripts.iter().map(|it| &it.preamble);
    let mut code = String::new();
    if let Some(shebang) = preambles().find_map(|it| it.shebang.as_ref()) {
        code += &format!("#!{shebang}\n");
    }
    if preambles().any(|it| it.is_strict) {
        code += "\"use strict\";\n";
    }
    let mut seen = FxHashSet::default();
    code.extend((preambles().flat_map(Preamble::helpers)).filter(|it| seen.insert(*it)));
    if build.options.minify {
        code = guarded(|| minify(&code, None))?;
    } else if build.options.crlf {
        code = code.replace('\n', "\r\n");
    }

    let mut starts = Vec::new();
    for script in scripts {
        starts.push(START + BytePos(code.len() as u32));
        code += &script.code;
    }
    let source_map = build
        .options
        .source_map
        .then(|| join_maps(scripts, &starts, &code));
    Ok(Compiled {
        code,
        source_map: source_map.transpose()?,
        warnings: Vec::new(),
        preamble: Preamble::default(),
    })
}

/// Each script starts a line of `code`, at its position in `starts`.
fn join_maps(scripts: &[Compiled], starts: &[BytePos], code: &str) -> Result<String, Error> {
    let (grid, mut whole) = (Grid::new(code), SourceMapBuilder::new(None));
    for (script, &start) in scripts.iter().zip(starts) {
        let json = script.source_map.as_deref().unwrap_or_default();
        let mut map = SourceMap::from_slice(json.as_bytes()).map_err(Error::bug)?;
        whole.set_file(map.get_file().cloned());
        whole.set_source_root(map.get_source_root().cloned());
        // With a root, a map gives each source with that before it.
        map.set_source_root(None::<String>);
        let source = whole.add_source(map.get_source(0).cloned().unwrap_or_default());
        whole.set_source_contents(source, map.get_source_contents(0).cloned());
        let (first_line, _) = grid.line_and_column(start).unwrap_or_default();
        for token in map.tokens() {
            let ((line, column), from) = (token.get_dst(), token.get_src());
            whole.add_raw(
                first_line + line,
                column,
                from.0,
                from.1,
                Some(source),
                None,
                false,
            );
        }
    }
    let mut json = Vec::new();
    whole
        .into_sourcemap()
        .to_writer(&mut json)
        .map_err(Error::bug)?;
    String::from_utf8(json).map_err(Error::bug)
}
