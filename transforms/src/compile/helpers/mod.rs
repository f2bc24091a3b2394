//! The functions that lowered code calls at run time: what each is named, and where it comes from.
//!
//! SWC would import its helpers from `@swc/helpers`, which our users do not have. So those that
//! tslib has too go by tslib's names and follow [`Linkage`], and the rest are written into the file.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::ast::builders::{conditional, has_type, ident, string};
use crate::ast::queries::after_directives;
use crate::ast::search::declared_names;
use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, DUMMY_SP, Mark, SyntaxContext, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::parser::{Parser, StringInput, Syntax};
use swc_core::ecma::transforms::base::helpers::{HELPERS, Helpers, generated, inject_helpers};
use swc_core::ecma::utils::{StmtLikeInjector, drop_span};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

/// Where a helper that tslib has too comes from. The others are always written into the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Linkage {
    /// It is written into the file.
    #[default]
    Inline,
    /// It is imported from tslib. The program must be a module.
    Import,
    /// It is a global.
    Global,
}

/// The helpers that are printed as they are written. Each file declares one, as `helper`.
const PRELUDE: [(&str, &str); 14] = [
    ("__assign", include_str!("assign.js")),
    ("__decorate", include_str!("decorate.js")),
    ("__extends", include_str!("extends.js")),
    (
        "__makeTemplateObject",
        include_str!("make_template_object.js"),
    ),
    ("__metadata", include_str!("metadata.js")),
    ("__param", include_str!("param.js")),
    ("__read", include_str!("read.js")),
    ("__rest", include_str!("rest.js")),
    (
        "__rewriteRelativeImportExtension",
        include_str!("rewrite_extension.js"),
    ),
    ("__setFunctionName", include_str!("set_function_name.js")),
    ("__spreadArray", include_str!("spread_array.js")),
    ("__values", include_str!("values.js")),
    ("_assignAccessors", include_str!("assign_accessors.js")),
    ("_superProperty", include_str!("super_property.js")),
];

/// SWC's helpers that take the same arguments as one of tslib's.
const TSLIB_TWINS: [(&str, &str); 4] = [
    ("_ts_add_disposable_resource", "__addDisposableResource"),
    ("_ts_dispose_resources", "__disposeResources"),
    ("_ts_generator", "__generator"),
    ("_ts_values", "__values"),
];

static OWN_HELPERS: LazyLock<Vec<Stmt>> = LazyLock::new(|| {
    let prelude =
        PRELUDE.map(|(name, file)| file.replace("var helper =", &format!("var {name} =")));
    let text = prelude.concat() + include_str!("runtime.js");
    let input = StringInput::new(&text, BytePos(1), BytePos(1 + text.len() as u32));
    let script = Parser::new(Syntax::default(), input, None).parse_script();
    drop_span(script.expect("the helpers parse").body)
});

/// The helpers that one file calls.
pub struct Runtime<'a> {
    text: &'a str,
    pub(crate) linkage: Linkage,
    /// The name in this file of each helper, by its usual name.
    names: BTreeMap<Atom, Atom>,
    /// The names like tslib's that the file declares, once it has been searched.
    declared: Option<FxHashSet<Atom>>,
}

impl<'a> Runtime<'a> {
    pub(super) fn new(text: &'a str, linkage: Linkage) -> Self {
        Self {
            text,
            linkage,
            names: BTreeMap::new(),
            declared: None,
        }
    }

    /// Imports from tslib the helpers that come from there.
    pub fn add_imports(&self, program: &mut Program) {
        if let (Program::Module(module), Linkage::Import) = (program, self.linkage) {
            self.import_at(after_directives(&module.body), module);
        }
    }

    /// Adds them to our import from tslib, which is inserted at `index` if there is none yet.
    pub(super) fn import_at(&self, index: usize, module: &mut Module) {
        let wanted = self.names.iter().filter(|(usual, _)| is_in_tslib(usual));
        let mut specifiers = Vec::from_iter(wanted.map(|(usual, local)| {
            ImportSpecifier::Named(ImportNamedSpecifier {
                span: DUMMY_SP,
                local: ident(local.clone()),
                imported: (usual != local).then(|| ident(usual.clone()).into()),
                is_type_only: false,
            })
        }));
        let mut imports =
            (module.body.iter_mut()).filter_map(|it| it.as_mut_module_decl()?.as_mut_import());
        if let Some(import) = imports.find(|import| imports_helpers(import)) {
            import.specifiers.append(&mut specifiers);
            import.specifiers.sort_by_key(|it| it.local().sym.clone());
            import.specifiers.dedup();
        } else if !specifiers.is_empty() {
            let import = ImportDecl {
                specifiers,
                src: Box::new("tslib".into()),
                ..ImportDecl::dummy()
            };
            module.body.insert(index, import.into());
        }
    }

    /// Writes the other helpers into `program`, ahead of its code.
    pub fn add_declarations(mut self, program: &mut Program) {
        if self.names.is_empty() {
            return;
        }
        if program.is_script() && self.linkage == Linkage::Import {
            self.linkage = Linkage::Inline;
        }
        let declarations = self.declarations().into_iter();
        match program {
            Program::Module(module) => module.body.prepend_stmts(declarations.map(Into::into)),
            Program::Script(script) => script.body.prepend_stmts(declarations),
        }
    }

    /// `var __read = (this && this.__read) || function …`. In a script, the first file to load wins.
    pub(super) fn prelude(&self, from_tslib: bool) -> String {
        let declaration = |(usual, file): &(&str, &str)| {
            let name = self.names.get(&Atom::from(*usual))?;
            let (_, code) = file.split_once("var helper = ")?;
            match is_in_tslib(usual) {
                true if from_tslib => None,
                true => Some(format!("var {name} = (this && this.{name}) || {code}")),
                false => Some(format!("var {name} = {code}")),
            }
        };
        PRELUDE.iter().filter_map(declaration).collect()
    }

    /// Notes the helpers' names that `program` uses for its own variables.
    pub(super) fn note_declarations(&mut self, program: &Program) {
        let text = self.text.as_bytes();
        let is_like_helper = |rest: &[u8]| rest.first().is_some_and(u8::is_ascii_lowercase);
        self.declared.get_or_insert_with(|| {
            match memchr::memmem::find_iter(text, "__").any(|at| is_like_helper(&text[at + 2..])) {
                true => declared_names(program, &is_in_tslib),
                false => FxHashSet::default(),
            }
        });
    }

    /// The name to call a helper by, which none of the file's own names hides. The file may call one
    /// of tslib's itself, so those are renamed only for a variable.
    pub(super) fn helper(&mut self, usual: &str) -> Ident {
        let is_declared = |names: &FxHashSet<Atom>| names.contains(&Atom::from(usual));
        let name = self.names.entry(usual.into()).or_insert_with(|| {
            let may_clash = !is_in_tslib(usual)
                || (self.linkage != Linkage::Global && self.declared.iter().any(is_declared));
            let mut name = usual.to_owned();
            while may_clash && self.text.contains(&name) {
                name.push_str("_1");
            }
            name.into()
        });
        ident(name.clone())
    }

    /// Our name for the helper that SWC's passes call `name`.
    pub(super) fn swc_helper(&mut self, name: &str) -> Ident {
        match TSLIB_TWINS.iter().find(|(swc, _)| *swc == name) {
            Some((_, tslib)) => self.helper(tslib),
            None if name.starts_with('_') => self.helper(name),
            // In a script a helper is a global, so it must not have a name such as `set`. SWC has a
            // `_set` too.
            None => self.helper(&format!("_{name}_helper")),
        }
    }

    fn declarations(&mut self) -> Vec<Stmt> {
        let (mut script, from_swc) = (Script::default(), Helpers::new(false));
        let is_inline = |name: &&Atom| self.linkage == Linkage::Inline || !is_in_tslib(name);
        for usual in self.names.keys().filter(is_inline) {
            let own = OWN_HELPERS
                .iter()
                .find(|it| declared_name(it) == Some(usual));
            let twin = TSLIB_TWINS.iter().find(|(_, tslib)| usual == tslib);
            let swc_name = twin.map_or(&**usual, |(swc, _)| swc);
            if let Some(own) = own {
                script.body.push(own.clone());
            } else if let Some(theirs) = generated::ALL.iter().find(|it| it.local == swc_name) {
                from_swc.enable(theirs.name);
            }
        }
        HELPERS.set(&from_swc, || {
            script.visit_mut_with(&mut inject_helpers(Mark::new()));
        });
        let declared = script.body.iter().filter_map(declared_name);
        let renames = declared.map(|name| (name.clone(), self.swc_helper(name).sym));
        let renames = renames.collect();
        script.visit_mut_with(&mut Adapt { renames });
        script.body
    }
}

/// Whether `import` is the one that we wrote for the helpers.
pub(crate) fn imports_helpers(import: &ImportDecl) -> bool {
    import.span.is_dummy() && import.src.value == "tslib"
}

fn is_in_tslib(name: &str) -> bool {
    name.starts_with("__")
}

fn declared_name(statement: &Stmt) -> Option<&Atom> {
    match statement.as_decl()? {
        Decl::Fn(function) => Some(&function.ident.sym),
        Decl::Var(var) => Some(&var.decls.first()?.name.as_ident()?.sym),
        _ => None,
    }
}

/// Gives the helpers' declarations their final names, and fits them for an engine without `Symbol`.
struct Adapt {
    renames: BTreeMap<Atom, Atom>,
}

impl VisitMut for Adapt {
    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        ident.ctxt = SyntaxContext::empty();
        if let Some(name) = self.renames.get(&ident.sym) {
            ident.sym = name.clone();
        }
    }

    /// `var symbolMetadata = typeof Symbol === "function" ? … : "@@metadata"`, for decorators.
    fn visit_mut_var_declarator(&mut self, declarator: &mut VarDeclarator) {
        declarator.visit_mut_children_with(self);
        if (declarator.name.as_ident()).is_some_and(|name| name.sym == "symbolMetadata")
            && let Some(symbol) = declarator.init.take()
        {
            let has_symbols = has_type(ident("Symbol"), "function");
            declarator.init = Some(conditional(has_symbols, *symbol, string("@@metadata")).into());
        }
    }
}
