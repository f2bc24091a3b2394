//! The one error type: what went wrong, in which file, and where.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::position::{Excerpt, Lines, Position};

/// Why a text or a file could not be done. It prints as `path:line:column: cause`.
#[derive(Debug)]
pub struct Error(Box<Details>);

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An option or a path makes no sense.
    Usage,
    /// A file or folder could not be read.
    Read,
    /// A file could not be written.
    Write,
    /// Someone changed the file after it was read, so it was not written.
    Conflict,
    /// The bytes are not text that can be written back as it came.
    Encoding,
    /// The text does not parse.
    Syntax,
    /// The input is valid, but the job cannot be done on it.
    Unsupported,
    /// The input is larger or more deeply nested than the limits allow.
    Limit,
    /// A bug in arrowsmith, caught before it did harm.
    Bug,
    /// The file stays because another does, without whose change its own would break the program.
    HeldBack,
}

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    path: Option<PathBuf>,
    excerpt: Option<Excerpt>,
    cause: Option<io::Error>,
    wants_stack: bool,
}

impl ErrorKind {
    /// The stable name, as JSON reports give it.
    pub fn code(self) -> &'static str {
        match self {
            Self::Usage => "usage",
            Self::Read => "read",
            Self::Write => "write",
            Self::Conflict => "conflict",
            Self::Encoding => "encoding",
            Self::Syntax => "syntax",
            Self::Unsupported => "unsupported",
            Self::Limit => "limit",
            Self::Bug => "bug",
            Self::HeldBack => "held-back",
        }
    }
}

impl Error {
    /// The kind of fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause in words, without the path and position.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file, if the text came with a name.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The place in the text, if the fault has one.
    pub fn position(&self) -> Option<Position> {
        self.excerpt().map(|excerpt| excerpt.position)
    }

    /// The system's error, if there was one. Its words are already part of the message.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.cause.as_ref()
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            path: None,
            excerpt: None,
            cause: None,
            wants_stack: false,
        }))
    }

    /// A fault in what the user asks of the file at `path`, or says in it.
    pub(crate) fn usage(path: &Path, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message).in_file(path)
    }

    pub(crate) fn reading(path: &Path, cause: io::Error) -> Self {
        Self::io(ErrorKind::Read, "cannot read", cause).in_file(path)
    }

    pub(crate) fn writing(path: &Path, cause: io::Error) -> Self {
        Self::io(ErrorKind::Write, "cannot write", cause).in_file(path)
    }

    pub(crate) fn bug(what: impl fmt::Display) -> Self {
        let advice = "nothing was changed; please report it with this input";
        let message = format!("{what}. This is a bug in arrowsmith: {advice}");
        Self::new(ErrorKind::Bug, message)
    }

    fn io(kind: ErrorKind, action: &str, cause: io::Error) -> Self {
        let mut error = Self::new(kind, format!("{action}: {cause}"));
        error.0.cause = Some(cause);
        error
    }

    /// Names the file, unless one is named already.
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.0.path.get_or_insert_with(|| path.to_owned());
        self
    }

    /// Points at the bytes `range` of `text`.
    pub(crate) fn at(mut self, text: &str, range: Range<usize>) -> Self {
        self.0.excerpt = Some(Lines::new(text).excerpt(range));
        self
    }

    pub(crate) fn with_hint(mut self, hint: &str) -> Self {
        self.0.message = format!("{} ({hint})", self.0.message);
        self
    }

    /// Marks a failure that a larger stack may cure.
    pub(crate) fn wanting_stack(mut self) -> Self {
        self.0.wants_stack = true;
        self
    }

    pub(crate) fn wants_stack(&self) -> bool {
        self.0.wants_stack
    }

    pub(crate) fn excerpt(&self) -> Option<&Excerpt> {
        self.0.excerpt.as_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = self.path() {
            write!(f, "{}:", path.display())?;
        }
        if let Some(Position { line, column }) = self.position() {
            write!(f, "{line}:{column}:")?;
        }
        if self.path().is_some() || self.position().is_some() {
            f.write_str(" ")?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}
