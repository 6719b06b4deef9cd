//! What a compiler must be given to run a selection: it, and the definitions above it.

use crate::{Analysis, TextRange, TextSize};
use smelt_project::loading::string_literal;

#[non_exhaustive]
pub struct Selection {
    /// The file with all else blanked, so that lines and columns stay as they are.
    pub text: String,
    /// The start of the file that the compiler knows afterwards.
    pub loaded: String,
}

/// `loaded` is that of an earlier run in the same compiler. What it shares with the file is left out.
pub fn selection(analysis: Analysis<'_>, range: TextRange, loaded: &str) -> Selection {
    let whole = analysis.text().to_string();
    let shared = whole.char_indices().zip(loaded.chars()).take_while(|((_, own), old)| own == old);
    let mut known = shared.last().map_or(0, |((at, last), _)| at + last.len_utf8());

    let (mut kept, mut is_at_top) = (Vec::new(), true);
    let mut level: Vec<_> = analysis.parts().flat_map(|part| part.top_level()).collect();
    while !level.is_empty() {
        let holder = level.iter().find(|cursor| cursor.range().end() > range.start());
        for above in level.iter().map(|cursor| cursor.range()) {
            if above.end() <= range.start() && (!is_at_top || usize::from(above.end()) > known) {
                kept.push(above);
                known = if is_at_top { above.end().into() } else { known };
            }
        }
        let holder = holder.filter(|holder| holder.range().start() < range.start());
        is_at_top &= holder.is_none();
        level = holder.map(|holder| holder.children().concat()).unwrap_or_default();
    }
    if is_at_top {
        known = known.max(range.end().into());
    }

    let (mut text, mut end) = (String::new(), TextSize::default());
    let blank = |text: &str| text.replace(|next| !matches!(next, '\n' | '\r' | '\t' | ';'), " ");
    for own in kept {
        text += &blank(&whole[TextRange::new(end, own.start())]);
        text += &whole[own];
        end = own.end();
    }
    let gap = blank(&whole[TextRange::new(end, range.start())]).replace(';', " ");
    text += if text.is_empty() { "" } else { ";" };
    text += &gap;
    text += &whole[range];
    Selection { text, loaded: whole[..known].to_owned() }
}

/// `text` under the name of its file, for SML/NJ and for smelt's own prompt.
pub fn with_line_directive(text: &str, name: &str) -> String {
    let name = name.replace(|next: char| next.is_control() || "\"*".contains(next), "?");
    format!("(*#line 1.1 \"{name}\"*){text}\n")
}

/// The name that [`with_line_directive`] gave, and the text after it.
pub fn line_directive(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix("(*#line 1.1 \"")?.split_once("\"*)")
}

/// The same for Poly/ML, which has no such directive, but whose compiler can be called.
pub fn for_polyml(text: &str, name: &str) -> String {
    let [text, name] = [text, name].map(|own| string_literal(own.as_bytes()));
    format!(
        r#"val () =
  let
    val (text, line) = (TextIO.openString {text}, ref 1)
    fun next () =
      case TextIO.input1 text of SOME #"\n" => (line := !line + 1; SOME #"\n") | other => other
    val place = [PolyML.Compiler.CPFileName {name}, PolyML.Compiler.CPLineNo (fn () => !line)]
  in
    while not (TextIO.endOfStream text) do PolyML.compiler (next, place) ()
  end;
"#
    )
}
