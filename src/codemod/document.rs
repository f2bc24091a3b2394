//! The bytes of one file with their rewrite: the pipeline, between decoding and encoding.

use std::borrow::Cow;
use std::path::Path;

use arrowsmith_transforms::{Command, LodashVersion, Settings};

use crate::codemod::pipeline::{Job, Outcome};
use crate::error::Error;
use crate::project::{compilers, lodash};
use crate::source::decode::{Encoding, decode};

pub(crate) struct Document<'a> {
    pub path: &'a Path,
    pub bytes: &'a [u8],
    pub text: Cow<'a, str>,
    pub encoding: Encoding,
    pub outcome: Outcome,
}

impl<'a> Document<'a> {
    /// `rewrite` gets the job as it is for this file, and the decoded text.
    pub fn make(
        job: Job<'_>,
        path: &'a Path,
        bytes: &'a [u8],
        rewrite: impl FnOnce(Job<'_>, &str) -> Result<Outcome, Error>,
    ) -> Result<Self, Error> {
        let (text, encoding) = decode(bytes).map_err(|error| error.in_file(path))?;
        let settings = &*settings_for(job, path, &text);
        let outcome = rewrite(Job { settings, ..job }, &text)
            .map_err(|error| encoding.annotate(error).in_file(path))?;
        Ok(Self {
            path,
            bytes,
            text,
            encoding,
            outcome,
        })
    }

    pub fn is_changed(&self) -> bool {
        self.outcome.code.is_some()
    }

    /// The result, in the encoding that it came in.
    pub fn new_bytes(&self) -> Result<Cow<'_, [u8]>, Error> {
        match &self.outcome.code {
            Some(code) => self
                .encoding
                .encode(code)
                .map_err(|error| error.in_file(self.path)),
            None => Ok(self.bytes.into()),
        }
    }
}

/// The job's settings, with what the project says of one file.
pub(super) fn settings_for<'a>(job: Job<'a>, path: &Path, text: &str) -> Cow<'a, Settings> {
    let mut settings = Cow::Borrowed(job.settings);
    if job.command == Command::Modernize {
        if compilers::check_types_of(path) {
            settings.to_mut().check_js = true;
        }
        match lodash::version_for(path, text) {
            LodashVersion::Unknown => {}
            version => settings.to_mut().lodash = version,
        }
    }
    settings
}
