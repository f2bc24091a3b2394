//! The passes of `downlevel`: arrows, rest and default parameters become ES5 in tsc's shapes.

mod arrows;
mod captures;
mod context;
mod default_params;
mod lexical;
mod mentions;
mod names;
mod parameter_scope;
mod parameters;
mod rename;
mod rest_params;
mod signature;

use swc_core::ecma::ast::{Pass, Program, fn_pass};

use self::context::Context;
use self::names::{FileNames, Names};
pub(crate) use self::names::{NameSupply, next_numbered, next_temporary};
use crate::log::Log;
use crate::pass_name::PassName;
use crate::settings::Settings;
use crate::source::Source;

/// The chosen passes of `downlevel`, as one. A site that would change in meaning is left and logged.
pub fn downlevel<'a>(
    source: Source<'a>,
    settings: &'a Settings,
    log: &'a mut Log,
) -> impl Pass + 'a {
    fn_pass(move |program| {
        let mut file = FileNames::of(program);
        let mut context = Context::new(program, source, settings.passes, file.names(), log);
        run(program, &mut context);
        log.sort();
    })
}

/// The same passes for `compile`, which can leave nothing. Patterns leave the parameters too.
pub(crate) fn lower_all_functions(
    program: &mut Program,
    supply: &mut dyn NameSupply,
    rebinds_arguments: bool,
) {
    let names = Names::new(supply, rebinds_arguments, false);
    let mut log = Log::default();
    let mut context = Context::new(
        program,
        Source::default(),
        Default::default(),
        names,
        &mut log,
    );
    context.leaves_nothing = true;
    run(program, &mut context);
}

fn run(program: &mut Program, context: &mut Context<'_>) {
    if context.passes.contains(PassName::Arrows) {
        program.mutate(arrows::arrows(context));
    }
    program.mutate(parameters::parameters(context));
}
