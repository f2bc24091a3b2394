//! Why a site is left alone. The codes are stable: scripts match on them.

macro_rules! reasons {
    ($($variant:ident, $code:literal, $message:literal $(, $advice:literal)?;)*) => {
        /// Why a site was left alone.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Reason {
            $(#[doc = $message] $variant,)*
        }

        impl Reason {
            /// Every reason.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The stable code.
            pub fn code(self) -> &'static str {
                match self { $(Self::$variant => $code),* }
            }

            /// The reason in words.
            pub fn message(self) -> &'static str {
                match self { $(Self::$variant => $message),* }
            }

            /// What the user can do about it, where there is something.
            pub fn advice(self) -> Option<&'static str> {
                match self { $(Self::$variant => None$(.or(Some($advice)))?),* }
            }
        }
    };
}

reasons! {
    Ignored, "ignored", "an `arrowsmith-ignore` comment protects it";
    OwnThis, "own-this", "the function uses its own `this`";
}
