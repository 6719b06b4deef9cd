use crate::{Location, RenameError, TextRange, Unsupervised, fixture::Fixture};
use expect_test::{Expect, expect};

const PROJECT: &str = r#"--- p.cm
Group is $/basis.cm $/ml-yacc-lib.cm ast.sml g.grm l.lex
--- ast.sml
structure Ast = struct datatype exp = Num of int | Add of exp * exp end
--- g.grm.sml
structure Stale = struct val n = Ast.Num 1 end
--- g.grm
fun twice e =
  Ast.Add (e, e)

%%
%name G
%pos int
%term NUM of int | PLUS
    | EOF
%nonterm all of Ast.exp | exp of Ast.exp
%left PLUS
%eop EOF
%%
all : exp (twice exp)
exp : NUM (Ast.Num (NUM + NUMleft))
    | exp PLUS exp (let val e = PLUSright
                    in Ast.Add (exp1, exp2) end)
--- l.lex
type lexresult = (Tokens.svalue, int) Tokens.token
fun eof () = Tokens.EOF (0, 0)
%%
%header (functor L (structure Tokens : G_TOKENS));
%s TEXT;
digit = [0-9];
%%
<INITIAL> "+" => (YYBEGIN TEXT; Tokens.PLUS (yypos, yypos));
<TEXT> {digit}+ => (Tokens.NUM (size yytext, 0, 0));
"#;

/// The project, with `marked` in place of the first text that is the same without its mark.
fn at(marked: &str) -> Fixture {
    assert!(PROJECT.contains(&marked.replace("$0", "")), "{marked}");
    Fixture::new(&PROJECT.replacen(&marked.replace("$0", ""), marked, 1))
}

fn hover(marked: &str) -> String {
    let mut fixture = at(marked);
    let offset = fixture.range.start();
    let found = crate::hover(fixture.analysis(), offset);
    found
        .map(|own| [own.code].into_iter().chain(own.documentation).collect::<Vec<_>>().join("\n"))
        .unwrap_or_default()
}

fn definition(marked: &str) -> String {
    let mut fixture = at(marked);
    let offset = fixture.range.start();
    let found = crate::definition(fixture.analysis(), offset);
    fixture.draw(found)
}

fn references(marked: &str, expected: Expect) {
    let mut fixture = at(marked);
    let found = crate::references(
        &mut fixture.workspace,
        fixture.file,
        fixture.range.start(),
        &Unsupervised,
    );
    expected.assert_eq(&fixture.draw(found.unwrap().into_iter().map(|(location, _)| location)));
}

/// The places that change, after which the file must have no errors, or the refusal.
fn rename(marked: &str, new: &str) -> String {
    let mut fixture = at(marked);
    match crate::rename(
        &mut fixture.workspace,
        fixture.file,
        fixture.range.start(),
        new,
        &Unsupervised,
    ) {
        Ok(edits) => {
            let drawn = fixture.draw(edits.iter().map(|(location, _)| *location));
            fixture.apply(edits);
            assert_eq!(fixture.errors(), [""; 0]);
            drawn
        }
        Err(RenameError::Refused(reason)) => reason,
        Err(RenameError::Cancelled) => unreachable!(),
    }
}

fn completions(text: &str, typed: &str) -> Vec<String> {
    let mut fixture = Fixture::new(&PROJECT.replacen(text, typed, 1));
    let offset = fixture.range.start();
    crate::complete(fixture.analysis(), offset).items.into_iter().map(|item| item.label).collect()
}

#[test]
fn hover_knows_symbols_variables_and_directives() {
    expect![[r#"
        %term PLUS
        %left gives it precedence 1. A higher one binds more tightly."#]]
    .assert_eq(&hover("exp $0PLUS exp"));
    expect![[r#"
        %nonterm exp of Ast.exp
          : NUM
          | exp PLUS exp"#]]
    .assert_eq(&hover("all : e$0xp"));
    expect!["val exp2 : Ast.exp"].assert_eq(&hover("(exp1, exp$02)"));
    expect![[r#"
        val NUMleft : int
        The position where this symbol begins."#]]
    .assert_eq(&hover("NUM$0left"));
    expect![[r#"
        val yytext : string
        The text that the rule has matched."#]]
    .assert_eq(&hover("yy$0text"));
    expect!["digit = [0-9];"].assert_eq(&hover("{di$0git}"));
    expect![[r#"
        %eop
        The tokens that may follow a complete input."#]]
    .assert_eq(&hover("%e$0op"));
    assert_eq!(hover("\"$0+\""), "");
}

#[test]
fn definitions_lead_to_what_the_user_wrote() {
    assert_eq!(definition("Tokens.$0PLUS"), "g.grm: %term NUM of int | ‹PLUS›\n");
    assert_eq!(definition("(exp1, $0exp2)"), "| exp PLUS ‹exp› (let val e = PLUSright\n");
    assert_eq!(definition("all : $0exp"), "‹exp› : NUM (Ast.Num (NUM + NUMleft))\n");
    assert_eq!(definition("$0exp : NUM"), "%nonterm all of Ast.exp | ‹exp› of Ast.exp\n");
    assert_eq!(definition("($0twice exp)"), "fun ‹twice› e =\n");
    assert_eq!(definition("$0G_TOKENS"), "g.grm: %name ‹G›\n");
    assert_eq!(definition("YYBEGIN $0TEXT"), "%s ‹TEXT›;\n");
    assert_eq!(definition("size $0yytext"), "");
}

#[test]
fn references_list_the_input_and_never_its_output() {
    references(
        "= $0Num of",
        expect![[r#"
        structure Ast = struct datatype exp = ‹Num› of int | Add of exp * exp end
        g.grm: exp : NUM (Ast.‹Num› (NUM + NUMleft))
    "#]],
    );
    references(
        "datatype $0exp",
        expect![[r#"
        structure Ast = struct datatype ‹exp› = Num of int | Add of ‹exp› * ‹exp› end
        g.grm: %nonterm all of Ast.‹exp› | exp of Ast.‹exp›
    "#]],
    );
    references(
        "Tokens.$0PLUS",
        expect![[r#"
        g.grm: %term NUM of int | ‹PLUS›
        g.grm: %left ‹PLUS›
        g.grm: | exp ‹PLUS› exp (let val e = ‹PLUS›right
        <INITIAL> "+" => (YYBEGIN TEXT; Tokens.‹PLUS› (yypos, yypos));
    "#]],
    );
}

#[test]
fn a_symbol_is_renamed_in_grammar_actions_and_lexer() {
    expect![[r#"
        <TEXT> {digit}+ => (Tokens.‹NUM› (size yytext, 0, 0));
        g.grm: %term ‹NUM› of int | PLUS
        g.grm: exp : ‹NUM› (Ast.Num (‹NUM› + ‹NUM›left))
    "#]]
    .assert_eq(&rename("Tokens.$0NUM", "INTEGER"));
    expect![[r#"
        %nonterm all of Ast.exp | ‹exp› of Ast.exp
        all : ‹exp› (twice ‹exp›)
        ‹exp› : NUM (Ast.Num (NUM + NUMleft))
        | ‹exp› PLUS ‹exp› (let val e = PLUSright
        in Ast.Add (‹exp›1, ‹exp›2) end)
    "#]]
    .assert_eq(&rename("(exp$01, exp2)", "term"));
    expect![[r#"
        %s ‹TEXT›;
        <INITIAL> "+" => (YYBEGIN ‹TEXT›; Tokens.PLUS (yypos, yypos));
        <‹TEXT›> {digit}+ => (Tokens.NUM (size yytext, 0, 0));
    "#]]
    .assert_eq(&rename("<$0TEXT>", "WORDS"));
    expect![[r#"
        ‹digit› = [0-9];
        <TEXT> {‹digit›}+ => (Tokens.NUM (size yytext, 0, 0));
    "#]]
    .assert_eq(&rename("$0digit =", "d"));
}

#[test]
fn standard_ml_is_renamed_in_the_input() {
    expect![[r#"
        structure Ast = struct datatype ‹exp› = Num of int | Add of ‹exp› * ‹exp› end
        g.grm: %nonterm all of Ast.‹exp› | exp of Ast.‹exp›
    "#]]
    .assert_eq(&rename("datatype $0exp", "tree"));
    expect![[r#"
        fun ‹twice› e =
        all : exp (‹twice› exp)
    "#]]
    .assert_eq(&rename("($0twice exp)", "double"));
}

#[test]
fn a_rename_that_would_break_something_is_refused() {
    assert_eq!(
        rename("$0exp : NUM", "twice"),
        "renaming `exp` to `twice` would change what a name in an action means"
    );
    assert_eq!(rename("$0exp : NUM", "all"), "there is a nonterminal `all` already");
    assert_eq!(rename("| $0PLUS\n", "if"), "`if` is reserved");
    assert!(rename("size $0yytext", "text").contains("generated file"));
    assert!(rename("fun $0eof", "finish").contains("generated file"));
}

#[test]
fn the_output_of_another_generator_is_never_edited() {
    for (input, output) in [("l.ulex", "l.ulex.sml"), ("t.burg", "t.sml"), ("g.grm", "g.grm.sml")] {
        let mut fixture = Fixture::new(&format!(
            "--- p.mlb\na.sml {output}\n--- {input}\n%defs (val b = a);\n--- {output}\nval b = a\n--- a.sml\nval $0a = 1"
        ));
        let result = crate::rename(
            &mut fixture.workspace,
            fixture.file,
            fixture.range.start(),
            "c",
            &Unsupervised,
        );
        assert!(
            matches!(result, Err(RenameError::Refused(reason)) if reason.contains("generated file")),
            "{input}"
        );
    }
}

#[test]
fn completion_follows_the_part_of_the_file() {
    assert_eq!(completions("all : exp", "all : exp P$0"), ["NUM", "PLUS", "EOF", "all", "exp"]);
    assert_eq!(completions("%left PLUS", "%left $0"), ["NUM", "PLUS", "EOF"]);
    assert_eq!(completions("<TEXT>", "<$0>"), ["INITIAL", "TEXT"]);
    assert_eq!(completions("{digit}", "{$0}"), ["digit"]);
    assert!(completions("%eop EOF", "%e$0").contains(&"%eop".to_owned()));
    assert_eq!(completions("(twice exp)", "(Ast.$0)")[..2], ["Num", "Add"]);
    let variables = completions("(twice exp)", "(twice exp$0)");
    assert!(
        ["exp", "exp1", "expleft"].iter().all(|name| variables.contains(&(*name).to_owned())),
        "{variables:?}"
    );
}

#[test]
fn the_outline_and_the_folds_have_declarations_and_rules() {
    let mut fixture = at("%name $0G");
    let symbols = crate::document_symbols(fixture.analysis(), &Unsupervised).unwrap();
    let names = crate::Symbol::flatten(symbols)
        .into_iter()
        .map(|(path, own)| format!("{path}/{}", own.name));
    expect![
        "/twice /%term %term/NUM %term/PLUS %term/EOF /%nonterm %nonterm/all %nonterm/exp /all /exp"
    ]
    .assert_eq(&names.collect::<Vec<_>>().join(" "));
    let folds: Vec<_> =
        crate::folds(fixture.analysis()).iter().map(|fold| (fold.first, fold.last)).collect();
    assert_eq!(folds, [(0, 1), (6, 7), (13, 15), (14, 15)]);
}

#[test]
fn every_name_has_one_colour() {
    let mut fixture = at("%s $0TEXT");
    let (analysis, file) =
        (fixture.workspace.analyze(fixture.file, &Unsupervised).unwrap(), fixture.file);
    let whole = TextRange::up_to(analysis.text().end());
    let tokens = crate::semantic_tokens(analysis, whole, &Unsupervised).unwrap();
    expect![[r#"
        type ‹lexresult› = (‹Tokens›.‹svalue›, ‹int›) ‹Tokens›.‹token›
        fun ‹eof› () = ‹Tokens›.‹EOF› (0, 0)
        %header (functor ‹L› (structure ‹Tokens› : ‹G_TOKENS›));
        %s ‹TEXT›;
        ‹digit› = [0-9];
        <INITIAL> "+" => (‹YYBEGIN› ‹TEXT›; ‹Tokens›.‹PLUS› (‹yypos›, ‹yypos›));
        <‹TEXT›> {‹digit›}+ => (‹Tokens›.‹NUM› (‹size› ‹yytext›, 0, 0));
    "#]]
    .assert_eq(&fixture.draw(tokens.iter().map(|token| Location { file, range: token.range })));
}

/// A translation gives `yytext` and the variables of `%arg` a value only for its type.
#[test]
fn what_stands_for_the_tools_code_is_never_copied_or_evaluated() {
    let grammar = "--- g.grm\n%%\n%name G %pos int %arg (n) : int %term A %nonterm s of int\n%%\ns : A ($0n + n)";
    for mut fixture in [at("size $0yytext"), at("Tokens.$0PLUS"), Fixture::new(grammar)] {
        let range = fixture.range;
        let code = fixture.analysis().translated();
        let place = Location { file: code.file(), range: code.generated(range) };
        assert!(crate::explain::explain(code, place.range, crate::explain::View::Eval).is_err());
        let workspace = &mut fixture.workspace;
        for action in
            crate::offered_actions(workspace, place.file, place.range, &Unsupervised).unwrap()
        {
            let edits =
                crate::resolve_action(workspace, place, (action.id, &action.title), &Unsupervised);
            assert!(!action.title.starts_with("Inline") || edits.is_err(), "{edits:?}");
        }
    }
}
