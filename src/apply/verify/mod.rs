//! `--verify`: carries out as much of a plan as the user's command passes with.

pub(crate) mod command;
pub(crate) mod originals;
mod search;
mod stage;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use self::command::Failure;
use self::originals::Originals;
use self::search::{Selection, Stop, search};
use self::stage::Stage;
use super::interrupt::Deferral;
use super::plan::Plan;
use crate::error::Error;

/// A run may take this many times as long as the first, and some seconds for a busy machine.
const SLOWDOWN: u32 = 10;
const ALLOWANCE: Duration = Duration::from_secs(5);

/// What came of it.
pub(crate) struct Verification {
    pub command: String,
    pub runs: usize,
    pub ending: Ending,
    pub culprits: Vec<Culprit>,
    /// The files that are put back with no blame, since the search was cut short.
    pub unverified: Vec<PathBuf>,
    /// The files that someone else changed while they held the new code.
    pub edited: Vec<PathBuf>,
    /// Where the originals are, if some could not be put back.
    pub originals: Option<PathBuf>,
}

pub(crate) enum Ending {
    /// The command has passed on the code as it now is.
    Passed,
    /// It fails on the untouched code.
    FailsUntouched(Failure),
    /// It has both passed and failed on the same code. What is left is the most that it passed with.
    Flaky(Failure),
    /// It fails even though all that can be put back is.
    Broken(Failure),
    Interrupted,
    /// It could not be run, or the originals could not be saved.
    Aborted(Error),
}

/// Files that are put back, because the command fails when all of them change.
pub(crate) struct Culprit {
    pub paths: Vec<PathBuf>,
    pub failure: Failure,
}

pub(crate) enum Progress<'a> {
    Started {
        run: usize,
        changed: usize,
        of: usize,
    },
    Ended(Option<&'a Failure>),
}

/// Why a search cannot go on.
enum Halt {
    /// A file is no longer ours to write, so the search starts again without it.
    Disturbed,
    End(Ending),
}

struct Verifier<'a> {
    stage: Stage<'a>,
    command: &'a str,
    runs: usize,
    culprits: Vec<Culprit>,
    unverified: Vec<PathBuf>,
    deferral: &'a Deferral,
    progress: &'a mut dyn FnMut(Progress<'_>),
}

/// Without a `time_limit`, the first run sets one for the others.
pub(crate) fn verify(
    plan: &mut Plan,
    command: &str,
    time_limit: Option<Duration>,
    mut progress: impl FnMut(Progress<'_>),
) -> Verification {
    let deferral = Deferral::begin();
    // Before the first run, so that the command meets the same folders each time.
    let originals = Originals::save(&plan.edits);
    let mut verifier = Verifier {
        stage: Stage::new(plan),
        command,
        runs: 0,
        culprits: Vec::new(),
        unverified: Vec::new(),
        deferral: &deferral,
        progress: &mut progress,
    };
    let (originals, ending) = match originals {
        Ok(originals) => (originals, verifier.settle(time_limit)),
        Err(error) => (None, Ending::Aborted(error)),
    };
    let are_needed = !matches!(ending, Ending::Passed) && verifier.stage.has_stuck_changes();
    Verification {
        command: command.to_owned(),
        runs: verifier.runs,
        ending,
        culprits: verifier.culprits,
        unverified: verifier.unverified,
        edited: verifier.stage.edited,
        originals: originals.and_then(|it| it.finish(are_needed)),
    }
}

impl Verifier<'_> {
    fn settle(&mut self, time_limit: Option<Duration>) -> Ending {
        let started = Instant::now();
        match self.run(None) {
            Ok(None) => {}
            Ok(Some(failure)) => return Ending::FailsUntouched(failure),
            Err(ending) => return ending,
        }
        let time_limit = time_limit.unwrap_or(started.elapsed() * SLOWDOWN + ALLOWANCE);
        loop {
            if let Some(ending) = self.search_once(time_limit) {
                return ending;
            }
        }
    }

    /// `None` if it was disturbed. That takes a group out of the search, so it happens only so often.
    fn search_once(&mut self, time_limit: Duration) -> Option<Ending> {
        let (choices, is_pristine) = (self.stage.choices(), self.stage.is_pristine());
        let found = search(&choices, is_pristine, |selection| {
            self.try_out(selection, time_limit)
        });
        let ending = match found.stop {
            None => Ending::Passed,
            Some(Stop::Flaky(failure)) => Ending::Flaky(failure),
            Some(Stop::Broken(failure)) => Ending::Broken(failure),
            Some(Stop::Halted(Halt::End(ending))) => ending,
            Some(Stop::Halted(Halt::Disturbed)) => return None,
        };
        self.stage.show(&found.kept);
        let culprits = found.culprits.into_iter().map(|(groups, failure)| Culprit {
            paths: self.stage.paths_of(&groups),
            failure,
        });
        self.culprits = culprits.collect();
        self.unverified = self.stage.paths_of(&found.unsettled);
        Some(ending)
    }

    fn try_out(&mut self, selection: &Selection, limit: Duration) -> Result<Option<Failure>, Halt> {
        let stuck = self.stage.stuck_groups();
        self.stage.show(selection);
        if self.stage.stuck_groups() > stuck {
            return Err(Halt::Disturbed);
        }
        let failure = self.run(Some(limit)).map_err(Halt::End)?;
        match self.stage.stuck_groups() > stuck {
            true => Err(Halt::Disturbed),
            false => Ok(failure),
        }
    }

    /// Runs the command on the files as they are.
    fn run(&mut self, time_limit: Option<Duration>) -> Result<Option<Failure>, Ending> {
        let is_interrupted = || self.deferral.is_interrupted();
        if is_interrupted() {
            return Err(Ending::Interrupted);
        }
        self.runs += 1;
        let (run, (changed, of)) = (self.runs, self.stage.changed_files());
        (self.progress)(Progress::Started { run, changed, of });
        let result = command::run(self.command, time_limit, is_interrupted);
        self.stage.notice_edits();
        let failure = result.map_err(Ending::Aborted)?;
        if is_interrupted() {
            return Err(Ending::Interrupted);
        }
        (self.progress)(Progress::Ended(failure.as_ref()));
        Ok(failure)
    }
}
