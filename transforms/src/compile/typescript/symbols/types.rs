//! What the name of a type stands for at run time, which `emitDecoratorMetadata` records.
//!
//! Aliases, unions, interfaces and enums are followed. A type that has to be computed, such as
//! `keyof T` or `typeof x`, is left undecided.

use std::sync::Arc;

use swc_core::ecma::ast::*;

use super::names::{Entity, Search, Symbol, dotted_name, entity_path};
use super::table::{Constant, Kind, Meaning, Reference, ScopeId, Shape, SymbolTable, TypeKind};

/// The standard library is not read. These are its classes that every ES5 engine has, and `Promise`.
const LIBRARY_CLASSES: &str = "Array Boolean Date Error EvalError Function Number Object Promise \
    RangeError ReferenceError RegExp String SyntaxError TypeError URIError";
/// Its classes that an engine may lack. So are the names with one of the endings below.
const OPTIONAL_CLASSES: &str = "AbortController AbortSignal ArrayBuffer Blob DataView Document \
    EventTarget File FormData Headers History Location Map Navigator Node Request Response Set \
    Storage URL URLSearchParams WeakMap WeakRef WeakSet WebSocket Window Worker XMLHttpRequest";
const OPTIONAL_CLASS_ENDINGS: &str = "Element Event Stream 8Array 16Array 32Array 64Array";
const LIBRARY_OBJECTS: &str = "ArrayBufferView ArrayLike AsyncGenerator AsyncIterable \
    AsyncIterableIterator AsyncIterator BigInt Generator IArguments Iterable IterableIterator \
    Iterator IteratorResult Omit Partial Pick PromiseLike PropertyDescriptor PropertyKey Readonly \
    ReadonlyMap ReadonlySet Record Required Symbol TemplateStringsArray TypedPropertyDescriptor";
const LIBRARY_FUNCTIONS: &str = "ClassDecorator EventListener FrameRequestCallback \
    MethodDecorator ParameterDecorator PropertyDecorator VoidFunction";

/// A shape is dropped by recursion, on any thread, so it must not be as deep as a tree can be.
const MAX_DEPTH: usize = 16;

impl Shape {
    pub fn of(written: &TsType, scope: ScopeId) -> Self {
        Self::at_depth(written, scope, 0)
    }

    pub fn of_interface(decl: &TsInterfaceDecl, scope: ScopeId) -> Kind {
        let bases = decl
            .extends
            .iter()
            .filter_map(|base| dotted_name(&base.expr));
        let bases = bases.map(|(_, path)| {
            Self::Named(
                Reference {
                    specifier: None,
                    path,
                    scope,
                },
                Vec::new(),
            )
        });
        let calls = is_callable(&decl.body.body);
        Kind::Interface(
            bases
                .chain(calls.then_some(Self::Known(TypeKind::Function)))
                .collect(),
        )
    }

    fn at_depth(written: &TsType, scope: ScopeId, depth: usize) -> Self {
        use TsKeywordTypeKind::*;
        let inner = |it: &TsType| Self::at_depth(it, scope, depth + 1);
        let all = |types: &[Box<TsType>]| Vec::from_iter(types.iter().map(|it| inner(it)));
        let named = |specifier, name, arguments: &Option<Box<TsTypeParamInstantiation>>| {
            let path = entity_path(name).1;
            let arguments = arguments.as_ref().map(|it| all(&it.params));
            Self::Named(
                Reference {
                    specifier,
                    path,
                    scope,
                },
                arguments.unwrap_or_default(),
            )
        };
        Self::Known(match written {
            _ if depth > MAX_DEPTH => return Self::Computed,
            TsType::TsKeywordType(keyword) => match keyword.kind {
                TsNumberKeyword => TypeKind::Number,
                TsStringKeyword => TypeKind::String,
                TsBooleanKeyword => TypeKind::Boolean,
                TsBigIntKeyword => TypeKind::BigInt,
                TsSymbolKeyword => TypeKind::Symbol,
                TsVoidKeyword => TypeKind::Void,
                TsNeverKeyword => return Self::Union(Vec::new()),
                TsNullKeyword | TsUndefinedKeyword => return Self::Nullish,
                _ => TypeKind::Object,
            },
            TsType::TsLitType(literal) => match literal.lit {
                TsLit::Number(_) => TypeKind::Number,
                TsLit::Str(_) | TsLit::Tpl(_) => TypeKind::String,
                TsLit::Bool(_) => TypeKind::Boolean,
                TsLit::BigInt(_) => TypeKind::BigInt,
            },
            TsType::TsArrayType(_) | TsType::TsTupleType(_) => TypeKind::Array,
            TsType::TsTypeOperator(it) if it.op == TsTypeOperatorOp::ReadOnly => TypeKind::Array,
            TsType::TsFnOrConstructorType(it) if it.is_ts_fn_type() => TypeKind::Function,
            TsType::TsFnOrConstructorType(_) | TsType::TsMappedType(_) => TypeKind::Object,
            TsType::TsTypeLit(literal) if is_callable(&literal.members) => TypeKind::Function,
            TsType::TsTypeLit(_) => TypeKind::Object,
            TsType::TsParenthesizedType(it) => return inner(&it.type_ann),
            TsType::TsUnionOrIntersectionType(it) => {
                return match it {
                    TsUnionOrIntersectionType::TsUnionType(it) => Self::Union(all(&it.types)),
                    TsUnionOrIntersectionType::TsIntersectionType(it) => {
                        Self::Intersection(all(&it.types))
                    }
                };
            }
            TsType::TsTypeRef(it) => return named(None, &it.type_name, &it.type_params),
            TsType::TsImportType(TsImportType {
                arg,
                qualifier: Some(name),
                type_args,
                ..
            }) => {
                return named(
                    Some(arg.value.to_atom_lossy().into_owned()),
                    name,
                    type_args,
                );
            }
            _ => return Self::Computed,
        })
    }
}

/// A kind that is being worked out.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Is(TypeKind),
    /// It adds nothing to a union: `never`, and `null` without `strictNullChecks`.
    Empty,
    Undecided,
}

pub(super) struct TypeReader<'a> {
    pub search: Search<'a>,
    pub strict_null_checks: bool,
    /// Whether a name that nothing declares is taken from the standard library.
    pub has_library: bool,
}

/// The type arguments of an alias, by the declarations of its parameters.
type Arguments<'a> = &'a [(Symbol, Verdict)];

impl TypeReader<'_> {
    /// The kind of `name`. An error holds the best guess at one that cannot be decided.
    pub fn kind_of(
        &self,
        table: &Arc<SymbolTable>,
        name: &Reference,
    ) -> Result<TypeKind, TypeKind> {
        let entity = self.search.find(table, name, Meaning::Type);
        let has = |test: fn(&Kind) -> bool| entity.symbols.iter().any(|it| test(&it.kind));
        let guess = if entity.is_type_only {
            TypeKind::Object
        } else {
            TypeKind::Unknown
        };
        if let Some(kind) = self.in_library(table, name, &entity) {
            return Ok(kind);
        } else if has(|kind| matches!(kind, Kind::Class)) {
            return Ok(if entity.is_type_only {
                TypeKind::Function
            } else {
                TypeKind::Constructor
            });
        } else if !has(|kind| kind.has(Meaning::Type)) {
            return if entity.is_untyped {
                Ok(guess)
            } else {
                Err(guess)
            };
        }
        match self.of_entity(&entity, None) {
            Verdict::Is(TypeKind::Object)
                if has(|it| {
                    matches!(
                        it,
                        Kind::Variable {
                            may_be_class: true,
                            ..
                        }
                    )
                }) =>
            {
                Ok(guess)
            }
            Verdict::Is(kind) => Ok(kind),
            Verdict::Empty => Ok(TypeKind::Void),
            Verdict::Undecided => Err(TypeKind::Object),
        }
    }

    fn in_library(
        &self,
        table: &SymbolTable,
        name: &Reference,
        entity: &Entity,
    ) -> Option<TypeKind> {
        let ([only], None, true) = (&name.path[..], &name.specifier, self.has_library) else {
            return None;
        };
        // A project may add to the library's interfaces.
        let is_global = |scope: &super::table::Scope| scope.parent.is_none() && !table.is_module;
        let mut scopes = table.outwards(name.scope).filter(|scope| !is_global(scope));
        let is_addition =
            |it: &Symbol| matches!(it.kind, Kind::Interface(_) | Kind::Variable { .. });
        if scopes.any(|scope| table.local(scope, only, Meaning::Type).is_some())
            || !entity.symbols.iter().all(is_addition)
        {
            return None;
        }
        let is_in = |list: &str| list.split(' ').any(|it| only == it);
        let is_browsers = entity.symbols.is_empty()
            && OPTIONAL_CLASS_ENDINGS
                .split(' ')
                .any(|it| only.ends_with(it));
        Some(match &**only {
            "ReadonlyArray" => TypeKind::Array,
            _ if is_in(LIBRARY_CLASSES) => TypeKind::Constructor,
            _ if is_in(OPTIONAL_CLASSES) || is_browsers => TypeKind::Unknown,
            _ if is_in(LIBRARY_OBJECTS) => TypeKind::Object,
            _ if is_in(LIBRARY_FUNCTIONS) => TypeKind::Function,
            _ => return None,
        })
    }

    /// Without `given` arguments, a type parameter is what its constraint is.
    fn of_entity(&self, entity: &Entity, given: Option<&[Verdict]>) -> Verdict {
        let is_function = |symbol: &Symbol, shape| {
            self.of_shape(&symbol.table, shape, &[]) == Verdict::Is(TypeKind::Function)
        };
        let mut verdicts = Vec::new();
        for symbol in &entity.symbols {
            match &symbol.kind {
                Kind::TypeAlias { parameters, shape } => {
                    // One that is left out has a default, which is not recorded.
                    let given = given.map(|it| {
                        it.iter()
                            .copied()
                            .chain(std::iter::repeat(Verdict::Undecided))
                    });
                    let parameters = parameters.iter().map(|&id| Symbol::new(&symbol.table, id));
                    let arguments = Vec::from_iter(parameters.zip(given.into_iter().flatten()));
                    return self.of_shape(&symbol.table, shape, &arguments);
                }
                Kind::TypeParameter(Some(constraint)) => {
                    return match self.of_shape(&symbol.table, constraint, &[]) {
                        Verdict::Is(TypeKind::Array | TypeKind::Function) => {
                            Verdict::Is(TypeKind::Object)
                        }
                        verdict => verdict,
                    };
                }
                Kind::Interface(parts) if parts.iter().any(|part| is_function(symbol, part)) => {
                    return Verdict::Is(TypeKind::Function);
                }
                Kind::Interface(_) | Kind::Class | Kind::TypeParameter(None) => {
                    verdicts.push(Verdict::Is(TypeKind::Object))
                }
                Kind::EnumMember { .. } => verdicts.push(self.of_member(symbol)),
                Kind::Enum { .. } => match symbol.container() {
                    Some(members) => verdicts.extend(
                        members
                            .exports
                            .values()
                            .flatten()
                            .map(|&id| self.of_member(&Symbol::new(&symbol.table, id))),
                    ),
                    None => verdicts.push(Verdict::Is(TypeKind::Number)),
                },
                _ => {}
            }
        }
        if verdicts.is_empty() {
            Verdict::Undecided
        } else {
            union(verdicts)
        }
    }

    fn of_member(&self, member: &Symbol) -> Verdict {
        match self.search.value_of(member) {
            Some(Constant::String(_)) => Verdict::Is(TypeKind::String),
            _ => Verdict::Is(TypeKind::Number),
        }
    }

    fn of_shape(&self, table: &Arc<SymbolTable>, shape: &Shape, arguments: Arguments) -> Verdict {
        let all = |shapes: &[Shape]| {
            Vec::from_iter(shapes.iter().map(|it| self.of_shape(table, it, arguments)))
        };
        match shape {
            Shape::Known(kind) => Verdict::Is(*kind),
            Shape::Nullish if self.strict_null_checks => Verdict::Is(TypeKind::Void),
            Shape::Nullish => Verdict::Empty,
            Shape::Computed => Verdict::Undecided,
            Shape::Union(parts) => union(all(parts)),
            Shape::Intersection(parts) => {
                let parts = all(parts);
                let primitive = parts
                    .iter()
                    .find(|it| matches!(it, Verdict::Is(kind) if is_primitive(*kind)));
                let undecided = parts.iter().find(|it| **it == Verdict::Undecided);
                *primitive
                    .or(undecided)
                    .unwrap_or(&Verdict::Is(TypeKind::Object))
            }
            Shape::Named(name, given) => {
                let verdict = self.search.step(|| {
                    let entity = self.search.find(table, name, Meaning::Type);
                    let is_meant = |parameter: &Symbol| {
                        entity.symbols.iter().any(|it| {
                            it.id == parameter.id && Arc::ptr_eq(&it.table, &parameter.table)
                        })
                    };
                    if let Some((_, verdict)) = arguments.iter().find(|it| is_meant(&it.0)) {
                        return *verdict;
                    }
                    match self.in_library(table, name, &entity) {
                        None => self.of_entity(&entity, Some(&all(given))),
                        Some(_) if name.path[0] == "Array" => Verdict::Is(TypeKind::Array),
                        Some(TypeKind::Constructor | TypeKind::Unknown) => {
                            Verdict::Is(TypeKind::Object)
                        }
                        Some(kind) => Verdict::Is(kind),
                    }
                });
                verdict.unwrap_or(Verdict::Undecided)
            }
        }
    }
}

fn is_callable(members: &[TsTypeElement]) -> bool {
    members.iter().any(TsTypeElement::is_ts_call_signature_decl)
}

fn is_primitive(kind: TypeKind) -> bool {
    !matches!(
        kind,
        TypeKind::Object | TypeKind::Array | TypeKind::Function
    )
}

fn union(mut parts: Vec<Verdict>) -> Verdict {
    parts.retain(|part| *part != Verdict::Empty);
    if let [only] = parts[..] {
        return only;
    }
    let mut kinds = parts.iter().filter_map(|part| match part {
        Verdict::Is(kind) => Some(*kind),
        _ => None,
    });
    match kinds.next() {
        Some(first) if !is_primitive(first) || kinds.any(|kind| kind != first) => {
            Verdict::Is(TypeKind::Object)
        }
        _ if parts.contains(&Verdict::Undecided) => Verdict::Undecided,
        Some(first) => Verdict::Is(first),
        None => Verdict::Empty,
    }
}
