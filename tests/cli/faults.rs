//! Whatever goes wrong, each file is wholly old or wholly new.

use std::fs::{self, File, Permissions};
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::process::Stdio;
use std::time::{Duration, SystemTime};

use crate::project::{ARROW, ES5, Project};

#[test]
fn modes_links_and_untouched_times_survive() {
    let project = Project::new(&[("real.js", ARROW), ("hard.js", ARROW), ("done.js", ES5)]);
    let past = SystemTime::UNIX_EPOCH + Duration::from_secs(1000);
    File::open(project.path("done.js"))
        .unwrap()
        .set_modified(past)
        .unwrap();
    fs::set_permissions(project.path("real.js"), Permissions::from_mode(0o773)).unwrap();
    symlink("real.js", project.path("link.js")).unwrap();
    fs::hard_link(project.path("hard.js"), project.path("twin.js")).unwrap();

    project
        .run("downlevel --write link.js hard.js twin.js done.js")
        .exits(0);
    let metadata = |name| fs::symlink_metadata(project.path(name)).unwrap();
    assert_eq!(
        [project.read("real.js"), project.read("twin.js")],
        [ES5, ES5]
    );
    assert_eq!(metadata("real.js").mode() & 0o777, 0o773);
    assert!(metadata("link.js").is_symlink());
    assert_eq!(metadata("twin.js").nlink(), 2);
    assert_eq!(metadata("done.js").modified().unwrap(), past);
    assert_eq!(project.names().len(), 5);
}

#[test]
fn a_read_only_file_is_named_and_kept() {
    let project = Project::new(&[("a.js", ARROW), ("b.js", ARROW)]);
    fs::set_permissions(project.path("a.js"), Permissions::from_mode(0o444)).unwrap();
    project
        .run("downlevel --write")
        .exits(2)
        .says("a.js: cannot write: the file is read-only");
    assert_eq!([project.read("a.js"), project.read("b.js")], [ARROW, ES5]);
    assert_eq!(project.names(), ["a.js", "b.js"]);
}

#[test]
fn a_write_that_does_not_fit_loses_nothing() {
    let large = ARROW.repeat(500);
    let project = Project::new(&[("a.js", &large), ("b.js", ARROW), ("c.js", &large)]);
    fs::hard_link(project.path("c.js"), project.path("twin")).unwrap();
    let run = project.shell("trap '' XFSZ; ulimit -f 8; exec arrowsmith downlevel --write");
    run.exits(2)
        .says("a.js: cannot write")
        .says("c.js: cannot write");
    assert!(project.read("a.js") == large && project.read("c.js") == large);
    assert_eq!(project.read("b.js"), ES5);
    assert_eq!(project.names(), ["a.js", "b.js", "c.js", "twin"]);
}

#[test]
fn a_file_that_is_edited_meanwhile_is_not_overwritten() {
    let project = Project::new(&[("a.js", ARROW)]);
    let mut command = project.command("arrowsmith");
    command.args(["downlevel", "--interactive"]);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The diff shows that the file has been read.
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let theirs = ARROW.replace("add", "sub");
    project.write("a.js", &theirs);
    child.stdin.take().unwrap().write_all(b"y\n").unwrap();

    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("changed after it was read"));
    assert_eq!((project.read("a.js"), project.names().len()), (theirs, 1));
}

#[test]
fn many_writes_need_few_open_files() {
    let project = Project::new(&[]);
    (0..300).for_each(|index| project.write(&format!("{index}.js"), ARROW));
    let run = project.shell("ulimit -n 64; exec arrowsmith downlevel --write --jobs 4");
    run.exits(0).says("300 of 300 files changed");
}

#[test]
fn a_signal_leaves_every_file_whole() {
    for signal in ["INT", "TERM", "KILL"] {
        let project = Project::new(&[]);
        let (old, new) = (ARROW.repeat(20), ES5.repeat(20));
        let names = Vec::from_iter((0..400).map(|index| format!("{index:03}.js")));
        names.iter().for_each(|name| project.write(name, &old));
        // The annotations overfill the pipe, so the run cannot end before the signal.
        let mut command = project.command("arrowsmith");
        command.args(["downlevel", "--write", "--format=github"]);
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        stdout.read_line(&mut String::new()).unwrap();
        project
            .shell(&format!("kill -{signal} {}", child.id()))
            .exits(0);
        let status = child.wait().unwrap();

        let texts = Vec::from_iter(names.iter().map(|name| project.read(name)));
        assert!(texts.iter().all(|text| *text == old || *text == new));
        assert!(texts.contains(&old) && texts.contains(&new));
        if signal != "KILL" {
            assert_eq!((status.code(), project.names()), (Some(130), names));
            let changed = texts.iter().filter(|text| **text == new).count();
            let said = std::io::read_to_string(child.stderr.unwrap()).unwrap();
            assert!(
                said.starts_with(&format!("Interrupted after {changed} file")),
                "{said}"
            );
        }
    }
}

#[test]
fn link_loops_and_fifos_do_no_harm() {
    let project = Project::new(&[("a.js", ARROW)]);
    project
        .shell("ln -s . loop && ln -s self.js self.js && mkfifo fifo.js")
        .exits(0);
    project
        .run("downlevel --write")
        .exits(0)
        .says("1 of 1 file changed");
    let run = project.run("downlevel fifo.js self.js").exits(2);
    run.says("fifo.js: not a regular file")
        .says("self.js: cannot read");
}

#[test]
fn a_closed_pipe_is_quiet_and_stops_no_write() {
    let project = Project::new(&[("a.js", &ARROW.repeat(2000)), ("b.js", ARROW)]);
    let run = project.shell("arrowsmith downlevel | head -1");
    assert_eq!(
        (run.stdout.as_str(), run.stderr.as_str()),
        ("--- a/a.js\n", "")
    );
    project.shell("arrowsmith downlevel --write --jobs 1 --format json 2>&1 | head -c 1");
    assert_eq!(project.read("b.js"), ES5);
}

#[cfg(target_os = "linux")]
#[test]
fn a_diff_that_is_lost_is_a_failure() {
    let run = Project::new(&[("a.js", ARROW)]).shell("arrowsmith downlevel > /dev/full");
    run.exits(2).says("cannot write to standard output");
}
