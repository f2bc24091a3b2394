//! The options of npm/index.d.ts become the library's. An error names the option that is wrong.

use arrowsmith::{
    ArrowParens, Command, CompileOptions, Helpers, Jsx, ModuleKind, Options, PassName,
    ProjectOptions, Templates,
};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

pub fn rewrite_options(command: Command, json: &str) -> Result<Options, String> {
    let modernizes = command == Command::Modernize;
    apply(json, Options::new(), |options, name, value| {
        Ok(match name {
            "filename" => options.filename(read::<String>(value)?),
            "sourceMap" => options.source_map(read(value)?),
            "only" => options.only(passes(command, value)?),
            "skip" => options.skip(passes(command, value)?),
            "with" if modernizes => options.with(optional_passes(value)?),
            "arrowParens" if command != Command::Downlevel => {
                let styles = Vec::from_iter(ArrowParens::ALL.iter().map(|&it| (it.name(), it)));
                options.arrow_parens(one_of(&styles, value)?)
            }
            "dropNames" if modernizes => options.drop_names(read(value)?),
            "provenOnly" if modernizes => options.proven_only(read(value)?),
            "keepCallees" if modernizes => {
                let names: Vec<String> = read(value)?;
                names.into_iter().fold(options, Options::keep_callee)
            }
            _ => return Err(format!("{} has no such option", command.name())),
        })
    })
}

pub fn compile_options(json: &str) -> Result<CompileOptions, String> {
    apply(json, CompileOptions::new(), |options, name, value| {
        Ok(match name {
            "filename" => options.filename(read::<String>(value)?),
            "helpers" => options.helpers(one_of(Helpers::NAMED, value)?),
            "templates" => options.templates(one_of(Templates::NAMED, value)?),
            "module" => options.module(one_of(ModuleKind::NAMED, value)?),
            "jsx" => options.jsx(one_of(Jsx::NAMED, value)?),
            "jsxFactory" => options.jsx_factory(read::<String>(value)?),
            "jsxFragmentFactory" => options.jsx_fragment_factory(read::<String>(value)?),
            "jsxImportSource" => options.jsx_import_source(read::<String>(value)?),
            "alwaysStrict" => options.always_strict(read(value)?),
            "assumeArrays" => options.assume_arrays(read(value)?),
            "defineClassFields" => options.define_class_fields(read(value)?),
            "esModuleInterop" => options.es_module_interop(read(value)?),
            "experimentalDecorators" => options.experimental_decorators(read(value)?),
            "decoratorMetadata" => options.decorator_metadata(read(value)?),
            "verbatimModuleSyntax" => options.verbatim_module_syntax(read(value)?),
            "removeComments" => options.remove_comments(read(value)?),
            "crlf" => options.crlf(read(value)?),
            "minify" => options.minify(read(value)?),
            "sourceMap" => options.source_map(read(value)?),
            _ => return Err("compile has no such option".to_owned()),
        })
    })
}

/// A call that `writes` takes the options that say where, and what else to build.
pub fn project_options(json: &str, writes: bool) -> Result<ProjectOptions, String> {
    apply(json, ProjectOptions::new(), |options, name, value| {
        Ok(match name {
            "outDir" if writes => options.out_dir(read::<String>(value)?),
            "build" if writes => options.build(read(value)?),
            "jobs" => options.jobs(read(value)?),
            "compilerOptions" => options.compiler_options(Value::Object(read(value)?).to_string()),
            "helpers" => options.helpers(one_of(Helpers::NAMED, value)?),
            "templates" => options.templates(one_of(Templates::NAMED, value)?),
            "module" => options.module(one_of(ModuleKind::NAMED, value)?),
            "jsx" => options.jsx(one_of(Jsx::NAMED, value)?),
            "alwaysStrict" => options.always_strict(read(value)?),
            "assumeArrays" => options.assume_arrays(read(value)?),
            "defineClassFields" => options.define_class_fields(read(value)?),
            "esModuleInterop" => options.es_module_interop(read(value)?),
            "experimentalDecorators" => options.experimental_decorators(read(value)?),
            "removeComments" => options.remove_comments(read(value)?),
            "minify" => options.minify(read(value)?),
            "sourceMap" => options.source_map(read(value)?),
            _ => {
                return Err(
                    "arrowsmith has no such option; those of tsconfig.json go in `compilerOptions`"
                        .to_owned(),
                );
            }
        })
    })
}

/// Calls `set` for each field of the object `json`, with `skip` last: it overrules `only` and `with`.
fn apply<T>(
    json: &str,
    defaults: T,
    set: impl Fn(T, &str, Value) -> Result<T, String>,
) -> Result<T, String> {
    let fields: Map<_, _> = serde_json::from_str(json).map_err(|error| error.to_string())?;
    let mut fields = Vec::from_iter(fields);
    fields.sort_by_key(|(name, _)| (name == "skip", name.clone()));
    fields
        .into_iter()
        .try_fold(defaults, |options, (name, value)| {
            set(options, &name, value).map_err(|cause| format!("option `{name}`: {cause}"))
        })
}

fn read<T: DeserializeOwned>(value: Value) -> Result<T, String> {
    serde_json::from_value(value).map_err(|error| error.to_string())
}

fn passes(command: Command, value: Value) -> Result<Vec<PassName>, String> {
    let choices = Vec::from_iter(command.all_passes().map(|pass| (pass.name(), pass)));
    let names: Vec<Value> = read(value)?;
    names
        .into_iter()
        .map(|name| one_of(&choices, name))
        .collect()
}

fn optional_passes(value: Value) -> Result<Vec<PassName>, String> {
    let optional = || Command::Modernize.optional_passes();
    let choices = optional().map(|pass| (pass.name(), Some(pass)));
    let choices = Vec::from_iter(choices.chain([("all", None)]));
    let mut passes = Vec::new();
    for name in read::<Vec<Value>>(value)? {
        match one_of(&choices, name)? {
            Some(pass) => passes.push(pass),
            None => passes.extend(optional()),
        }
    }
    Ok(passes)
}

fn one_of<T: Copy>(choices: &[(&str, T)], value: Value) -> Result<T, String> {
    let found = choices.iter().find(|(name, _)| value == *name);
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|&(name, _)| name));
        format!("{value} is not one of {}", names.join(", "))
    })
}
