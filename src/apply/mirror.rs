//! An output folder, in which the files keep their places among themselves.

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind};
use crate::files::paths::real_folder_of;
use crate::files::read::read;
use crate::files::write;

pub(crate) struct Mirror {
    out: PathBuf,
    real_out: PathBuf,
    /// The real folder that `out` stands for: the deepest that is or holds each input.
    base: PathBuf,
}

impl Mirror {
    /// Creates the folder `out` for the files and folders `roots`.
    pub fn new(roots: &[PathBuf], out: &Path) -> Result<Self, Error> {
        let mut inputs = Vec::new();
        let mut folders = Vec::new();
        for root in roots {
            let real = fs::canonicalize(root).map_err(|cause| Error::reading(root, cause))?;
            folders.push(match real.is_dir() {
                true => real.clone(),
                false => real_folder_of(root),
            });
            inputs.push(real);
        }
        let real_out = fs::create_dir_all(out).and_then(|()| fs::canonicalize(out));
        let real_out = real_out.map_err(|cause| Error::writing(out, cause))?;
        if (inputs.iter().chain(&folders)).any(|it| it.starts_with(&real_out)) {
            let message = "the output folder must not be or hold the input";
            return Err(Error::new(ErrorKind::Usage, message).in_file(out));
        }
        let mut base = folders.first().cloned().unwrap_or_default();
        for folder in &folders {
            while !folder.starts_with(&base) && base.pop() {}
        }
        if !folders.iter().all(|it| it.starts_with(&base)) {
            let message = "the inputs must be on one drive to share an output folder";
            return Err(Error::new(ErrorKind::Usage, message).in_file(out));
        }
        Ok(Self {
            out: out.to_owned(),
            real_out,
            base,
        })
    }

    /// Whether a walk has come to a result, of this run or an earlier one.
    pub fn holds(&self, file: &Path) -> bool {
        self.real_out.starts_with(&self.base) && real_folder_of(file).starts_with(&self.real_out)
    }

    /// Where the result for `file` goes.
    pub fn place_of(&self, file: &Path) -> PathBuf {
        let folder = real_folder_of(file);
        let below = folder.components().skip(self.base.components().count());
        let place = self.out.join(PathBuf::from_iter(below));
        place.join(file.file_name().unwrap_or_default())
    }

    /// Copies a file that is not rewritten.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn copy(&self, file: &Path) -> Result<(), Error> {
        let contents = read(file)?;
        write::create(&self.place_of(file), &contents.bytes)
    }
}
