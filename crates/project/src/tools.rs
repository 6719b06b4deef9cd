//! The generators whose input a project may list in place of their output.

use std::path::Path;

use crate::paths;

/// The command that generates sources from this input.
pub(crate) fn by_extension(input: &Path) -> Option<&'static str> {
    Some(match paths::extension(input).as_str() {
        "lex" | "l" => "ml-lex",
        "grm" | "y" | "yacc" => "ml-yacc",
        "ulex" => "ml-ulex",
        "g" => "ml-antlr",
        "burg" => "ml-burg",
        "cmlex" => "cmlex",
        "cmyacc" => "cmyacc",
        _ => return None,
    })
}

/// The command behind a CM tool class, given in lower case.
pub(crate) fn by_class(class: &str) -> Option<&'static str> {
    Some(match class {
        "mllex" | "ml-lex" => "ml-lex",
        "mlyacc" | "ml-yacc" => "ml-yacc",
        "ml-ulex" | "mlulex" => "ml-ulex",
        "ml-antlr" | "mlantlr" => "ml-antlr",
        "mlburg" => "ml-burg",
        _ => return None,
    })
}
