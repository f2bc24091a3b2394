//! What `compile` warns of. The codes are stable: scripts match on them.

macro_rules! warning_kinds {
    ($($(#[$doc:meta])+ $variant:ident => $code:literal,)*) => {
        /// What a warning of `compile` is about.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum WarningKind {
            $($(#[$doc])+ $variant,)*
        }

        impl WarningKind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The stable code.
            pub fn code(self) -> &'static str {
                match self { $(Self::$variant => $code),* }
            }
        }
    };
}

warning_kinds! {
    /// Syntax whose ES5 form may behave differently, where no other kind fits.
    UnsupportedSyntax => "unsupported-syntax",
    /// A class extends a built-in such as `Array`, which an ES5 class cannot fully do.
    ExtendsBuiltIn => "extends-built-in",
    /// A regular expression needs an engine from after ES5.
    NewerRegex => "newer-regex",
    /// A decorated parameter makes all the decorators of its file experimental ones.
    ParameterDecorator => "parameter-decorator",
    /// A member of a `const enum` has no constant value.
    ConstEnumValue => "const-enum-value",
    /// Only a type checker could tell the decorator metadata of a type.
    UnknownMetadata => "unknown-metadata",
    /// The declaration of a re-export was not found, so it is taken for a value.
    UnknownExport => "unknown-export",
    /// A file has bytes that are not UTF-8.
    NotUtf8 => "not-utf8",
    /// An option of tsconfig.json is not obeyed.
    UnsupportedOption => "unsupported-option",
    /// An option of tsconfig.json is not known.
    UnknownOption => "unknown-option",
    /// A file whose declarations were needed could not be read or parsed.
    UnreadDeclarations => "unread-declarations",
}
