use expect_test::expect;

use crate::fixture::check;

#[test]
fn single_features_override_the_switch_for_all() {
    check(
        r#"@a.sml: @smelt.toml: [features]
           line-comments = false
           successor-ml = true
           extended-constants = false"#,
        expect![[r#"
            #0: a.sml[0]+DoDeclarations+OptionalBar+OptionalSemicolon+RecordPuns
        "#]],
    );
}

#[test]
fn libraries_are_seen_by_every_root() {
    check(
        r#"@a.mlb: a.sml @a.sml: @lib.mlb: l.sml @l.sml:
           @smelt.toml: libraries = ["lib.mlb", "$/smlnj-lib.cm"]"#,
        expect![[r#"
            #0: l.sml
            #1: #0 SmlnjLib
            #2: local #1 in a.sml end
        "#]],
    );
}

#[test]
fn mistakes_are_warnings_at_their_place() {
    check(
        r#"@a.sml: @smelt.toml: root = "a.mlb"
           roots = ["gone.mlb", 3]
           features = { do-declarations = true, colour = true }
           [severity]
           missing-file = "warn"
           broken ="#,
        expect![[r##"
            #0: a.sml[0]+DoDeclarations
            warning config-unknown-key at smelt.toml <root>: unknown key `root`; did you mean `roots`?
            warning config-bad-value at smelt.toml <3>: expected a string in quotes here
            warning config-unknown-key at smelt.toml <colour>: unknown key `colour`; expected one of `do-declarations`, `extended-constants`, `line-comments`, `optional-bar`, `optional-semicolon`, `record-puns`, `higher-rank`, `lazy`, `quotations`, `successor-ml`
            warning config-bad-value at smelt.toml <"warn">: unknown value `warn`; did you mean `warning`?
            warning config-syntax at smelt.toml <>: this is not valid TOML: string values must be quoted, expected literal string
            warning missing-file at smelt.toml <"gone.mlb">: cannot find the root `gone.mlb`
        "##]],
    );
}

#[test]
fn pasted_characters_are_named() {
    check(
        "@a.mlb: “a.sml” @a.sml: @smelt.toml: features.line-comments =\u{a0}true
         severity.missing-file = “off”
         ```",
        expect![[r#"
            #0: local hide in ?? end
            warning config-syntax at smelt.toml <features.line-comments = true>: this is not valid TOML: replace the non-breaking space with an ordinary one
            warning config-syntax at smelt.toml <severity.missing-file = “off”>: this is not valid TOML: replace the curly quotes with straight ones
            warning config-syntax at smelt.toml <```>: this is not valid TOML: remove the Markdown code fence
            error missing-file at a.mlb <“a.sml”>: cannot find `“a.sml”`; replace the curly quotes with straight ones
        "#]],
    );
}
