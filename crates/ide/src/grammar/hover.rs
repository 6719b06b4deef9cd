//! Hover on a symbol, on a directive, and on the names that the tools give an action.

use super::{back_in, translated};
use crate::{Analysis, Hover};
use smelt_grammar::{Mention, Specification, SymbolKind, TokenKind};
use smelt_syntax::{TextRange, TextSize};

const MOST_ALTERNATIVES: usize = 12;

pub fn hover(analysis: Analysis<'_>, offset: TextSize) -> Option<Hover> {
    if let Some(specification) = analysis.specification()
        && let Some(found) = specification
            .mention_at(offset)
            .map(|own| symbol(specification, own))
            .or_else(|| directive(specification, offset))
    {
        return Some(found);
    }
    let (code, offset) = translated(analysis, offset);
    let mut found = crate::hover::hover(code, offset)?;
    if let Some(written) = code.translation().map(|_| code.written_range(found.range)) {
        // A bracket shows the phrase that it forms, which for an action reaches into the tool's code.
        written?;
        let binder = crate::navigate::definition(code, offset);
        if binder
            .is_some_and(|own| own.file == code.file() && code.written_range(own.range).is_none())
        {
            found.documentation = given_name(&code.text().slice(found.range)).map(str::to_owned);
        }
    }
    Some(Hover { range: back_in(analysis, found.range)?, ..found })
}

fn symbol(specification: &Specification, Mention { range, symbol, .. }: Mention<'_>) -> Hover {
    let declaration = specification.text()[symbol.range].to_owned();
    let code = match symbol.kind {
        SymbolKind::Terminal => format!("%term {declaration}"),
        SymbolKind::State => format!("%s {declaration};"),
        SymbolKind::Nonterminal => {
            let (mut code, sides) =
                (format!("%nonterm {declaration}"), specification.right_sides(symbol));
            for (index, side) in sides.iter().take(MOST_ALTERNATIVES).enumerate() {
                let side = if side.is_empty() { "(* nothing *)" } else { side };
                code += &format!("\n  {} {side}", if index == 0 { ':' } else { '|' });
            }
            if sides.len() > MOST_ALTERNATIVES {
                code += &format!("\n  (* and {} more *)", sides.len() - MOST_ALTERNATIVES);
            }
            code
        }
        _ => declaration,
    };
    let documentation = specification.precedence(symbol).map(|(keyword, level)| {
        format!("{keyword} gives it precedence {level}. A higher one binds more tightly.")
    });
    Hover { range, code, documentation }
}

fn directive(specification: &Specification, offset: TextSize) -> Option<Hover> {
    let mut tokens = specification.tokens().iter();
    let range: TextRange = tokens
        .find(|own| own.kind == TokenKind::Directive && own.range.contains_inclusive(offset))?
        .range;
    let keyword = &specification.text()[range];
    let sentence = match keyword {
        "%term" => "Declares the tokens, each with the type of its value if it has one.",
        "%nonterm" => "Declares the nonterminals, each with the type that its actions give.",
        "%name" => "The start of the names of the generated functor and signatures.",
        "%header" => {
            "What stands before the `=` of the generated module, usually a functor's heading."
        }
        "%structure" => "The name of the generated structure, which is otherwise Mlex.",
        "%pos" => "The type of the left and right positions of symbols.",
        "%arg" => "A pattern for one more argument, whose variables every action sees.",
        "%start" => {
            "The nonterminal that the whole input must be. Otherwise it is that of the first rule."
        }
        "%eop" => "The tokens that may follow a complete input.",
        "%noshift" => "The tokens that the parser never reads past, as the end of the file.",
        "%left" | "%right" | "%nonassoc" => {
            "Gives tokens an associativity, and a precedence above that of the lines before."
        }
        "%prec" => {
            "Gives this alternative the precedence of a token, in place of that of its last one."
        }
        "%keyword" | "%prefer" | "%subst" | "%change" => {
            "Guides the parser's repair of a syntax error."
        }
        "%value" => "The value that a token has when the parser inserts it to repair an error.",
        "%pure" => "Promises that actions have no effects, so that they can run at once.",
        "%s" | "%S" => {
            "Declares start states. YYBEGIN enters one, and a rule names those that it applies in."
        }
        "%count" => "Counts lines in yylineno.",
        "%reject" => "Lets an action call REJECT.",
        "%full" => "Tells all 256 characters apart, and not only those of ASCII.",
        "%posarg" => "Has makeLexer also take the position that the input starts at.",
        _ => return None,
    };
    Some(Hover { range, code: keyword.to_owned(), documentation: Some(sentence.to_owned()) })
}

fn given_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "yytext" => "The text that the rule has matched.",
        "yypos" => "The position of the first character that the rule has matched.",
        "yylineno" => "How many line breaks have been read.",
        "YYBEGIN" => "Enters a start state.",
        "INITIAL" => "The start state that the lexer begins in.",
        "continue" => "Reads the next token instead.",
        "REJECT" => "Goes on as if this rule had not matched.",
        "defaultPos" => "The position that an alternative without symbols is given.",
        _ if name.ends_with("left") => "The position where this symbol begins.",
        _ if name.ends_with("right") => "The position where this symbol ends.",
        _ => return None,
    })
}
