//! Writes a random family of classes, and code that prints what each of their members gives.

use std::fmt::Write;

use fastrand::Rng;

const METHODS: [&str; 4] = ["first", "second", "delete", "toString"];

/// What a class has, of its own or inherited.
#[derive(Clone, Default)]
struct Members {
    methods: Vec<&'static str>,
    has_static: bool,
    has_accessor: bool,
}

pub fn family(seed: u64) -> String {
    let mut writer = Writer {
        random: Rng::with_seed(seed),
        code: String::new(),
    };
    if writer.random.bool() {
        writer.line(0, "\"use strict\";");
    }
    let mut classes: Vec<Members> = Vec::new();
    for index in 0..writer.random.usize(1..5) {
        let parent = (index > 0 && writer.random.u8(..4) > 0).then(|| writer.random.usize(..index));
        let members = writer.class(index, parent.map(|it| (it, &classes[it])));
        classes.push(members);
    }
    for (index, members) in classes.iter().enumerate() {
        writer.uses(index, members);
    }
    writer.code
}

struct Writer {
    random: Rng,
    code: String,
}

impl Writer {
    fn line(&mut self, depth: usize, text: &str) {
        writeln!(self.code, "{}{text}", "    ".repeat(depth)).unwrap();
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.usize(..choices.len())]
    }

    fn note(&mut self, depth: usize) {
        if self.random.u8(..3) == 0 {
            self.line(depth, "// note");
        }
    }

    fn class(&mut self, index: usize, parent: Option<(usize, &Members)>) -> Members {
        let inherited = parent.map(|it| it.1.clone()).unwrap_or_default();
        let mut members = inherited.clone();
        let heritage = parent.map_or(String::new(), |it| format!(" extends C{}", it.0));
        self.note(0);
        self.line(0, &format!("class C{index}{heritage} {{"));
        if self.random.u8(..4) > 0 {
            self.constructor(index, parent.is_some());
        }
        for name in METHODS {
            if self.random.bool() {
                self.method(name, inherited.methods.contains(&name).then_some(name));
                members.methods.push(name);
            }
        }
        if self.random.u8(..3) == 0 {
            members.has_accessor = true;
            self.line(
                1,
                &format!("get size() {{ return this.stored + {index}; }}"),
            );
            self.line(1, "set size(value) { this.stored = value * 2; }");
        }
        if self.random.u8(..3) == 0 {
            members.has_static = true;
            let above = if inherited.has_static {
                "super.make(a + 1)"
            } else {
                "new this(a, 2)"
            };
            self.note(1);
            self.line(1, &format!("static make(a) {{ return {above}; }}"));
        }
        self.line(0, "}");
        if self.random.u8(..4) == 0 {
            self.line(0, &format!("C{index}.limit = {index};"));
        }
        members
    }

    fn constructor(&mut self, index: usize, has_parent: bool) {
        let parameters = self.parameters();
        self.note(1);
        self.line(1, &format!("constructor({parameters}) {{"));
        if has_parent {
            if self.random.bool() {
                self.line(2, "console.log(\"before\", a);");
            }
            let arguments = self.arguments(parameters);
            self.line(2, &format!("super({arguments});"));
        }
        if self.random.u8(..4) == 0 {
            self.line(2, "if (a > 3) return;");
        }
        let value = self.value(None, parameters);
        self.line(2, &format!("this.field{index} = {value};"));
        self.line(2, "this.count = (this.count || 0) + 1;");
        self.line(1, "}");
    }

    /// `above` is the name, if an ancestor has such a method too.
    fn method(&mut self, name: &str, above: Option<&str>) {
        let parameters = self.parameters();
        let value = self.value(above, parameters);
        self.note(1);
        self.line(1, &format!("{name}({parameters}) {{"));
        self.note(2);
        self.line(2, &format!("return \"{name} \" + {value};"));
        self.line(1, "}");
    }

    fn parameters(&mut self) -> &'static str {
        self.pick(&["a, b", "a, b = 5", "a = 7, b = a", "a, ...b"])
    }

    fn arguments(&mut self, parameters: &str) -> &'static str {
        let last = if parameters.contains("...") {
            "...b"
        } else {
            "b, a"
        };
        self.pick(&["", "a", "a + 1, 2", last])
    }

    fn value(&mut self, above: Option<&str>, parameters: &str) -> String {
        if let Some(name) = above.filter(|_| self.random.u8(..4) > 0) {
            return format!("super.{name}({})", self.arguments(parameters));
        }
        let values = [
            "a",
            "[a, b]",
            "this.count",
            "[1, 2].map((n) => n + a + this.count)",
            "`${a}\n  ${b}`",
        ];
        self.pick(&values).to_owned()
    }

    fn uses(&mut self, index: usize, members: &Members) {
        let (arguments, it) = (
            self.pick(&["", "1", "2, 3", "4, 5, 6"]),
            format!("made{index}"),
        );
        self.line(0, &format!("const {it} = new C{index}({arguments});"));
        self.line(
            0,
            &format!("console.log({it}, {it} instanceof C0, C{index}.limit);"),
        );
        for name in &members.methods {
            self.line(0, &format!("console.log({it}.{name}({arguments}));"));
        }
        if members.has_accessor {
            self.line(0, &format!("{it}.size = 2;"));
            self.line(0, &format!("console.log({it}.size);"));
        }
        if members.has_static {
            self.line(
                0,
                &format!("console.log(C{index}.make(1) instanceof C{index});"),
            );
        }
    }
}
