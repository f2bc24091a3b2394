//! `<script>` blocks in HTML, Vue and Svelte.

use arrowsmith::{ErrorKind, Options, Reason, downlevel, modernize};

/// In `template`, each YES must be rewritten and each NO must stay.
#[track_caller]
fn assert_rewrites(name: &str, template: &str) {
    let template = template.replace("NO", "f(() => {})");
    let old = template.replace("YES", "f(() => {})");
    let new = downlevel(&old, &Options::new().filename(name))
        .unwrap()
        .code;
    assert_eq!(new, template.replace("YES", "f(function () {})"));
}

#[test]
fn html_scripts_that_run_are_rewritten() {
    for attributes in [
        "",
        " type=module",
        " TYPE='text/JavaScript; charset=utf-8' defer",
        " language=\"JavaScript1.2\"",
        " data-a=\">\"",
    ] {
        assert_rewrites(
            "a.html",
            &format!("<p>NO<SCRIPT{attributes}>YES</Script >NO"),
        );
    }
    assert_rewrites("a.HTM", "<script><!--\nYES\n//--></script><script>YES");
    assert_rewrites("a.html", "<script>//<![CDATA[\nYES\n//]]></script>");
    assert_rewrites(
        "a.html",
        "<script><!--\nw('<script></script>'); YES\n--></script>NO",
    );
}

#[test]
fn other_scripts_and_lookalikes_stay() {
    for markup in [
        "<script type=\"text/template\">NO</script>",
        "<script type=\"application/ld+json\">NO</script>",
        "<script type=importmap>NO</script>",
        "<script src=a.js>NO</script>",
        "<!-- <script>NO</script> -->",
        "<textarea><script>NO</script></textarea>",
        "<a title=\"<script>NO</script>\" onclick=\"NO\">",
        "<script-editor>NO</script-editor>",
    ] {
        assert_rewrites("a.html", &format!("{markup}<script>YES</script>"));
    }
}

#[test]
fn components_are_read_by_their_own_rules() {
    let template = "<template><template v-if=\"a < b\">{{ '<script>' }}</template><i @click=\"NO\" /></template>";
    let scripts = "<script lang=\"ts\">let a = <T>b; YES</script><script setup>await YES</script>";
    assert_rewrites(
        "a.vue",
        &format!("{template}{scripts}<docs><script>NO</script></docs>"),
    );
    for template in ["lang=html><template></template><br>", "lang=pug>p <b"] {
        assert_rewrites(
            "a.vue",
            &format!("<template {template}</template><script>YES</script>"),
        );
    }
    assert_rewrites("a.vue", "<script lang=\"coffee\">NO</script>");
    assert_rewrites(
        "a.vue",
        "<script setup lang=\"ts\" generic=\"T extends A<B>\">YES</script>",
    );
    assert_rewrites(
        "a.svelte",
        "{'<script>'}<b on:click={NO} /><script>$: YES</script>",
    );
}

#[test]
fn places_are_in_the_lines_of_the_host() {
    let options = Options::new().filename("a.html");
    let page = "<p>é</p>\n<script>a;</script>\n<b>é</b><script>f(() => 1)</script>";
    let start = downlevel(page, &options).unwrap().changes[0].range.start;
    assert_eq!((start.line, start.column), (3, 19));
    let error = downlevel(&page.replace("f(()", "var = (()"), &options).unwrap_err();
    assert!(error.to_string().starts_with("a.html:3:21: "), "{error}");
}

#[test]
fn a_top_level_name_stays_for_the_markup() {
    let script = "const self = this;\nf(function () { self.go(); });";
    for (name, attribute) in [("a.html", ""), ("a.vue", "setup"), ("a.svelte", "")] {
        let component = format!("<script {attribute}>\n{script}\n</script>");
        let result = modernize(&component, &Options::new().filename(name)).unwrap();
        assert!(result.code.contains("const self = this;"), "{name}");
        assert!(
            result
                .skips
                .iter()
                .any(|skip| skip.reason == Reason::Global)
        );
    }
}

#[test]
fn an_edit_may_not_move_the_end_of_a_script() {
    // `downlevel` moves the default behind the `<!--`, where its `<script>` would claim the end tag.
    let page = "<script>function f(a = '<script>', b /* <!-- */) {}</script><p>text";
    let error = downlevel(page, &Options::new().filename("a.html")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported, "{error}");
}

#[test]
fn a_comment_in_the_markup_protects_the_file() {
    assert_rewrites(
        "a.html",
        "<!-- arrowsmith-ignore-file -->\n<script>NO {% if %}</script>",
    );
}
