//! Compiles files and writes the results, with their source maps.

use std::fs;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use arrowsmith_transforms::symbols::{Project, ProjectFile, SymbolOptions};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use rustc_hash::FxHashSet;

use super::decode::{NOT_UTF8, decode};
use super::driver::{self, Compiled, Warning};
use super::options::CompileOptions;

use super::plan::{Plan, Unit, absolute, folder_of, output_name};
use crate::error::{Error, ErrorKind};
use crate::files::paths::relative;
use crate::files::read::{Contents, read};
use crate::files::{batches, write};
use crate::source_map::Header;

/// How the files of one run are compiled and written.
#[derive(Default)]
pub(crate) struct Build {
    pub options: CompileOptions,
    /// Whether a source map goes into its code rather than beside it.
    pub inline_map: bool,
    /// Whether a source map holds the text of its source.
    pub inline_sources: bool,
    /// Whether each output starts with a byte-order mark.
    pub bom: bool,
    /// Whether a file that keeps its JSX is named `.jsx`.
    pub jsx_extension: bool,
    /// Whether a JSON file among the inputs is copied.
    pub copies_json: bool,
    /// Whether the nearest package.json decides the kind of module.
    pub module_by_package: bool,
    /// Where a debugger finds the sources, and the folder that this stands for.
    pub source_root: Option<(String, PathBuf)>,
    /// In a project, what its files declare.
    pub declarations: Option<(Arc<dyn Project + Send>, SymbolOptions)>,
}

/// A file that has been compiled and written. Paths are from the working folder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CompiledFile {
    /// The source.
    pub input: PathBuf,
    /// The file that holds its code.
    pub output: PathBuf,
    /// Where the output may not do what the source does, in order.
    pub warnings: Vec<Warning>,
}

impl Build {
    /// Compiles and writes each unit of `plan`, and calls `report` on each in turn.
    pub fn run(
        &self,
        plan: &Plan,
        jobs: Option<NonZeroUsize>,
        mut report: impl FnMut(Result<CompiledFile, Error>) + Send,
    ) {
        let inputs = LazyLock::new(|| {
            let all = plan
                .units
                .iter()
                .map(|unit| &unit.input)
                .chain(&plan.refused);
            FxHashSet::from_iter(all.filter_map(|input| fs::canonicalize(input).ok()))
        });
        let is_input = |path: &Path| {
            path.exists() && fs::canonicalize(path).is_ok_and(|real| inputs.contains(&real))
        };
        batches::process(
            plan.units.iter(),
            jobs,
            |unit| Ok((unit, read_input(unit, is_input)?)),
            |unit, bytes| self.build(unit, bytes),
            |unit, input, compiled| {
                let warnings = write_outputs(&unit.output, input, compiled)?;
                Ok(CompiledFile {
                    input: unit.input.clone(),
                    output: unit.output.clone(),
                    warnings,
                })
            },
            |result| {
                report(result);
                ControlFlow::Continue(())
            },
        );
    }

    /// Compiles `bytes`, which came from `input`, for standard output.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn for_stream(&self, input: &Path, bytes: &[u8]) -> Result<Compiled, Error> {
        let output = output_name(Path::new(input.file_name().unwrap_or_default()), false);
        Ok(self.finish(self.compile(input, &output, bytes, &self.options)?, &output))
    }

    /// None for a file that is copied.
    fn build(&self, unit: &Unit, bytes: &[u8]) -> Result<Option<Compiled>, Error> {
        if self.copies_json && unit.input.extension().is_some_and(|it| it == "json") {
            return Ok(None);
        }
        let own_options = (unit.module).map(|module| self.options.clone().module(module));
        let options = own_options.as_ref().unwrap_or(&self.options);
        let compiled = self.compile(&unit.input, &unit.output, bytes, options)?;
        Ok(Some(self.finish(compiled, &unit.output)))
    }

    pub(super) fn compile(
        &self,
        input: &Path,
        output: &Path,
        bytes: &[u8],
        options: &CompileOptions,
    ) -> Result<Compiled, Error> {
        let dialect = driver::dialect_of(input)?;
        let (text, guessed) = decode(bytes).map_err(|error| error.in_file(input))?;
        let header = options.source_map.then(|| self.map_header(input, output));
        let path = self.declarations.as_ref().map(|_| absolute(input));
        let project =
            (self.declarations.as_ref().zip(path.as_deref())).map(|((project, options), path)| {
                ProjectFile {
                    project: &**project,
                    path,
                    options: *options,
                }
            });
        let result = driver::run(&text, dialect, options, header.as_ref(), project);
        let mut compiled = result.map_err(|error| match (&guessed, error.kind()) {
            (Some(_), ErrorKind::Syntax) => error.with_hint(NOT_UTF8).in_file(input),
            _ => error.in_file(input),
        })?;
        compiled.warnings.splice(..0, guessed);
        Ok(compiled)
    }

    /// Makes `compiled` the text of `output`. It keeps a source map only if that is to be a file.
    pub(super) fn finish(&self, mut compiled: Compiled, output: &Path) -> Compiled {
        if let Some(json) = &compiled.source_map {
            compiled.code += "//# sourceMappingURL=";
            compiled.code += &match self.inline_map {
                true => format!("data:application/json;base64,{}", STANDARD.encode(json)),
                false => url_of(&map_path(output)),
            };
        }
        compiled.source_map.take_if(|_| self.inline_map);
        if self.bom {
            compiled.code.insert(0, '\u{feff}');
        }
        compiled
    }

    fn map_header(&self, input: &Path, output: &Path) -> Header {
        let (url, root) = self.source_root.clone().unzip();
        let root = root.unwrap_or_else(|| folder_of(output));
        let source = relative(&root, &absolute(input));
        Header {
            file: (output.file_name()).and_then(|name| Some(name.to_str()?.into())),
            source_root: url.map(|url| format!("{}/", url.trim_end_matches('/'))),
            source: source_url(&source),
            holds_source: self.inline_sources,
        }
    }
}

fn read_input(unit: &Unit, is_input: impl Fn(&Path) -> bool) -> Result<Contents, Error> {
    let contents = read(&unit.input)?;
    if is_input(&unit.output) {
        let output = unit.output.display();
        let message = format!("not compiled: its output would overwrite the input {output}");
        return Err(Error::usage(&unit.input, message));
    }
    Ok(contents)
}

/// Writes `compiled`, or else a copy of `input`.
fn write_outputs(
    output: &Path,
    input: &Contents,
    compiled: Option<Compiled>,
) -> Result<Vec<Warning>, Error> {
    match compiled {
        Some(compiled) => write_compiled(output, compiled),
        None => write::create(output, &input.bytes).map(|()| Vec::new()),
    }
}

pub(super) fn write_compiled(output: &Path, compiled: Compiled) -> Result<Vec<Warning>, Error> {
    write::create(output, compiled.code.as_bytes())?;
    if let Some(map) = compiled.source_map {
        write::create(&map_path(output), map.as_bytes())?;
    }
    Ok(compiled.warnings)
}

fn map_path(output: &Path) -> PathBuf {
    output.with_added_extension("map")
}

/// The name of `file` as a relative URL. A line break in it would otherwise end the comment.
fn url_of(file: &Path) -> String {
    let name = file.file_name().unwrap_or_default().as_encoded_bytes();
    let escape = |&byte: &u8| match byte.is_ascii_alphanumeric() || b"-._~$@+".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    name.iter().map(escape).collect()
}

/// The relative `path` as a map's source, which is a URL. Many tools read it as a path all the
/// same, so only what a URL would read otherwise is escaped.
fn source_url(path: &Path) -> String {
    let escape = |it: char| match it.is_ascii_control() || "%#?:\\".contains(it) {
        true => format!("%{:02X}", u32::from(it)),
        false => it.to_string(),
    };
    let names =
        (path.iter()).map(|name| String::from_iter(name.to_string_lossy().chars().map(escape)));
    Vec::from_iter(names).join("/")
}
