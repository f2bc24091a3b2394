//! Runs the user's command in a shell, keeps the end of its output, and leaves no process behind.

use std::collections::VecDeque;
use std::io::{self, PipeReader, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use crate::error::{Error, ErrorKind};
use crate::parallel::lock;

const MOST_OUTPUT: usize = 16 << 10;
const POLL: Duration = Duration::from_millis(5);
/// How long a command has to clean up once it is told to end, and its output to arrive.
const GRACE: Duration = Duration::from_secs(1);

/// A run that did not pass.
#[derive(Clone)]
pub(crate) struct Failure {
    /// Such as "failed with exit code 1".
    pub how: String,
    /// The end of both streams, without colours.
    pub output: String,
}

/// `None` if the command passes. It is ended once `is_interrupted`, or past the `time_limit`.
pub(super) fn run(
    command: &str,
    time_limit: Option<Duration>,
    is_interrupted: impl Fn() -> bool,
) -> Result<Option<Failure>, Error> {
    let started = Instant::now();
    let is_over = || is_interrupted() || time_limit.is_some_and(|it| started.elapsed() > it);
    let (status, output) = run_until(command, is_over).map_err(|cause| {
        Error::new(ErrorKind::Usage, format!("cannot run the command: {cause}"))
    })?;
    let how = match status.map(|it| (it, it.code())) {
        Some((_, Some(0))) => return Ok(None),
        Some((_, Some(code))) => format!("failed with exit code {code}"),
        Some((status, None)) => format!("failed with {status}"),
        None => format!("timed out after {} s", started.elapsed().as_secs()),
    };
    let output = anstream::adapter::strip_str(&String::from_utf8_lossy(&output)).to_string();
    Ok(Some(Failure { how, output }))
}

/// There is no status if the command had to be ended.
fn run_until(
    command: &str,
    is_over: impl Fn() -> bool,
) -> io::Result<(Option<ExitStatus>, Vec<u8>)> {
    let (reader, writer) = io::pipe()?;
    let (tail, (finished, is_finished)) = (Arc::new(Mutex::default()), mpsc::channel());
    // It is not joined, since a daemon that the command has started may hold the pipe for ever.
    let shared = Arc::clone(&tail);
    thread::Builder::new().spawn(move || {
        keep_tail(reader, &shared);
        let _ = finished.send(());
    })?;
    let mut child = (processes::shell(command).stdin(Stdio::null()))
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    let status = wait(&mut child, is_over);
    // Also after a pass: a server that is left would give the next run old code.
    processes::end(&mut child);
    let _ = child.wait();
    let _ = is_finished.recv_timeout(GRACE);
    let output = std::mem::take(&mut *lock(&tail));
    Ok((status?, output.into()))
}

fn wait(child: &mut Child, is_over: impl Fn() -> bool) -> io::Result<Option<ExitStatus>> {
    loop {
        match child.try_wait()? {
            None if !is_over() => thread::sleep(POLL),
            status => return Ok(status),
        }
    }
}

fn keep_tail(mut reader: PipeReader, tail: &Mutex<VecDeque<u8>>) {
    let mut buffer = [0; 8 << 10];
    loop {
        match reader.read(&mut buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Ok(0) | Err(_) => return,
            Ok(count) => {
                let mut tail = lock(tail);
                tail.extend(&buffer[..count]);
                let excess = tail.len().saturating_sub(MOST_OUTPUT);
                tail.drain(..excess);
            }
        }
    }
}

#[cfg(unix)]
mod processes {
    use std::fs;
    use std::os::unix::process::CommandExt;

    use nix::sys::signal::{Signal, kill, killpg};
    use nix::unistd::Pid;

    use super::{Child, Command, GRACE, Instant, wait};

    pub fn shell(command: &str) -> Command {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", command]).process_group(0);
        shell
    }

    /// Ends the shell's process group, and those of its descendants that have left it.
    pub fn end(shell: &mut Child) {
        let leader = Pid::from_raw(shell.id().cast_signed());
        let is_running = matches!(shell.try_wait(), Ok(None));
        let descendants = is_running.then(|| descendants(leader));
        let send = |signal| {
            let _ = killpg(leader, signal);
            (descendants.iter().flatten()).for_each(|&it| _ = kill(it, signal));
        };
        if is_running {
            send(Signal::SIGTERM);
            let asked = Instant::now();
            let _ = wait(shell, || asked.elapsed() > GRACE);
        }
        send(Signal::SIGKILL);
    }

    /// None on a system without Linux's `/proc`.
    fn descendants(root: Pid) -> Vec<Pid> {
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        let parents = Vec::from_iter(entries.filter_map(|entry| {
            let process = entry.file_name().to_str()?.parse().ok()?;
            let stat = fs::read_to_string(entry.path().join("stat")).ok()?;
            // The name, in brackets, is followed by the state and the parent.
            let parent = stat.rsplit_once(") ")?.1.split(' ').nth(1)?.parse().ok()?;
            Some((Pid::from_raw(process), Pid::from_raw(parent)))
        }));
        let (mut found, mut pending) = (Vec::new(), vec![root]);
        while let Some(next) = pending.pop() {
            for &(process, parent) in &parents {
                if parent == next && !found.contains(&process) {
                    found.push(process);
                    pending.push(process);
                }
            }
        }
        found
    }
}

#[cfg(windows)]
mod processes {
    use std::os::windows::process::CommandExt;

    use super::{Child, Command};

    pub fn shell(command: &str) -> Command {
        let mut shell = Command::new("cmd");
        shell.raw_arg(format!("/d /s /c \"{command}\""));
        shell
    }

    pub fn end(shell: &mut Child) {
        if matches!(shell.try_wait(), Ok(None)) {
            let arguments = ["/t", "/f", "/pid", &shell.id().to_string()];
            let _ = Command::new("taskkill").args(arguments).output();
            let _ = shell.kill();
        }
    }
}
