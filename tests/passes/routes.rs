//! A function that reaches `new`, `extends`, `prototype` or its own text stays a function, by
//! whatever route it gets there. One that is only called is converted.
//!
//! The routes are built from the parts in `routes.txt`, and each is run before and after.
//! `SEEDS=0..50000 cargo test --release --test passes routes` runs more of them.

use std::fs;

use arrowsmith::{Command, Folder, Options, modernize, rewrite_folder};
use arrowsmith_transforms::internal::Limits;
use fastrand::Rng;

use crate::engine::output_of;
use crate::properties::seeds;
use crate::size::padding;

const PARTS: &str = include_str!("routes.txt");

/// The head of the function that travels, for as long as it is no arrow.
const UNCONVERTED: &str = "(marked) {";
const ONLY_CALLED: &str = "IN()";
const SPLIT: &str = "/* split */";
const ROUTES_FOR_EACH_SEED: usize = 4;

#[test]
fn each_sink_tells_an_arrow_from_a_function() {
    for sink in section("sinks") {
        let [function, arrow] = ["function () {}", "() => {}"].map(|value| {
            let source = format!("var OUT = {value}; NEXT");
            output_of(&program(&[source], sink))
        });
        assert_ne!(function, arrow, "{sink}");
    }
}

#[test]
fn each_step_alone_keeps_the_function() {
    let (sources, sinks) = (section("sources"), section("sinks"));
    let expressions = [section("expressions"), section("wrappers")].concat();
    let steps = (expressions.into_iter().map(as_statement))
        .chain(section("statements").into_iter().map(str::to_owned));
    let mut programs = Vec::new();
    for (index, step) in steps.enumerate() {
        // The last source is bound, which hides it from most sinks.
        let route = [sources[index % (sources.len() - 1)].to_owned(), step];
        programs.extend([sinks[0], sinks[index % sinks.len()]].map(|it| program(&route, it)));
    }
    for sink in sinks {
        programs.extend((sources.iter()).map(|&it| program(&[it.to_owned()], sink)));
    }
    assert_all_kept(programs);
}

#[test]
fn random_routes_keep_the_function() {
    let sinks = section("sinks");
    let mut programs = Vec::new();
    for mut rng in seeds().map(Rng::with_seed) {
        for _ in 0..ROUTES_FOR_EACH_SEED {
            programs.push(program(&route(&mut rng), pick(&mut rng, &sinks)));
        }
    }
    assert_all_kept(programs);
}

#[test]
fn most_routes_without_a_sink_are_converted() {
    let routes = seeds().map(|seed| route(&mut Rng::with_seed(seed)));
    let programs: Vec<_> = routes.map(|it| program(&it, ONLY_CALLED)).collect();
    let converted = (programs.iter()).filter(|it| !rewritten(it).contains(UNCONVERTED));
    let (converted, all) = (converted.count(), programs.len());
    assert!(converted * 3 >= all * 2, "only {converted} of {all}");
    assert_all_kept(programs);
}

#[test]
fn unrelated_code_turns_no_refusal_into_a_rewrite() {
    let (sinks, padding) = (section("sinks"), padding());
    for mut rng in seeds().step_by(3).map(Rng::with_seed) {
        let program = program(&route(&mut rng), pick(&mut rng, &sinks));
        for options in [
            Options::new(),
            Options::new().limits(Limits::TINY).proven_only(true),
        ] {
            let stays = |code: &str| {
                modernize(code, &options)
                    .unwrap()
                    .code
                    .contains(UNCONVERTED)
            };
            assert!(
                !stays(&program) || stays(&(program.clone() + &padding)),
                "{program}"
            );
        }
    }
}

#[test]
fn a_route_that_is_split_across_files_keeps_the_function() {
    let sinks = section("sinks");
    for mut rng in seeds().map(Rng::with_seed) {
        let (mut route, sink) = (route(&mut rng), pick(&mut rng, &sinks));
        if !rewritten(&program(&route, sink)).contains(UNCONVERTED) {
            continue;
        }
        // The step that takes the value over ends one file and starts the other.
        let step =
            format!("require('./rest')(IN); {SPLIT} module.exports = (OUT) => {{ NEXT }}; {SPLIT}");
        route.insert(rng.usize(1..=route.len()), step);
        let whole = program(&route, sink);
        let [head, rest, tail] = whole.split(SPLIT).collect::<Vec<_>>().try_into().unwrap();
        let project = tempfile::tempdir().unwrap();
        fs::write(project.path().join("main.js"), format!("{head}{tail}")).unwrap();
        fs::write(project.path().join("rest.js"), rest).unwrap();
        let results = rewrite_folder(
            Command::Modernize,
            &Folder::new(project.path()),
            &Options::new(),
        );
        let main = results.unwrap().remove(0).unwrap();
        assert!(main.rewrite.code.contains(UNCONVERTED), "{whole}");
    }
}

/// Fails with the shortest of the programs that print something else after `modernize`.
fn assert_all_kept(mut programs: Vec<String>) {
    let all = programs.len();
    programs.retain(|program| {
        let before = output_of(program);
        let arrives = before.first().is_some_and(|it| it == "function");
        assert!(arrives, "the route is broken: {before:?}\n{program}");
        let after = rewritten(program);
        after != *program && output_of(&after) != before
    });
    programs.sort_by_key(String::len);
    let shortest = programs[..programs.len().min(40)].join("\n");
    assert!(
        programs.is_empty(),
        "{} of {all} break:\n{shortest}",
        programs.len()
    );
}

fn rewritten(program: &str) -> String {
    let result = modernize(program, &Options::new());
    result.unwrap_or_else(|it| panic!("{it}\n{program}")).code
}

/// A source and the steps after it. Whatever is put into a container is taken out again.
fn route(rng: &mut Rng) -> Vec<String> {
    let mut steps = vec![pick(rng, &section("sources")).to_owned()];
    let mut ways_out = Vec::new();
    for _ in 0..rng.usize(1..=5) {
        steps.push(match rng.usize(..12) {
            0..=2 => {
                let container = pick(rng, &section("containers"));
                let (way_in, way_out) = container.split_once(" =>> ").unwrap();
                ways_out.push(as_statement(way_out));
                as_statement(way_in)
            }
            3 if ways_out.is_empty() => as_statement(pick(rng, &section("wrappers"))),
            3 => ways_out.pop().unwrap(),
            4..=7 => as_statement(pick(rng, &section("expressions"))),
            _ => pick(rng, &section("statements")).to_owned(),
        });
    }
    steps.extend(ways_out.into_iter().rev());
    steps
}

/// Prints the type of what arrives at the end of `route`, and then the value of `sink`.
fn program(route: &[String], sink: &str) -> String {
    let end = format!(
        "console.log(typeof IN); try {{ console.log({sink}); }} catch (e) {{ console.log(e.name); }}"
    );
    let mut code = "NEXT".to_owned();
    for (index, step) in route.iter().chain([&end]).enumerate() {
        let step = (step.replace("IN", &format!("v{index}")))
            .replace("OUT", &format!("v{}", index + 1))
            .replace('@', &index.to_string());
        code = code.replace("NEXT", &step);
    }
    format!("({{ id: 1, start() {{ {code} }} }}).start();")
}

fn as_statement(expression: &str) -> String {
    format!("var OUT = {expression}; NEXT")
}

fn section(name: &str) -> Vec<&'static str> {
    let (_, rest) = PARTS.split_once(&format!("\n[{name}]\n")).unwrap();
    rest.lines().take_while(|it| !it.is_empty()).collect()
}

fn pick(rng: &mut Rng, parts: &[&'static str]) -> &'static str {
    parts[rng.usize(..parts.len())]
}
