//! What ML-Lex writes.

use super::Writer;
use crate::{Specification, SymbolKind, tree::words};

const NEEDS_RESULT: &str = "ML-Lex needs a type `lexresult` in the declarations before this";
const NEEDS_EOF: &str = "ML-Lex needs a function `eof` in the declarations before this, which takes \
    the `%arg`, or else `()`, and gives a `lexresult`";
const NEEDS_HEADER: &str = "the lexer that ML-Lex writes does not fit this header";

/// The variables of the generated scanner that actions are known to use.
const SCANNER: &str = "val yyb = ref \"\" val yybl = ref (size \"\") val yybufpos = ref (size \"\") \
    val yydone = ref false val yybegin = ref (size \"\") fun yymktext () = \"\" \
    fun YYBEGIN (_ : Internal.StartStates.yystartstate) = () ";

impl Specification {
    /// Whether a lexer declares `lexresult`. CM gives `.lex` files to ml-ulex, which does without,
    /// and which has `yylineno` and `REJECT` unasked.
    pub(crate) fn names_result(&self) -> bool {
        words(self.tokens.slice(0)).any(|word| word == "lexresult")
    }
}

pub(super) fn structure(out: &mut Writer<'_>) {
    let (tree, tokens) = (&*out.specification.tree, &out.specification.tokens);
    let (heading, header) = (out.specification.heading(), tree.directive("%header"));
    let header = header.and_then(|own| Some((tokens.range(own.span.first), own.code?)));
    if let Some((keyword, code)) = header {
        out.own(keyword, NEEDS_HEADER);
        out.inside(code);
    } else {
        out.write("structure ");
        match tree.name_after("%structure") {
            Some(name) => out.copy(name),
            None => out.name("Mlex", heading),
        }
    }
    out.write(" = struct structure UserDeclarations = struct ");
    out.declarations();
    out.own(heading, "");
    out.write(" end exception LexError ");
    states(out);
    let result = if out.specification.names_result() { " : lexresult" } else { "" };
    out.own(heading, NEEDS_RESULT);
    out.write(if result.is_empty() {
        "local in "
    } else {
        "local type lexresult = UserDeclarations.lexresult in "
    });
    out.own(heading, "");

    let position = tree.name_after("%posint").map_or("Int", |name| tokens.slice(name));
    let mut input = "yyinput : int -> string".to_owned();
    if tree.directive("%posarg").is_some() {
        input += &format!(", _ : {position}.int");
    }
    // The actions settle the type of the argument between them, so with one they share a declaration.
    if let Some(argument) = tree.directive("%arg").and_then(|own| own.code) {
        out.write("fun ");
        out.name("makeLexer", heading);
        out.write(&format!(" ({input}) = let fun lex (yyarg as ("));
        out.inside(argument);
        out.write(&format!(")) (){result} = let "));
        actions(out, position);
        out.own(heading, NEEDS_EOF);
        out.write("\nin UserDeclarations.eof yyarg end in lex end");
    } else {
        out.write("local fun yyinput (_ : int) = \"\" val yyarg = () ");
        actions(out, position);
        out.write("\nin end fun ");
        out.name("makeLexer", heading);
        out.own(heading, NEEDS_EOF);
        out.write(&format!(" ({input}) (){result} = UserDeclarations.eof ()"));
    }
    out.write("\nend\nend\n");
}

fn states(out: &mut Writer<'_>) {
    let tree = &*out.specification.tree;
    out.write(
        "structure Internal = struct structure StartStates = struct \
         datatype yystartstate = STARTSTATE of int val INITIAL = STARTSTATE 0 ",
    );
    for state in tree.declarations.iter().filter(|own| own.kind == SymbolKind::State) {
        out.reach(state.span.first);
        out.write("val ");
        out.copy(state.span);
        out.write(" = STARTSTATE 0 ");
    }
    out.write("end end ");
}

/// The user's declarations hide the tool's names, apart from the states and `yytext`.
fn actions(out: &mut Writer<'_>, position: &str) {
    let (tree, tokens) = (&*out.specification.tree, &out.specification.tokens);
    let names_result = out.specification.names_result();
    out.write(SCANNER);
    out.write(if names_result {
        "fun continue () : lexresult = raise LexError "
    } else {
        "fun continue () = UserDeclarations.eof yyarg "
    });
    if tree.directive("%arg").is_none() {
        out.write("val lex = continue ");
    }
    out.write(&format!("val yypos = {position}.fromInt 0 val yygone = ref yypos "));
    if tree.directive("%count").is_some() || !names_result {
        out.write("val yylineno = ref (size \"\") ");
    }
    if tree.directive("%reject").is_some() || !names_result {
        out.write("fun REJECT () = continue () ");
    }
    out.write("open UserDeclarations Internal.StartStates val yytext = \"\" ");
    for action in tree.alternatives().filter_map(|(_, alternative)| alternative.action) {
        out.reach(action);
        out.own(tokens.range(action), "");
        out.write(if names_result {
            "val _ = "
        } else {
            "val _ = if true then UserDeclarations.eof yyarg else "
        });
        out.action(action);
        out.write(if names_result { " : lexresult " } else { " " });
    }
    out.own(out.specification.heading(), "");
}
