//! Prints js/counter.js as build.rs has left it.

const COUNTER: &str = include_str!(concat!(env!("OUT_DIR"), "/js/counter.js"));

fn main() {
    print!("{COUNTER}");
}

#[test]
fn the_embedded_script_is_es5() {
    assert!(COUNTER.contains("if (step === void 0) { step = 1; }"));
    assert!(COUNTER.contains("_this.count += step") && !COUNTER.contains("=>"));
}
