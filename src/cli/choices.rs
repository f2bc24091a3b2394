//! Merges the flags with the settings file. Where they disagree, the flags win.

use arrowsmith_transforms::{Command, PassName};

use super::args::{OwnArgs, RewriteArgs};
use crate::codemod::options::Options;
use crate::error::Error;
use crate::project::settings::SettingsFile;

/// The settings file that the flags ask for.
pub(super) fn settings_file(args: &RewriteArgs) -> Result<SettingsFile, Error> {
    match &args.config {
        Some(path) => SettingsFile::load(path),
        None if args.no_config => Ok(SettingsFile::default()),
        None => SettingsFile::find(),
    }
}

pub(super) fn options(
    command: Command,
    args: &RewriteArgs,
    own: &OwnArgs,
    file: &SettingsFile,
) -> Options {
    let flags = &own.modernize;
    let options = passes(command, args, &Vec::from_iter(flags.added_passes()), file)
        .arrow_parens(own.arrows.arrow_parens.unwrap_or(file.arrow_parens));
    // The first alias that fits counts.
    let alias = own.layout.alias.iter().chain(&file.layout.alias);
    let options = alias.fold(options, |it, (name, path)| it.alias(name, path));
    let options = (own.layout.root.iter().chain(&file.layout.roots)).fold(options, Options::root);
    if command != Command::Modernize {
        return options;
    }
    let options = options
        .drop_names(flags.drop_names.unwrap_or(file.drop_names))
        .keep_public(flags.keep_public.unwrap_or(file.keep_public))
        .proven_only(flags.proven_only.unwrap_or(file.proven_only));
    // Both lists count: to keep one more function is no reason to convert the others.
    let kept = file.keep_callees.iter().chain(&flags.keep_callee);
    // `--keep-callee "a, b"` has a space.
    kept.map(|name| name.trim())
        .fold(options, Options::keep_callee)
}

pub(super) fn fails_on_findings(command: Command, own: &OwnArgs, file: &SettingsFile) -> bool {
    command == Command::Repair && own.repair.fail_on_findings.unwrap_or(file.fail_on_findings)
}

fn passes(
    command: Command,
    args: &RewriteArgs,
    added: &[PassName],
    file: &SettingsFile,
) -> Options {
    // `--only` says all that is to run.
    let from_file = |passes: &[PassName]| {
        let applies = |pass: &PassName| args.only.is_empty() && pass.command() == command;
        Vec::from_iter(passes.iter().copied().filter(applies))
    };
    let flag_or = |flag: &[PassName], key: Vec<PassName>| match flag {
        [] => key,
        _ => flag.to_vec(),
    };
    let mut skipped_in_file = from_file(&file.skip);
    skipped_in_file.retain(|pass| !added.contains(pass));
    let options = match flag_or(&args.only, from_file(&file.only)) {
        only if only.is_empty() => Options::new(),
        only => Options::new().only(only),
    };
    options
        .with(flag_or(added, from_file(&file.with)))
        .skip(flag_or(&args.skip, skipped_in_file))
}
