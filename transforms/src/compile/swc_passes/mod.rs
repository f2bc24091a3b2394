//! The lowerings that `compile` leaves to SWC's own passes.
//!
//! They run around the lowerings that match tsc. A file goes through only the passes that its
//! syntax calls for, so most files go through none and keep tsc's bytes. Where one of SWC's passes
//! is known to go wrong, the module that calls it first rewrites the input that it trips on.

mod adapters;
mod async_functions;
mod classes;
mod config;
mod decorators;
mod features;
mod for_of;
mod generators;
mod jsx;

mod object_rest_spread;

mod regex;

mod stage;
mod tagged_templates;
mod typescript;

use std::borrow::Cow;

use swc_core::common::comments::SingleThreadedComments;
use swc_core::ecma::ast::Program;
use swc_core::ecma::transforms::compat::{es2015, es2016, es2021};
use swc_core::ecma::transforms::proposal::explicit_resource_management::explicit_resource_management;

/// The name under which [`SwcPasses`] was first released.
pub use SwcPasses as Delegate;
pub use config::{Config, JsxOutput};

pub use super::helpers::{Linkage, Runtime};
pub use super::problem::Problem;

use features::Features;
use stage::Stage;

use crate::compile::modules::make_module;

const ONLY_EXPERIMENTAL: &str = "only experimental decorators can stand on a parameter, so all in \
    this file are taken as such; set `experimentalDecorators` (--experimental-decorators) for every file";

/// Takes one file through SWC's passes, in the order of the methods. SWC's `GLOBALS` must be set.
///
/// Each method fails if a pass refuses the code.
pub struct SwcPasses<'a> {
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
            warnings.push(Problem::new(span, ONLY_EXPERIMENTAL));
        }
        if features.jsx && config.jsx.automatic {
            make_module(program);
        }
        Ok(Self {
            stage: Stage::new(program, text, config.linkage, taken),
            config,
            features,
            warnings,
        })
    }

    /// Lowers what reads types, or decides which imports are used: JSX and experimental decorators.
    pub fn before_erasure(
        &mut self,
        program: &mut Program,
        comments: &SingleThreadedComments,
    ) -> Result<(), Problem> {
        let (config, features) = (&*self.config, &self.features);
        if features.ambient_const_enums {
            typescript::define_ambient_const_enums(program);
        }
        if features.jsx {
            self.stage.run(program, |program, stage| {
                jsx::lower(program, &config.jsx, comments, stage.unresolved);
            })?;
        }
        if features.decorators && config.experimental_decorators {
            self.stage.run_resolved(program, config, |program, stage| {
                decorators::lower_experimental(program, config, stage);
            })?;
        }
        Ok(())
    }

    /// Lowers all that comes after ES2015, and `for…of`. Generators, `?.` and `??` stay.
    pub fn before_lowering(&mut self, program: &mut Program) -> Result<(), Problem> {
        let (config, features) = (&*self.config, &self.features);

        if features.moves_declarations(config) {
            self.stage.run_resolved(program, config, |program, stage| {
                lower_declarations(program, features, config, stage);
            })?;
        }
        if features.has_newer_expressions() {
            self.stage.run(program, |program, stage| {
                lower_expressions(program, features, config, stage);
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
    if lowers_fields {
        classes::name_classes(program);
    }
    if features.has_standard_decorators(config) {
        decorators::lower_standard(program);
    }
    if config.typescript {
        typescript::lower(program, lowers_fields, stage);
    }
    if features.using {
        program.mutate(explicit_resource_management());
    }
    if lowers_fields {
        classes::lower_fields(program, config, stage);
    }
}

/// From the newest syntax to the oldest, since each pass may write what a later one lowers.
fn lower_expressions(
    program: &mut Program,
    features: &Features,
    config: &Config,
    stage: &mut Stage,
) {
    if features.generators {
        generators::mark_bodies(program);
    }
    if features.for_of {
        for_of::prepare(program, config.assume_arrays);
    }
    if features.logical_assignment || features.exponentiation {
        adapters::unwrap_references(program);
    }
    if features.logical_assignment {
        program.mutate(es2021::es2021());
    }
    if features.object_rest_or_spread {
        object_rest_spread::lower(program, stage);
    }
    if features.async_functions {
        async_functions::lower(program, stage);
    }
    if features.exponentiation {
        program.mutate(es2016::exponentiation());
    }
    if features.tagged_templates {
        tagged_templates::lower(program, stage);
    }
    if features.for_of {
        for_of::lower(program, config.assume_arrays, stage);
    }
    if features.duplicate_keys {
        program.mutate(es2015::duplicate_keys());
    }
}
