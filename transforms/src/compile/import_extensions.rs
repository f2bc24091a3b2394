//! `rewriteRelativeImportExtensions`: a relative import names the output rather than the source.
//!
//! ```ts
//! import { size } from "./size.ts"; import(path);                                    // before
//! import { size } from "./size.js"; import(__rewriteRelativeImportExtension(path));  // after
//! ```

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::context::Context;
use super::lowering::Lowering;

/// What differs from file to file.
#[derive(Clone, Copy)]
pub struct ImportExtensions {
    /// Whether `.tsx` becomes `.jsx` rather than `.js`.
    pub jsx: bool,
    /// Whether a call of `require` is an import, as it is in JavaScript.
    pub require: bool,
}

impl ImportExtensions {
    /// Rewrites the imports of `program`, whose names have been looked up already.
    pub fn rewrite(self, program: &mut Program, lowering: &mut Lowering) {
        let context = &mut lowering.0;
        context.helpers.note_declarations(program);
        program.visit_mut_with(&mut Imports {
            rules: self,
            context,
        });
    }

    fn output_of(self, path: &str) -> Option<String> {
        let (stem, extension) = path.rsplit_once('.')?;
        let name = stem.rsplit('/').next()?;
        let extension = match extension {
            "tsx" if self.jsx => "jsx",
            "tsx" => "js",
            _ if name.ends_with(".d") => return None,
            "ts" if !name.contains(".d.") => "js",
            "mts" => "mjs",
            "cts" => "cjs",
            _ => return None,
        };
        (path.starts_with("./") || path.starts_with("../")).then(|| format!("{stem}.{extension}"))
    }
}

struct Imports<'a, 'b> {
    rules: ImportExtensions,
    context: &'a mut Context<'b>,
}

impl Imports<'_, '_> {
    fn rewrite(&self, path: &mut Str) {
        if let Some(output) = path.value.as_str().and_then(|it| self.rules.output_of(it)) {
            (path.value, path.raw) = (output.into(), None);
        }
    }
}

impl VisitMut for Imports<'_, '_> {
    fn visit_mut_module_decl(&mut self, decl: &mut ModuleDecl) {
        match decl {
            ModuleDecl::Import(ImportDecl { src, .. })
            | ModuleDecl::ExportAll(ExportAll { src, .. })
            | ModuleDecl::ExportNamed(NamedExport { src: Some(src), .. }) => self.rewrite(src),
            other => other.visit_mut_children_with(self),
        }
    }

    fn visit_mut_ts_external_module_ref(&mut self, reference: &mut TsExternalModuleRef) {
        self.rewrite(&mut reference.expr);
    }

    fn visit_mut_call_expr(&mut self, call: &mut CallExpr) {
        call.visit_mut_children_with(self);
        let is_require = (call.callee.as_expr()).is_some_and(|it| it.is_ident_ref_to("require"));
        let is_import = call.callee.is_import() || (is_require && self.rules.require);
        let Some(path) = (call.args.first_mut()).filter(|it| is_import && it.spread.is_none())
        else {
            return;
        };
        match &mut *path.expr {
            Expr::Lit(Lit::Str(path)) => self.rewrite(path),
            path => {
                let args = [path.take()]
                    .into_iter()
                    .chain(self.rules.jsx.then(|| true.into()));
                *path = self
                    .context
                    .call_helper("__rewriteRelativeImportExtension", args);
            }
        }
    }
}
