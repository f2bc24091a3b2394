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
fn no_script_is_missed_after_foreign_elements_or_any_line_end() {
    for markup in [
        "<svg><title/></svg>",
        "<svg><style/><script/><title>a</svg>",
        "<svg><![CDATA[ > <script>NO</script> ]]></svg>",
        "<svg><script> <![CDATA[YES]]> </script></svg>",
        "<svg><foreignObject><textarea><script>NO</script></textarea></foreignObject></svg>",
        "<svg><p><title><script>NO</script></title>",
        "<math><mi/><style/></math>",
        "<noscript><iframe src=a /></noscript>",
        "a < b </> &amp <!--> <?php echo 1 ?>",
        "é\r\n<a\r\n b='\r\n'\r\n>\r\0<script\r\n>\r\nYES\r\n</script\r\n>\r\n",
    ] {
        assert_rewrites("a.html", &format!("{markup}<script>YES</script>"));
    }
}

#[test]
fn no_script_is_missed_after_a_components_expressions() {
    for template in [
        "<p v-pre>{{ </p>",
        "<p v-pre><p></p>{{ </p>{{ '</template>' }}",
        "<br v-pre>{{ '<template>' }}",
        "<textarea><template></textarea>",
    ] {
        let script = "<script>if (a) {{ YES }}</script>";
        assert_rewrites("a.vue", &format!("<template>{template}</template>{script}"));
    }
    for markup in [
        r#"<p>{a.replace(/'/g, "")}</p>"#,
        r#"<p>{'it\'s'} {a / 2} {b.of / 2} {/[/}"]/.test(c)}</p>"#,
        "<a on:click={() => { /* don't */ x() // it's {\n}}>b</a>",
        r#"<a title="{a ? "'" : '"'} > <script>NO</script>">it's</a>"#,
        "{`${`{`} ' \\` <script>NO</script>`}",
        "{#if /'/.test(a)}b{/if}",
        "<!-- { --><style>a { content: '{' }</style><Script>NO</Script>",
        "<svelte:head><script>YES</script></svelte:head>",
    ] {
        assert_rewrites("a.svelte", &format!("{markup}<script>YES</script>"));
    }
}

#[test]
fn a_new_name_is_free_in_the_whole_page() {
    let script = "<script>var g = () => this.x;</script>";
    for (name, other, chosen) in [
        ("a.html", "", "_this"),
        ("a.html", "<p class=a_this>", "_this"),
        ("a.html", "<script>var _this, _this_1;</script>", "_this_2"),
        ("a.html", "<a onclick='_this.go()'>", "_this_1"),
        (
            "a.vue",
            "<script setup>import _this from 'a'</script>",
            "_this_1",
        ),
        ("a.svelte", "{_this}", "_this_1"),
    ] {
        for page in [format!("{script}{other}"), format!("{other}{script}")] {
            let new = downlevel(&page, &Options::new().filename(name)).unwrap();
            assert!(
                new.code.contains(&format!("var {chosen} = this;")),
                "{page}"
            );
        }
    }
}

#[test]
fn a_server_side_tag_in_code_is_named_in_an_error() {
    for (before, tag) in [
        ("", "{{ extra }}"),
        ("function g() ", "{{ extra }}"),
        ("var a = ", "{{ data|tojson }}"),
        ("", "{% include 'a.js' %}"),
        ("var a = ", "<%= a %>"),
        ("var a = ", "<?php echo $a ?>"),
        ("g(", "<?= $a ?>"),
    ] {
        let page = format!("<script>f(function () {{}});\n{before}{tag}\n</script>");
        let error = modernize(&page, &Options::new().filename("a.html")).unwrap_err();
        assert!(
            error.message().contains(&format!("template tag `{tag}`")),
            "{error}"
        );
        let position = error.position().unwrap();
        assert_eq!(
            (position.line, position.column),
            (2, before.len() + 1),
            "{error}"
        );
    }
}

#[test]
fn a_server_side_tag_in_a_string_or_comment_keeps_its_script() {
    for code in [
        "g('{{ url }}')",
        "g(\"<a href='{% url 'a' %}'></a>\")",
        "g(`<%= a %>`)",
        "/* <?php include 'a.js' ?> */",
    ] {
        assert_rewrites(
            "a.html",
            &format!("<script>NO; {code}</script><script>YES</script>"),
        );
        let page = format!("<script>f(() => {{}}); {code}</script>");
        let result = downlevel(&page, &Options::new().filename("a.html")).unwrap();
        assert_eq!(
            (result.changes.len(), result.skips[0].reason),
            (0, Reason::TemplateTag)
        );
        assert!(
            result.skips[0]
                .note
                .as_ref()
                .unwrap()
                .contains("template tag `")
        );
    }
}

#[test]
fn lookalikes_of_server_side_tags_are_not_taken_for_them() {
    for code in [
        "if (a) {{ b } c({ d: { e }}) }",
        "g(/{{(.+?)}}/, ['{{', '}}'], '<?xml version=\"1.0\"?>')",
        "g({ template: '<b>{{ name }}</b>' }, '<i><%= a %></i>')",
        "/** @param {{ a: number }} b */",
    ] {
        assert_rewrites("a.html", &format!("<script>YES; {code}</script>"));
    }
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
