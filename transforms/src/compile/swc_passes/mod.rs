//! The lowerings that `compile` leaves to SWC's own passes.
//!
//! They run around the lowerings that match tsc. A file goes through only the passes that its
//! syntax calls for, so most files go through none and keep tsc's bytes. Where one of SWC's passes
//! is known to go wrong, the module that calls it first rewrites the input that it trips on.

mod adapters;
mod async_functions;
mod class_expressions;
mod classes;
mod config;
mod decorators;
mod features;

mod generators;
mod jsx;
mod jsx_text;

mod regex;

mod stage;
mod super_access;

use std::borrow::Cow;

use swc_core::common::comments::SingleThreadedComments;
use swc_core::ecma::ast::Program;
use swc_core::ecma::transforms::compat::es2015;
use swc_core::ecma::transforms::proposal::explicit_resource_management::explicit_resource_management;
use swc_core::ecma::visit::VisitWith;

/// The name under which [`SwcPasses`] was first released.
pub use SwcPasses as Delegate;
pub use config::{Config, JsxOutput};

pub use super::helpers::{Linkage, Runtime};
pub use super::problem::Problem;
use crate::WarningKind;

use features::Features;
use stage::Stage;

use crate::compile::context::Context;
use crate::compile::es5::chains;
use crate::compile::modules::make_module;
use crate::compile::names::name_placeholders;
use crate::compile::typescript::symbols::Symbols;
use crate::compile::typescript::{self, TypeScriptSyntax};

const ONLY_EXPERIMENTAL: &str = "only experimental decorators can stand on a parameter, so all in \
    this file are taken as such; set `experimentalDecorators` (--experimental-decorators) for every file";

/// Takes one file through SWC's passes, in the order of the methods. SWC's `GLOBALS` must be set.
///
/// Each method fails if a pass refuses the code.
pub struct SwcPasses<'a> {
    text: &'a str,
    config: Cow<'a, Config>,
    features: Features,
    warnings: Vec<Problem>,
    stage: Stage<'a>,
}

impl<'a> SwcPasses<'a> {
    /// Finds what `program`, parsed from `text` and not resolved, needs. Fails on what has no ES5 form.
    pub fn new(program: &mut Program, text: &'a str, config: &'a Config) -> Result<Self, Problem> {
        let (features, taken) = Features::of(program, config)?;
        let (mut config, mut warnings) = (Cow::Borrowed(config), Vec::new());
        if let Some(span) = features.decorated_parameter
            && !config.experimental_decorators
        {
            config.to_mut().experimental_decorators = true;
            // That kind refuses other things.
            Features::of(program, &config)?;
            warnings.push(Problem::warning(
                WarningKind::ParameterDecorator,
                span,
                ONLY_EXPERIMENTAL,
            ));
        }
        if features.jsx && config.jsx.automatic {
            make_module(program);
        }
        Ok(Self {
            stage: Stage::new(program, text, config.linkage, taken),
            text,
            config,
            features,
            warnings,
        })
    }

    /// What [`Lowering::lower_typescript`](crate::es5::Lowering::lower_typescript) has to lower. The
    /// caller takes it on, and [`Self::before_erasure`] leaves it alone.
    pub fn take_typescript(&mut self) -> TypeScriptSyntax {
        let has_decorators = self.features.decorators && self.config.experimental_decorators;
        self.features.decorators &= !has_decorators;
        TypeScriptSyntax {
            has_containers: std::mem::take(&mut self.features.typescript_values),
            has_decorators,
            has_metadata: self.config.decorator_metadata,
            has_promise_types: std::mem::take(&mut self.features.promise_types),
            has_private_members: self.features.lowers_fields(&self.config),
        }
    }

    /// Lowers what decides which imports are used: JSX, and what was not [taken](Self::take_typescript).
    pub fn before_erasure(
        &mut self,
        program: &mut Program,
        comments: &SingleThreadedComments,
    ) -> Result<(), Problem> {
        let syntax = self.take_typescript();
        let symbols = syntax.is_present().then(|| Symbols::new(program, None));
        let (config, features) = (&*self.config, &self.features);
        if features.jsx {
            self.stage.run(program, |program, stage| {
                jsx::lower(program, &config.jsx, comments, stage.unresolved);
            })?;
        }
        if let Some(symbols) = symbols {
            let mut context = Context::new(self.text, Default::default());
            std::mem::swap(&mut context.helpers, &mut self.stage.runtime);
            typescript::lower(program, &symbols, syntax, &mut context);
            program.visit_with(&mut context.names.pool);
            name_placeholders(program, &mut context.names);
            self.stage.runtime = context.helpers;
        }
        Ok(())
    }

    /// Lowers private members, standard decorators and `using`, and makes async functions generators.
    pub fn before_lowering(&mut self, program: &mut Program) -> Result<(), Problem> {
        let (config, features) = (&*self.config, &self.features);

        if features.private_chains {
            let mut context = Context::new(self.text, Default::default());
            context.names.pool = std::mem::take(&mut self.stage.names);
            chains::lower_private(program, &mut context);
            self.stage.names = context.names.pool;
        }
        if features.moves_declarations(config) {
            self.stage.run_resolved(program, config, |program, stage| {
                lower_declarations(program, features, config, stage);
            })?;
        }
        if features.needs_generators() || features.duplicate_keys {
            self.stage.run(program, |program, stage| {
                lower_expressions(program, features, stage);
            })?;
        }
        Ok(())
    }

    /// Lowers generators, in a program that has no other syntax from after ES5, and returns warnings.
    pub fn after_lowering(&mut self, program: &mut Program) -> Result<Vec<Problem>, Problem> {
        if self.features.needs_generators() {
            self.stage.run(program, generators::lower)?;
        }
        if self.features.new_regex {
            self.warnings.extend(regex::lower(program));
        }
        Ok(std::mem::take(&mut self.warnings))
    }

    /// Whether the file has `export =`.
    pub fn has_export_assignment(&self) -> bool {
        self.features.export_assignment
    }

    /// The helpers that the passes call.
    pub fn into_runtime(self) -> Runtime<'a> {
        self.stage.runtime
    }
}

/// The passes that move code between scopes, and so need to know what each name refers to.
fn lower_declarations(
    program: &mut Program,
    features: &Features,
    config: &Config,
    stage: &mut Stage,
) {
    let lowers_fields = features.lowers_fields(config);
    adapters::unwrap_references(program);
    let names = lowers_fields.then(|| class_expressions::prepare(program, stage));
    if features.has_standard_decorators(config) {
        decorators::lower_standard(program, stage);
    }

    if features.using {
        program.mutate(explicit_resource_management());
    }
    if let Some(names) = names {
        class_expressions::set_names(program, names, stage);
        classes::lower_fields(program, config, stage);
        super_access::lower(program, stage);
    }
}

fn lower_expressions(program: &mut Program, features: &Features, stage: &mut Stage) {
    if features.generators {
        generators::mark_bodies(program);
    }
    if features.async_functions {
        async_functions::lower(program, stage);
    }
    if features.duplicate_keys {
        program.mutate(es2015::duplicate_keys());
    }
}
