//! Programs that go wrong before the repair, and right after it.

use crate::engine::output_of;
use crate::repaired;

#[track_caller]
fn mends(code: &str, expected: &str) {
    assert_ne!(output_of(code), [expected], "it had no bug");
    assert_eq!(output_of(&repaired(code).code), [expected]);
}

#[track_caller]
fn leaves(code: &str, expected: &str) {
    assert_eq!(output_of(code), [expected]);
    assert_eq!(repaired(code).code, code);
}

/// A class with a member `n` of 1, whose method `run` has this body and is called.
fn in_method(body: &str) -> String {
    format!(
        "class A {{
            constructor() {{ this.n = 1; }}
            show() {{ console.log(this.n); }}
            run() {{ {body} }}
        }}
        new A().run();"
    )
}

#[test]
fn a_callback_gets_its_object_back() {
    for body in [
        "setTimeout(function () { console.log(this.n); });",
        "Promise.resolve().then(function () { this.show(); });",
        "Promise.reject().catch(function named() { this.show(); });",
        "new Promise(function () { this.show(); });",
        "[0].forEach(function () { const { n } = this; console.log(n); });",
        "console.log('a'.replace(/a/, function () { return this.n; }));",
        "console.log([0].reduce(function () { return this.n; }, this));",
        "(function () { this.show(); }());",
        "setTimeout(function () { [0].forEach(function () { this.show(); }); });",
        "setTimeout(function () { [0].forEach(function () { this.show(); }, this); });",
        "setTimeout(function () { var self = this; setTimeout(() => self.show()); });",
        "var later = function () { this.show(); }; setTimeout(later);",
        "function later() { this.show(); } setTimeout(later);",
        "function now() { this.show(); } now();",
        "count(2); function count(left) { left ? count(left - 1) : this.show(); }",
        "var now = function () { this.show(); }; now();",
        "function once(f, context) { f.call(context); } once(function () { this.show(); });",
        "const jobs = [], add = (f) => jobs.push(f); add(function () { this.show(); }); jobs.forEach((f) => f());",
        "const twice = (f) => f && f(); twice(function () { this.show(); });",
        "const later = (f) => setTimeout(f); later(function () { this.show(); });",
    ] {
        mends(&in_method(body), "1");
    }
}

/// Stand-ins that give the `this` which the real ones give. They are out of the program's sight.
const LIBRARIES: &str = r#"Function(`
    var listen = function (name, f) { f.call(this); };
    $ = () => ({ click(f) { f.call({}); } });
    $.ajax = (settings) => settings.success();
    _ = { each(list, f) { list.forEach((it) => f(it)); } };
    async = { series(tasks) { tasks.forEach((it) => it()); } };
    $timeout = (f) => f();
    button = { addEventListener: listen };
    feed = { on: listen };
    XMLHttpRequest = class { send() { this.onload(); } };
`)();"#;

#[test]
fn a_callback_gets_the_object_whose_member_its_receiver_lacks() {
    for body in [
        "var x = new XMLHttpRequest(); x.onload = function () { this.show(); }; x.send();",
        "var x = new XMLHttpRequest(); x.onload = this.show; x.send();",
        "$.ajax({ success: function () { this.show(); } });",
        "$.ajax({ success() { this.show(); } });",
        "$('a').click(function () { this.show(); });",
        "button.addEventListener('click', function () { this.show(); }, false);",
        "feed.on('data', function () { console.log(this.n); });",
        "feed.on('data', function () { setTimeout(function () { this.show(); }); });",
        "_.each([0], function () { this.show(); });",
        "async.series([function () { this.show(); }]);",
        "$timeout(function () { this.show(); });",
    ] {
        mends(&format!("{LIBRARIES} {}", in_method(body)), "1");
    }
}

#[test]
fn a_listener_that_sets_a_member_before_it_reads_it_means_its_element() {
    let listener = |body: &str| {
        let class = in_method(&format!(
            "button.addEventListener('click', function () {{ {body} }}); this.show();"
        ));
        format!("{LIBRARIES} {class}")
    };
    leaves(&listener("this.n = 2; button.title = this.n;"), "1");
    mends(
        &listener("this.n = this.n + 1; button.title = this.n;"),
        "2",
    );
}

#[test]
fn a_method_of_the_language_is_bound_unless_it_would_take_the_index_too() {
    mends(
        "const all = new Map([[0, 1]]); console.log([0].map(all.get)[0]);",
        "1",
    );
    let code = "const all = []; try { [0].forEach(all.push); } catch {} console.log(all.length);";
    leaves(code, "0");
}

#[test]
fn a_method_that_is_bound_to_the_top_level_gets_its_object() {
    let object = "var all = { a: { n: 1, show(by) { console.log(this.n * by); } } }, a = all.a;";
    mends(&format!("{object} setTimeout(a.show.bind(this, 1));"), "1");
    mends(&format!("{object} all.a.show.bind(this)(1);"), "1");
    leaves(&format!("{object} this.n = 2; a.show.bind(this)(1);"), "2");
}

#[test]
fn a_listener_on_another_instance_means_that_one() {
    let code = "class Node extends Function('return class { on(name, f) { f.call(this); } }')() {
            constructor(n) { super(); this.n = n; }
            adopt(child) { child.on('a', function () { console.log(this.n); }); }
        }
        new Node(1).adopt(new Node(2));";
    leaves(code, "2");
}

#[test]
fn a_method_that_is_taken_out_keeps_its_object() {
    for body in [
        "const { show } = this; show();",
        "const { n, show: print } = this; print(n);",
        "const { show, n } = new A(); setTimeout(show, n);",
        "const a = 0, { show } = new A(); show(a);",
        "const show = this.show; show();",
        "const show = this.n ? this.show : null; show();",
        "const show = this.other || this.show; show();",
        "const show = this.show || console.log; show();",
        "const pick = () => this.show; pick()();",
        "new (class { constructor(a) { this.print = a.show; this.print(); } })(this);",
        "let show; show = this.show; show();",
        "const other = { print: this.show }; other.print();",
        "const pick = () => { return this.show; }; pick()();",
    ] {
        mends(&in_method(body), "1");
    }
}

#[test]
fn a_this_that_is_used_as_the_global_object_stays() {
    for code in [
        "({ go() { ['a'].forEach(function (key) { this[key] = 2; }); } }).go(); console.log(a);",
        "function A() { ['a'].forEach(function (key) { this[key] = 2; }); } new A(); console.log(a);",
        "function A() { [0].forEach(function () { this.a = 2; }); } new A(); console.log(globalThis.a);",
        "var a = 0; function A() { [2].forEach(function (n) { this.a += n; }); } new A(); console.log(a);",
    ] {
        leaves(code, "2");
    }
}

#[test]
fn a_method_that_does_without_its_object_stays() {
    for value in [
        "this && this.n || it",
        "this?.n ?? it",
        "this ? this.n : it",
        "it || this.n",
    ] {
        let code = format!(
            "class A {{ n = 1; pick(it) {{ return {value}; }} run() {{ return [2].map(this.pick); }} }}
            console.log(new A().run()[0]);"
        );
        leaves(&code, "2");
    }
}

#[test]
fn a_callback_keeps_its_own_arguments() {
    let body = "[5].forEach(function () { console.log(this.n + arguments[0]); });";
    mends(&in_method(body), "6");
}

#[test]
fn a_stand_in_that_only_calls_is_as_good_as_the_real_one() {
    let stand_in = "function requestAnimationFrame(callback) { setTimeout(callback); }";
    let class = in_method("requestAnimationFrame(function () { this.show(); });");
    mends(&format!("{stand_in} {class}"), "1");
}

#[test]
fn a_this_that_the_callee_gives_stays() {
    for body in [
        "[0].forEach(function () { console.log(this.n); }, { n: 2 });",
        "const setTimeout = (f) => f.call({ n: 2 }); setTimeout(function () { console.log(this.n); });",
        "const list = { map(f) { f.call({ n: 2 }); } }; list.map(function (a) { console.log(this.n); });",
        "const later = { then(f) { f.call({ n: 2 }); } }; later.then(function () { console.log(this.n); });",
        "setTimeout(function () { console.log(this.n); }.bind({ n: 2 }));",
        "[0].forEach(this.show, { n: 2 });",
    ] {
        leaves(&in_method(body), "2");
    }
}

#[test]
fn a_method_is_bound_to_the_object_that_it_was_taken_from() {
    for body in [
        "setTimeout(this.show);",
        "this.bindEvents = () => setTimeout(this.show); this.bindEvents();",
        "var self = this; [0].forEach(function () { setTimeout(self.show); });",
        "setTimeout(function () { setTimeout(this.show); });",
        "this.other = new A(); this.n = 2; setTimeout(this.other.show);",
        "const other = new A(); this.n = 2; Promise.resolve().then(other.show);",
    ] {
        mends(&in_method(body), "1");
    }
}

#[test]
fn a_listener_can_still_be_removed() {
    let code = "
        var listeners = new Set();
        var bus = { on(name, f) { listeners.add(f); }, off(name, f) { listeners.delete(f); } };
        class A {
            count = 0;
            add() { this.count++; }
            run() { bus.on('a', this.add); bus.off('a', this.add); }
        }
        new A().run();
        console.log(listeners.size);";
    leaves(code, "0");
}

#[test]
fn an_arrow_becomes_a_method() {
    for code in [
        "function A() { this.n = 1; } A.prototype.get = () => this.n; console.log(new A().get());",
        "function A() { this.n = 1; } A.prototype = { get: () => this.n }; console.log(new A().get());",
        "var a = { n: 1, get: function () { return this.n; }.bind(this) }; console.log(a.get());",
        "function A() { this.n = 1; } A.prototype.get = (function () { return this.n; }).bind(this); console.log(new A().get());",
        "var a = { n: 1, get: () => [0].map(() => this.n)[0] }; console.log(a.get());",
        "var schema = { methods: {} };
         schema.methods.set = (n) => { this.n = n; };
         schema.methods.get = () => this.n;
         var [a, b] = [0, 0].map(() => Object.create(schema.methods));
         a.set(1); b.set(2); console.log(a.get());",
    ] {
        mends(code, "1");
    }
}

#[test]
fn tests_that_share_a_member_change_together() {
    let mocha = "var context = { timeout() {} };
        function it(name, f) { f.call(context); }
        function before(f) { f.call(context); }";
    let tests = "before(() => { this.n = 1; });
        it('a', () => { this.timeout(5); console.log(this.n); });";
    mends(&format!("{mocha} {tests}"), "1");
}

#[test]
fn an_arrow_that_works_stays() {
    leaves(
        "this.n = 2; var a = { get: () => this.n }; console.log(a.get());",
        "2",
    );
    leaves(
        &in_method("const inner = { n: 2, get: () => this.n }; console.log(inner.get());"),
        "1",
    );
}
