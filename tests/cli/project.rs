//! A scratch folder in which to run the command.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

/// `downlevel` turns this into [`ES5`].
pub const ARROW: &str =
    "// café\nfunction T(xs) {\n\txs.forEach((x) => {\n\t\tthis.add(x);\n\t});\n}\n";
/// `modernize` turns this into [`ARROW`].
pub const ES5: &str = "// café\nfunction T(xs) {\n\tvar _this = this;\n\txs.forEach(function (x) {\n\t\t_this.add(x);\n\t});\n}\n";

pub struct Project(TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::with_prefix("arrowsmith-").unwrap());
        for (name, text) in files {
            project.write(name, text);
        }
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names at the top, hidden ones too, in order.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// `program`, to be run in this folder with `arrowsmith` on its PATH.
    pub fn command(&self, program: &str) -> Command {
        let ours = Path::new(env!("CARGO_BIN_EXE_arrowsmith"))
            .parent()
            .unwrap();
        let others = std::env::var_os("PATH").unwrap_or_default();
        let folders = std::iter::once(ours.to_owned()).chain(std::env::split_paths(&others));
        let mut command = Command::new(program);
        command.current_dir(self.0.path());
        command.env("PATH", std::env::join_paths(folders).unwrap());
        for name in [
            "NO_COLOR",
            "CLICOLOR_FORCE",
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GITHUB_WORKSPACE",
        ] {
            command.env_remove(name);
        }
        command
    }

    /// Runs `arrowsmith` with `args`, which are split at spaces.
    pub fn run(&self, args: &str) -> Run {
        self.run_with_input(args, b"")
    }

    pub fn run_with_input(&self, args: &str, input: impl AsRef<[u8]>) -> Run {
        feed(
            self.command("arrowsmith").args(args.split_whitespace()),
            input.as_ref(),
        )
    }

    pub fn shell(&self, script: &str) -> Run {
        feed(self.command("sh").args(["-c", script]), b"")
    }

    /// Gives `diff` to `git apply`. Returns false on a machine without git.
    pub fn apply(&self, diff: &[u8]) -> bool {
        if self.command("git").args(["init", "-q"]).output().is_err() {
            return false;
        }
        let mut git = self.command("git");
        feed(git.args(["-c", "core.autocrlf=false", "apply", "-"]), diff).exits(0);
        true
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(
            self.stderr.contains(words),
            "no {words:?} in:\n{}",
            self.stderr
        );
        self
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

fn feed(command: &mut Command, input: &[u8]) -> Run {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let Output {
        status,
        stdout,
        stderr,
    } = child.wait_with_output().unwrap();
    Run {
        code: status.code(),
        stdout: String::from_utf8_lossy(&stdout).into_owned(),
        stderr: String::from_utf8_lossy(&stderr).into_owned(),
        bytes: stdout,
    }
}
