//! The calls that load a module or define one: `require`, and AMD's `define`.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Expr, ExprOrSpread, ObjectLit};

use super::Walker;
use super::specifiers::{Constant, KnownText};
use crate::ast::queries::{bare, key_name, object_of, string_value};
use crate::known;
use crate::reason::Reason;
use crate::semantic::index::{Constraint, Form, Import, ImportSite};
use crate::semantic::points_to::{Use, Value};

/// What the factory of a `define` without a list gets.
const IMPLIED_DEPENDENCIES: [&str; 3] = ["require", "exports", "module"];

impl Walker<'_> {
    /// What the call gives, if it is one of a loader.
    pub(super) fn loader_call(
        &mut self,
        callee: &Expr,
        args: &[ExprOrSpread],
        span: Span,
    ) -> Option<Value> {
        let is_free = || self.facts.binding_at(callee.span()).is_none();
        let name = callee.as_ident().map(|it| &*it.sym);
        let is_require = matches!(name, Some("require" | "requirejs"))
            || object_of(callee, "require").is_some_and(|it| it.is_ident_ref_to("module"))
            || matches!(self.constant(callee), Some(Constant::Require));
        let configures = object_of(callee, "config")
            .is_some_and(|it| it.is_ident_ref_to("require") || it.is_ident_ref_to("requirejs"));
        match args {
            [first, ..]
                if (configures || is_require)
                    && let Some(settings) = first.expr.as_object() =>
            {
                self.note_amd_settings(settings);
                None
            }
            [only] if is_require && !only.expr.is_array() => {
                let (argument, modules) = (self.value(&only.expr), self.modules(&only.expr, true));
                // A bundle has a `require` of its own.
                let own = callee
                    .as_ident()
                    .filter(|it| self.facts.binding_at(it.span).is_some())
                    .and_then(|it| self.variable(it));
                let result =
                    own.and_then(|_| self.out.call_with(own, Form::Call, &[argument], span));
                Some(self.out.either(modules, result))
            }
            [_, ..]
                if args.iter().all(|it| it.spread.is_none())
                    && (is_require && args[0].expr.is_array()
                        || name == Some("define") && is_free()) =>
            {
                self.load_asynchronously(callee, args, span);
                Some(None)
            }
            _ => None,
        }
    }

    /// The exports of each module that `specifier` may name.
    pub(super) fn modules(&mut self, specifier: &Expr, is_require: bool) -> Value {
        let texts = self.texts_of(specifier);
        texts.into_iter().fold(None, |all, text| {
            let KnownText { start, end } = text;
            let name = if end.is_some() {
                format!("{start}*")
            } else {
                start
            };
            // A bundle defines its modules by name.
            let is_amd = self.is_in_define;
            let defined = (is_amd && end.is_none())
                .then(|| self.service(&name))
                .flatten();
            let import = self.import_index(
                name.into(),
                is_require,
                end.unwrap_or_default().into(),
                specifier.span(),
            );
            self.out.index.import_sites[import as usize].is_amd |= is_amd;
            let module = self.import_value(import, false);
            let module = self.out.either(module, defined);
            self.out.either(all, module)
        })
    }

    pub(super) fn import_index(
        &mut self,
        specifier: Atom,
        is_require: bool,
        end: Atom,
        span: Span,
    ) -> u32 {
        let (import, index) = (
            Import {
                specifier,
                is_require,
            },
            &mut self.out.index,
        );
        let known = self
            .import_indices
            .get(&import)
            .filter(|&&it| index.import_sites[it as usize].end == end);
        known.copied().unwrap_or_else(|| {
            index.imports.push(import.clone());
            index.import_sites.push(ImportSite {
                span,
                end,
                is_amd: false,
                is_used_on_load: false,
            });
            self.import_indices
                .insert(import, index.imports.len() as u32 - 1);
            index.imports.len() as u32 - 1
        })
    }

    pub(super) fn import_value(&mut self, import: u32, is_default: bool) -> Value {
        Some(self.out.define(|into| Constraint::Import {
            import,
            is_default,
            into,
        }))
    }

    /// `define("id", ["name"], factory)` or `require(["name"], factory)`
    fn load_asynchronously(&mut self, callee: &Expr, args: &[ExprOrSpread], span: Span) {
        let outer = std::mem::replace(&mut self.is_in_define, true);
        let values = Vec::from_iter(args.iter().map(|it| self.value(&it.expr)));
        let list = args
            .iter()
            .enumerate()
            .find_map(|(index, it)| Some((index, it.expr.as_array()?)));
        let special = |it: &mut Self, name: &str| match name {
            "exports" => it.exports(),
            "module" => it.module(),
            _ => None,
        };
        let (index, modules) = match list {
            Some((index, list)) => {
                let each = list.elems.iter().map(|it| {
                    let specifier = &it.as_ref()?.expr;
                    match string_value(specifier).filter(|it| IMPLIED_DEPENDENCIES.contains(it)) {
                        Some(name) => special(self, name),
                        None => self.modules(specifier, true),
                    }
                });
                (index + 1, each.collect())
            }
            None => (
                args.len() - 1,
                Vec::from(IMPLIED_DEPENDENCIES.map(|it| special(self, it))),
            ),
        };
        self.is_in_define = outer;
        let Some(&factory) = values.get(index) else {
            return;
        };
        if known::is_among(callee, &self.settings.keep_callees) {
            self.out
                .note(factory, Use::Demanded(Reason::KeptCallee), span);
        }
        if self.settings.proven_only {
            values
                .iter()
                .for_each(|&it| self.out.note(it, Use::Escapes, span));
        }
        let is_data = args[index].expr.is_object();
        let made = if is_data {
            factory
        } else {
            self.out.call_with(factory, Form::Call, &modules, span)
        };
        if callee.is_ident_ref_to("define") {
            self.export_whole(made);
            if let Some(id) = string_value(&args[0].expr).filter(|_| index > 0) {
                let exports = self.exports();
                self.register(id, exports);
                self.out.index.defined_ids.push(id.into());
            }
        }
    }

    /// `require.config({ baseUrl: "js", paths: { app: "../app" } })`
    fn note_amd_settings(&mut self, settings: &ObjectLit) {
        for (key, value) in fields(settings) {
            match (key, bare(value)) {
                ("baseUrl", value) if let Some(path) = string_value(value) => self
                    .out
                    .index
                    .amd_paths
                    .push((Atom::default(), path.into())),
                ("paths", Expr::Object(paths)) => {
                    let known = fields(paths)
                        .filter_map(|(id, path)| Some((id.into(), string_value(path)?.into())));
                    self.out.index.amd_paths.extend(known);
                }
                _ => {}
            }
        }
    }
}

fn fields(literal: &ObjectLit) -> impl Iterator<Item = (&str, &Expr)> {
    let pairs = literal
        .props
        .iter()
        .filter_map(|it| it.as_prop()?.as_key_value());
    pairs.filter_map(|it| Some((key_name(&it.key)?, &*it.value)))
}
