//! A stack trace from the output leads back to the source.

use arrowsmith::{CompileOptions, ModuleKind, compile};
use swc_sourcemap::SourceMap;

use crate::engine::output_of;
use crate::project::Project;

const SOURCE: &str = r#"interface Order { total: number }
enum Limit { Most = 10 }

class Till {
    #limit: number = Limit.Most;
    check = ({ total }: Order): void => {
        const note: string = "größe 😀"; if (total > this.#limit) throw new RangeError(`${note}`);
    };
}

function pay(...orders: Order[]) {
    for (const order of orders) new Till().check(order);
}

export async function main<T>(unused?: T) {
    await null;
    try { pay({ total: 11 }); } catch (error) { console.log(error.stack); }
}
main();
"#;

/// The line and column, from 1, of each frame of the stack trace that `code` prints.
fn frames(code: &str, map: &str) -> Vec<(u32, u32)> {
    let map = SourceMap::from_slice(map.as_bytes()).unwrap();
    // QuickJS counts the columns of a first line from 0, so the code starts on the second.
    let script = format!(
        "var exports = {{}}; (0, eval)({});",
        serde_json::json!(format!("\n{code}"))
    );
    let trace = output_of(&script).concat();
    let original = |frame: &str| {
        let mut numbers = frame
            .trim_end_matches(')')
            .rsplit(':')
            .map(|it| it.parse::<u32>().unwrap());
        let (column, line) = (numbers.next().unwrap(), numbers.next().unwrap() - 1);
        // QuickJS counts bytes, where V8 and source maps count UTF-16 units.
        let before = &code.lines().nth(line as usize - 1).unwrap()[..column as usize - 1];
        let token = map
            .lookup_token(line - 1, before.encode_utf16().count() as u32)
            .unwrap();
        (token.get_src_line() + 1, token.get_src_col() + 1)
    };
    trace.lines().take(3).map(original).collect()
}

fn place_of(code: &str) -> (u32, u32) {
    let before = &SOURCE[..SOURCE.find(code).unwrap()];
    let line = before.rsplit('\n').next().unwrap();
    (
        before.matches('\n').count() as u32 + 1,
        line.encode_utf16().count() as u32 + 1,
    )
}

#[test]
fn each_frame_leads_to_its_line_and_column() {
    for (minify, crlf) in [(false, false), (false, true), (true, false)] {
        let options = CompileOptions::new()
            .filename("till.ts")
            .module(ModuleKind::CommonJs);
        let result = compile(SOURCE, &options.source_map(true).minify(minify).crlf(crlf)).unwrap();
        // For a call, QuickJS gives the place of the last variable that it read.
        let expected = ["note}`", "order);", "pay({"].map(place_of);
        assert_eq!(
            frames(&result.code, &result.source_map.unwrap()),
            expected,
            "minify: {minify}"
        );
    }
}

#[test]
fn the_command_writes_a_map_that_finds_its_source() {
    let project = Project::new(&[("src/my till.ts", SOURCE)]);
    project
        .run("compile src --out-dir out/js --source-map --module commonjs")
        .exits(0);
    let (code, json) = (
        project.read("out/js/my till.js"),
        project.read("out/js/my till.js.map"),
    );
    assert!(
        code.ends_with("\n//# sourceMappingURL=my%20till.js.map"),
        "{code}"
    );
    let map = SourceMap::from_slice(json.as_bytes()).unwrap();
    assert_eq!(
        project.read(&format!("out/js/{}", map.get_source(0).unwrap())),
        SOURCE
    );
    assert_eq!(frames(&code, &json)[0], place_of("note}`"));
}

#[test]
fn a_source_is_named_by_a_url() {
    let project = Project::new(&[("src/c#/100%.ts", SOURCE)]);
    project
        .run("compile src --out-dir out --source-map")
        .exits(0);
    let map = SourceMap::from_slice(project.read("out/c#/100%.js.map").as_bytes()).unwrap();
    assert_eq!(
        map.get_source(0).unwrap().as_str(),
        "../../src/c%23/100%25.ts"
    );
}

#[test]
fn on_standard_output_the_map_is_inline_and_holds_the_source() {
    let project = Project::new(&[("till.ts", SOURCE)]);
    let code = project.run("compile till.ts --source-map").exits(0).stdout;
    let url = code.rsplit_once("//# sourceMappingURL=").unwrap().1;
    let Ok(swc_sourcemap::DecodedMap::Regular(map)) = swc_sourcemap::decode_data_url(url) else {
        panic!("{url}");
    };
    assert_eq!(map.get_source_contents(0).unwrap().as_str(), SOURCE);
}

#[test]
fn a_carriage_return_ends_a_line_of_the_output() {
    let compiled = compile(
        "/* a\r b */\rmark();\r",
        &CompileOptions::new().source_map(true),
    )
    .unwrap();
    let mut lines = compiled.code.split(['\r', '\n']);
    let line = lines.position(|it| it == "mark();").unwrap() as u32;
    let map = SourceMap::from_slice(compiled.source_map.unwrap().as_bytes()).unwrap();
    let first = map.tokens().next().unwrap();
    assert_eq!((first.get_dst(), first.get_src()), ((line, 0), (2, 0)));
}
