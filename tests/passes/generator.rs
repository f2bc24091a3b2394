//! Writes random programs that nest functions, arrows, classes, aliases, `this` and `arguments`.
//!
//! They stay clear of what `downlevel` is documented to cost: no `new` on an arrow, no default that
//! reads a later parameter, no `this` before `super()`, no `length` or `name` of a function.

use fastrand::Rng;

/// `tick` ends runaway recursion at the same call, however deep the frames are.
const PRELUDE: &str = r#"
var fuel = 400, queue = [];
function tick() { if (--fuel < 0) throw new RangeError(); return fuel % 5 ? fuel : undefined; }
function tag(v) { return Array.isArray(v) ? "[" + v.slice(0, 4).map(shallow) + "]" : shallow(v); }
function shallow(v) { return v === globalThis ? "global" : Object(v) === v ? v.id || typeof v : String(v); }
function log(v) { console.log(tag(v)); return v; }
function plain(f) { return f(tick(), 2, 3); }
function asMethod(f) { return f.call({ id: "other" }, tick()); }
function make(f) { return new f(tick()); }
function later(f) { queue.push(f); }
function attempt(f) { try { log(asMethod(f)); } catch (e) { log(e.name); } }
class Base { get id() { return "base"; } m() { return this; } }
var self = "outer self", that = "outer that", _this = "outer _this", a = "outer a", b = "outer b";
globalThis._ = { bind: (f, receiver) => f.bind(receiver) };
"#;

const ALIASES: [&str; 3] = ["self", "that", "_this"];
const PARAMETERS: [&str; 8] = [
    "",
    "",
    "a",
    "a, b",
    "self",
    "a = VALUE",
    "a, ...rest",
    "b, { id: a = VALUE } = {}",
];

pub fn program(seed: u64) -> String {
    let mut writer = Writer {
        rng: Rng::with_seed(seed),
        depth: 0,
        names: 0,
        aliases: Vec::new(),
        callables: Vec::new(),
        constructors: Vec::new(),
        in_field: false,
    };
    let strict = writer.pick(&["", "", "'use strict';"]);
    let runs = (0..3).map(|_| format!("attempt(function () {});\n", writer.body()));
    format!(
        "{strict}{PRELUDE}{}queue.slice().forEach(attempt);\n",
        runs.collect::<String>()
    )
}

struct Writer {
    rng: Rng,
    depth: u32,
    names: u32,
    /// The names in sight, some of them not yet set.
    aliases: Vec<String>,
    callables: Vec<String>,
    /// Those callables that are never arrows.
    constructors: Vec<String>,
    /// In a class field, where `arguments` is an error.
    in_field: bool,
}

impl Writer {
    fn body(&mut self) -> String {
        if self.depth > 0 && self.chance(3) {
            return self.fill("{ return VALUE; }");
        }
        let strict = if self.chance(20) { "'use strict';" } else { "" };
        format!("{{{strict}\n{}}}", self.statements())
    }

    /// Declares its names first, so that they can be used before their declarations too.
    fn statements(&mut self) -> String {
        let outer = (
            self.aliases.len(),
            self.callables.len(),
            self.constructors.len(),
        );
        let count = if self.depth > 3 {
            1
        } else {
            self.rng.usize(2..6)
        };
        let mut templates: Vec<String> = (0..count).map(|_| self.statement()).collect();
        if self.depth < 3 && !self.chance(3) {
            let at = if self.chance(6) {
                self.rng.usize(..count)
            } else {
                0
            };
            templates.insert(at, self.alias());
        }
        let lines = templates.iter().map(|it| {
            self.fill(it)
                + self.pick(&[
                    ";\n",
                    ";\n",
                    ";\n\n",
                    "; ",
                    "\n",
                    "; // note\n",
                    "\n// note\n",
                ])
        });
        let text = lines.collect();
        self.aliases.truncate(outer.0);
        self.callables.truncate(outer.1);
        self.constructors.truncate(outer.2);
        text
    }

    fn alias(&mut self) -> String {
        let (keyword, name) = match self.chance(2) {
            true => ("var", self.pick(&ALIASES).to_owned()),
            false => (self.pick(&["var", "let", "const"]), self.name("me")),
        };
        let value = self.pick(&["this", "this", "this", "this", "(this)", "ALIAS"]);
        let before = if self.chance(5) {
            self.name("x") + " = VALUE, "
        } else {
            String::new()
        };
        let after = if self.chance(5) {
            format!(",GAP {} = VALUE", self.name("x"))
        } else {
            String::new()
        };
        self.aliases.push(name.clone());
        match self.rng.u32(..10) {
            0 if keyword != "const" => {
                format!("{keyword} {before}{name}{after}; {name} =GAP {value}")
            }
            1 if keyword == "var" => format!(
                "if (tick()) {{\n{keyword} {name} = {value}\n\n}} else {{ log(VALUE); {name} = this }}"
            ),
            _ => format!("{keyword} {before}{name} =GAP {value}{after}"),
        }
    }

    fn statement(&mut self) -> String {
        match self.rng.u32(..14) {
            0 | 1 => {
                let name = self.name("f");
                self.constructors.push(name.clone());
                self.callables.push(name.clone());
                format!("function {name}TAIL")
            }
            2 => {
                let name = self.name("g");
                self.callables.push(name.clone());
                format!("{} {name} = CALLABLE", self.pick(&["var", "const"]))
            }
            3 => self.pick(&[
                "if (tick()) { STATEMENTS }",
                "try { STATEMENTS } catch (that) { log(that.name); }",
                "for (var i = 0; i < 2 && tick(); i++) { STATEMENTS }",
                "switch (tick()) { default: STATEMENTS case undefined: log(VALUE) }",
                "if (tick()) var self = this",
                "if (!tick()) return VALUE",
                "if (!tick()) ALIAS = VALUE",
                "if (!tick()) a = 7",
            ]).to_owned(),
            4 if !self.in_field => self.pick(&[
                "var args = [].slice.call(arguments); log(args)",
                "var args = Array.prototype.slice.call(arguments, 1); later(() => args)",
                "log(Array.from(arguments).slice(2).pop())",
                "var args = []; for (var n = 0; n < arguments.length; n++) args.push(arguments[n]); log(args)",
            ]).to_owned(),
            5 | 6 => "CALL".to_owned(),
            _ => "log(VALUE)".to_owned(),
        }
    }

    fn value(&mut self) -> String {
        if self.depth > 4 || self.chance(2) {
            let leaves = [
                "ALIAS",
                "ALIAS",
                "ALIAS",
                "ALIAS.id",
                "ALIAS",
                "a",
                "b",
                "1",
                "typeof ALIAS",
            ];
            let template = match self.rng.u32(..12) {
                0 | 1 => "this",
                2 if self.chance(2) && !self.in_field => {
                    self.pick(&["arguments[0]", "arguments.length"])
                }
                3 if self.chance(6) => {
                    self.pick(&["typeof new.target", "eval('self')", "{ self }.self"])
                }
                _ => self.pick(&leaves),
            };
            return self.fill(template);
        }
        let template = self.pick(&[
            "CALL",
            "CALL",
            "CALL",
            "CALL",
            "[VALUE, VALUE]",
            "{ id: tag(VALUE) }",
            "(VALUE, VALUE)",
        ]);
        self.fill(template)
    }

    fn call(&mut self) -> String {
        let template = match self.rng.u32(..10) {
            0..4 => self.pick(&["plain(CALLABLE)", "asMethod(CALLABLE)", "later(CALLABLE)", "attempt(CALLABLE)"]),
            4 | 5 => self.pick(&["NAMED(tick())", "NAMED(tick())", "attempt(NAMED)", "later(NAMED)"]),
            6 => self.pick(&["make(CONSTRUCTOR)", "new (CONSTRUCTOR)(tick())", "make([CONSTRUCTOR][0])"]),
            7 => self.pick(&[
                "[tick()].map(FUNCTION,GAP RECEIVER)",
                "(FUNCTION).call(RECEIVER,GAP tick())",
                "(FUNCTION(tick()))",
                "(CALLABLE)(tick())",
                "(function (that) BODY)(RECEIVER)",
            ]),
            8 => self.pick(&[
                "({ id: 'literal', m: CALLABLE }).m(tick())",
                "({ id: 'literal', mTAIL }).m(tick())",
                "({ id: 'literal', get m() { return tick(), VALUE; } }).m",
                "plain(null || CALLABLE)",
                "plain(function* () { yield VALUE; }).next().value",
            ]),
            _ => self.pick(&[
                "new (class { id = 'instance'; m = FIELD; })().m(tick())",
                "new (class { id = 'instance'; mTAIL })().m(tick())",
                "new (class extends Base { constructor(a = 1) { super(tick()); STATEMENTS } })()",
                "new (class extends Base { m() { return plain(() => [super.m(), VALUE]); } })().m()",
            ]),
        };
        self.fill(template)
    }

    fn callable(&mut self) -> String {
        let template = self.pick(&[
            "FUNCTION",
            "FUNCTION",
            "FUNCTION",
            "FUNCTION",
            "FUNCTION.bind(GAPRECEIVER)",
            "(FUNCTION).bind(RECEIVER)",
            "_.bind(GAPFUNCTION, RECEIVER)",
            "(function (_this) {GAP return FUNCTION; })(GAPRECEIVER)",
            "(function (self) {\n  return function () {\n    return log.apply(self, arguments)\n  }\n}(this))",
            "(PARAMETERS) =>GAP BODY",
            "(PARAMETERS) => (VALUE)",
            "a =>GAP log(VALUE)",
        ]);
        self.fill(template)
    }

    /// Replaces each word in capitals by a random piece of code of that kind.
    fn fill(&mut self, template: &str) -> String {
        const HOLES: [&str; 14] = [
            "VALUE",
            "CALLABLE",
            "CALL",
            "FUNCTION",
            "CONSTRUCTOR",
            "NAMED",
            "ALIAS",
            "RECEIVER",
            "STATEMENTS",
            "PARAMETERS",
            "BODY",
            "TAIL",
            "FIELD",
            "GAP",
        ];
        let holes = HOLES
            .iter()
            .filter_map(|&hole| Some((template.find(hole)?, hole)));
        let Some((at, hole)) = holes.min_by_key(|&(at, _)| at) else {
            return template.to_owned();
        };
        let is_nested = matches!(hole, "STATEMENTS" | "BODY" | "CALL");
        self.depth += u32::from(is_nested);
        let piece = self.piece(hole);
        self.depth -= u32::from(is_nested);
        format!(
            "{}{piece}{}",
            &template[..at],
            self.fill(&template[at + hole.len()..])
        )
    }

    fn piece(&mut self, hole: &str) -> String {
        let template = match hole {
            "VALUE" => return self.value(),
            "CALL" if self.depth > 6 => "tick()",
            "CALL" => return self.call(),
            "CALLABLE" => return self.callable(),
            "STATEMENTS" if self.depth > 6 => "",
            "STATEMENTS" => return self.statements(),
            "BODY" => return self.body(),
            "FUNCTION" => self.pick(&[
                "function TAIL",
                "function TAIL",
                "functionGAPTAIL",
                "function namedTAIL",
            ]),
            "TAIL" => return self.with_in_field(false, "(PARAMETERS)GAP BODY"),
            "FIELD" => return self.with_in_field(true, "CALLABLE"),
            "PARAMETERS" => {
                // A default must not read a parameter that comes after it.
                let (list, default) = (
                    self.pick(&PARAMETERS),
                    self.pick(&["this", "that", "() => this", "5"]),
                );
                return list.replace("VALUE", default);
            }
            "RECEIVER" => self.pick(&["this", "this", "ALIAS", "{ id: 'given' }"]),
            "ALIAS" => return recent(&mut self.rng, &self.aliases).unwrap_or("self".to_owned()),
            "NAMED" => return recent(&mut self.rng, &self.callables).unwrap_or("log".to_owned()),
            "CONSTRUCTOR" => match recent(&mut self.rng, &self.constructors) {
                Some(name) if self.chance(2) => return name,
                _ => "FUNCTION",
            },
            _ => self.pick(&[
                "",
                "",
                "",
                "",
                "",
                "",
                "",
                "",
                "\n",
                " /* note */ ",
                " // note\n",
            ]),
        };
        self.fill(template)
    }

    fn with_in_field(&mut self, in_field: bool, template: &str) -> String {
        let outer = std::mem::replace(&mut self.in_field, in_field);
        let text = self.fill(template);
        self.in_field = outer;
        text
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn chance(&mut self, one_in: u32) -> bool {
        self.rng.u32(..one_in) == 0
    }
}

fn recent(rng: &mut Rng, names: &[String]) -> Option<String> {
    rng.choice(&names[names.len().saturating_sub(3)..]).cloned()
}
