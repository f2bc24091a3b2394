//! Arrows, rest and default parameters become ES5 in tsc's shapes, for `downlevel` and `compile`.

mod arrows;
mod captures;
mod context;
mod default_params;
mod early_arrows;
mod field_order;
mod inherited;
mod mentions;
mod names;
mod parameter_scope;
mod parameters;
mod rename;
mod rest_params;
mod signature;

use swc_core::ecma::ast::Program;

use self::context::Context;
pub(crate) use self::names::NameSupply;
use self::names::{FileNames, Names};
use crate::log::Log;
use crate::pass_name::{PassName, PassSet};
use crate::semantic::ignored::Ignored;
use crate::semantic::source::Source;

/// Lowers what the chosen passes can. A site that would change in meaning is left and logged.
pub(crate) fn lower_safe_functions(
    program: &mut Program,
    source: Source<'_>,
    passes: PassSet,
    log: &mut Log,
) {
    let mut file = FileNames::of(program, source.reserved_names);
    let mut context = Context {
        passes,
        log,
        names: file.names(),
        ignored: Ignored::find(program, source),
        source,
        fields_in_the_way: match source.typed {
            true => field_order::conflicts(program),
            false => Default::default(),
        },
        leaves_nothing: false,
    };
    run(program, &mut context);
}

/// The same passes for `compile`, which can leave nothing. Patterns leave the parameters too.
pub(crate) fn lower_all_functions(
    program: &mut Program,
    supply: &mut dyn NameSupply,
    rebinds_arguments: bool,
) {
    let mut context = Context {
        passes: PassSet::default(),
        log: &mut Log::default(),
        names: Names::new(supply, rebinds_arguments, false),
        ignored: Ignored::find(program, Source::default()),
        source: Source::default(),
        fields_in_the_way: Default::default(),
        leaves_nothing: true,
    };
    run(program, &mut context);
}

fn run(program: &mut Program, context: &mut Context<'_>) {
    if context.passes.contains(PassName::Arrows) {
        program.mutate(arrows::arrows(context));
    }
    program.mutate(parameters::parameters(context));
}
