//! The names by which users choose passes and reports count them.

/// A job that rewrites code where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Command {
    /// Aliases, bound functions and callbacks become arrows.
    Modernize,
    /// Arrows, rest and default parameters become ES5.
    Downlevel,
    /// A `this` that is not what its author meant is fixed.
    Repair,
}

impl Command {
    /// Every command.
    pub const ALL: &[Self] = &[Self::Modernize, Self::Downlevel, Self::Repair];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Modernize => "modernize",
            Self::Downlevel => "downlevel",
            Self::Repair => "repair",
        }
    }

    /// The passes that this command runs unless told otherwise.
    pub fn passes(self) -> impl Iterator<Item = PassName> {
        self.all_passes().filter(|pass| !pass.is_optional())
    }

    /// The passes that this command runs only when they are named. `--with all` means these.
    pub fn optional_passes(self) -> impl Iterator<Item = PassName> {
        self.all_passes().filter(|pass| pass.is_optional())
    }

    /// Every pass that this command can run.
    pub fn all_passes(self) -> impl Iterator<Item = PassName> {
        let all = PassName::ALL.iter().copied();
        all.filter(move |pass| pass.command() == self)
    }
}

macro_rules! passes {
    ($($variant:ident, $command:ident, $name:literal, $summary:literal;)*) => {
        /// One pass of a [`Command`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum PassName {
            $(#[doc = $summary] $variant,)*
        }

        impl PassName {
            /// Every pass, the optional ones included.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name that `--only`, `--skip` and `--with` take.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            /// What the pass does, in one line.
            pub fn summary(self) -> &'static str {
                match self { $(Self::$variant => $summary),* }
            }

            /// The command that runs the pass.
            pub fn command(self) -> Command {
                match self { $(Self::$variant => Command::$command),* }
            }
        }
    };
}

passes! {
    ThisAlias, Modernize, "this-alias", "`var self = this` goes, and the functions that read it become arrows";
    Bind, Modernize, "bind", "a function bound to `this` becomes an arrow";
    Callbacks, Modernize, "callbacks", "an anonymous function passed as an argument becomes an arrow";
    ArgumentsToRest, Modernize, "arguments-to-rest", "a copy of `arguments` becomes a rest parameter";
    ConciseBody, Modernize, "concise-body", "a new arrow that only returns gets an expression body";
    Arrows, Downlevel, "arrows", "an arrow becomes a function, with `var _this = this;`";
    RestParams, Downlevel, "rest-params", "a rest parameter becomes a loop over `arguments`";
    DefaultParams, Downlevel, "default-params", "a default parameter becomes a test for `void 0`";
    LostThis, Repair, "lost-this", "a callback that lost its object becomes an arrow";
    UnboundMethod, Repair, "unbound-method", "a method passed as a callback gets bound";
    ArrowMethod, Repair, "arrow-method", "an arrow written where a method is needed becomes a function";
    Classes, Modernize, "classes", "a constructor and its prototype become a `class`";
    LetConst, Modernize, "let-const", "`var` becomes `const` or `let`";
    Defaults, Modernize, "defaults", "a leading test for `undefined` becomes a default parameter";
    Spread, Modernize, "spread", "`f.apply(receiver, list)` becomes a call with `...list`";
    Methods, Modernize, "methods", "`name: function () {}` becomes `name() {}`";
    Rest, Modernize, "rest", "`arguments` that is forwarded, counted or walked becomes a rest parameter";
}

impl PassName {
    /// The pass with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|pass| pass.name() == name)
    }

    /// Whether the pass is off until it is named, as by `--with`.
    pub fn is_optional(self) -> bool {
        matches!(
            self,
            Self::Classes
                | Self::LetConst
                | Self::Defaults
                | Self::Spread
                | Self::Methods
                | Self::Rest
        )
    }
}

/// A choice of passes. The default is all but the [optional](PassName::is_optional) ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PassSet {
    skipped: u32,
}

impl Default for PassSet {
    fn default() -> Self {
        let all = PassName::ALL.iter().copied();
        Self { skipped: 0 }.without(all.filter(|pass| pass.is_optional()))
    }
}

impl PassSet {
    /// These passes and no others.
    pub fn only(passes: impl IntoIterator<Item = PassName>) -> Self {
        Self { skipped: u32::MAX }.with(passes)
    }

    /// This choice and `passes` too.
    #[must_use]
    pub fn with(mut self, passes: impl IntoIterator<Item = PassName>) -> Self {
        for pass in passes {
            self.skipped &= !(1 << pass as u32);
        }
        self
    }

    /// This choice less `passes`.
    #[must_use]
    pub fn without(mut self, passes: impl IntoIterator<Item = PassName>) -> Self {
        for pass in passes {
            self.skipped |= 1 << pass as u32;
        }
        self
    }

    /// Whether `pass` is chosen.
    pub fn contains(self, pass: PassName) -> bool {
        self.skipped & (1 << pass as u32) == 0
    }
}
