//! The standard streams: colour, a progress bar, and output that fails without a panic.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use anstream::AutoStream;
use clap::ColorChoice;
use indicatif::{ProgressBar, ProgressStyle};

pub(super) const EXIT_WORK_FOUND: u8 = 1;
pub(super) const EXIT_ERROR: u8 = 2;
pub(super) const EXIT_INTERRUPTED: u8 = 130;

/// A run that ends sooner than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(500);

pub(super) struct Console {
    pub color_out: bool,
    pub color_err: bool,
    pub out_is_terminal: bool,
    /// Why standard output takes no more.
    failure: Option<io::Error>,
    started: Instant,
    done: u64,
    total: Option<u64>,
    bar: Option<ProgressBar>,
}

impl Console {
    pub fn new(color: ColorChoice) -> Self {
        let wanted = |detected| match color {
            ColorChoice::Auto => detected != anstream::ColorChoice::Never,
            ColorChoice::Always => true,
            ColorChoice::Never => false,
        };
        Self {
            color_out: wanted(AutoStream::choice(&io::stdout())),
            color_err: wanted(AutoStream::choice(&io::stderr())),
            out_is_terminal: io::stdout().is_terminal(),
            failure: None,
            started: Instant::now(),
            done: 0,
            total: None,
            bar: None,
        }
    }

    /// Writes `bytes` to standard output as they are: code may hold what looks like a colour.
    pub fn out(&mut self, bytes: &[u8]) {
        if bytes.is_empty() || self.failure.is_some() {
            return;
        }
        let write = || match self.color_out {
            true => write_and_flush(AutoStream::always(io::stdout().lock()), bytes),
            false => write_and_flush(io::stdout().lock(), bytes),
        };
        let result = if self.out_is_terminal {
            self.without_bar(write)
        } else {
            write()
        };
        self.failure = result.err();
    }

    /// Writes to standard error. If that fails, there is nowhere left to say so.
    pub fn err(&self, text: &str) {
        if !text.is_empty() {
            let write =
                || write_and_flush(AutoStream::always(io::stderr().lock()), text.as_bytes());
            let _ = self.without_bar(write);
        }
    }

    pub fn is_out_closed(&self) -> bool {
        self.failure.is_some()
    }

    /// Asks for a progress bar over `total` steps, should the run be long.
    pub fn expect_steps(&mut self, total: usize) {
        self.total = Some(total as u64);
    }

    pub fn step(&mut self) {
        self.done += 1;
        let Some(total) = self.total.filter(|_| self.started.elapsed() > PATIENCE) else {
            return;
        };
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{wide_bar} {percent}%");
            ProgressBar::new(total)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        bar.set_position(self.done);
    }

    pub fn end_steps(&mut self) {
        self.total = None;
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }

    /// The exit code: `code`, unless output was lost. A reader that left, as `head` does, lost none.
    pub fn finish(mut self, code: u8) -> u8 {
        self.end_steps();
        match &self.failure {
            Some(failure) if failure.kind() != io::ErrorKind::BrokenPipe => {
                self.err(&format!("cannot write to standard output: {failure}\n"));
                EXIT_ERROR
            }
            _ => code,
        }
    }

    fn without_bar<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}

fn write_and_flush(mut stream: impl Write, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        match patiently(|| stream.write(bytes))? {
            0 => return Err(io::ErrorKind::WriteZero.into()),
            written => bytes = &bytes[written..],
        }
    }
    patiently(|| stream.flush())
}

/// Waits for a full pipe, even one that a parent such as Node.js has made non-blocking.
fn patiently<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    use io::ErrorKind::{Interrupted, WouldBlock};
    loop {
        match attempt() {
            Err(error) if matches!(error.kind(), Interrupted | WouldBlock) => {
                std::thread::sleep(Duration::from_millis(1));
            }
            result => return result,
        }
    }
}
