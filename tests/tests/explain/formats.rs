//! The program's text stays text in every format.

use crate::explain;
use expect_test::expect;

const HOSTILE: &str =
    r#"(* </script><b> *) fn a_b => (a_b, "</script><!--\027[2J é $&#%~^{}\\input")"#;
const VIEWS: [&str; 8] =
    ["rewrite", "eval", "derivation", "equations", "w", "bidirectional", "explicit", "why"];

#[test]
fn a_page_stands_alone_with_one_script() {
    for view in VIEWS {
        let page = explain(view, "html", HOSTILE).out;
        let count = |text| page.matches(text).count();
        assert_eq!(
            ["<script", "</script", "<style", "<!--", "<b>", "src=", "href=", "url("].map(count),
            [1, 1, 1, 0, 0, 0, 0, 0],
            "{view}"
        );
        let data = page.rsplit_once("\nstart(").unwrap().1.split_once(");\n").unwrap().0;
        let arguments: serde_json::Value = serde_json::from_str(&format!("[{data}]")).unwrap();
        assert_eq!(arguments[0], explain(view, "json", HOSTILE).json(), "{view}");
    }
}

#[test]
fn text_has_no_control_characters() {
    for view in VIEWS {
        let text = explain(view, "text", HOSTILE).out;
        assert!(text.contains(r"\027[2J") && !text.contains('\u{1b}'), "{view}");
    }
}

#[test]
fn latex_escapes_the_program() {
    let latex = explain("derivation", "latex", r#"fn a_b => "é$&#%~^{}\\input""#).out;
    expect![[r#"
         \infer{GEN}{\infer{ABS}{\infer{CON}{}{\code{a\texttt{\char95}b\ :\ \texttt{\char13}a\ \ensuremath{\vdash}\ \texttt{\char34}\textit{U+00E9}\texttt{\char36}\texttt{\char38}\texttt{\char35}\texttt{\char37}\texttt{\char126}\texttt{\char94}\texttt{\char123}\texttt{\char125}\texttt{\char92}\texttt{\char92}input\texttt{\char34}\ :\ string}}}{\code{\ensuremath{\vdash}\ fn\ a\texttt{\char95}b\ =>\ \texttt{\char34}\textit{U+00E9}\texttt{\char36}\texttt{\char38}\texttt{\char35}\texttt{\char37}\texttt{\char126}\texttt{\char94}\texttt{\char123}\texttt{\char125}\texttt{\char92}\texttt{\char92}input\texttt{\char34}\ :\ \texttt{\char13}a\ -{}>\ string}}}{\code{\ensuremath{\vdash}\ fn\ a\texttt{\char95}b\ =>\ \texttt{\char34}\textit{U+00E9}\texttt{\char36}\texttt{\char38}\texttt{\char35}\texttt{\char37}\texttt{\char126}\texttt{\char94}\texttt{\char123}\texttt{\char125}\texttt{\char92}\texttt{\char92}input\texttt{\char34}\ :\ \ensuremath{\forall}\texttt{\char13}a.\ \texttt{\char13}a\ -{}>\ string}} \]

        \medskip\textbf{Result:}
        \texttt{\texttt{\char13}a\ -{}>\ string}

        \end{document}
    "#]].assert_eq(latex.split_once("\\[").unwrap().1);
    for view in VIEWS {
        let latex = explain(view, "latex", HOSTILE).out;
        let body = latex.split_once("\\begin{document}").unwrap().1;
        assert!(
            body.is_ascii()
                && !body.contains(['$', '&', '#', '~', '^'])
                && !body.contains("\\input"),
            "{view}"
        );
        assert_eq!(body.matches('{').count(), body.matches('}').count(), "{view}");
    }
}

#[test]
fn latex_splits_a_tree_that_is_too_large_for_a_page() {
    let code = format!("fn x => {}true{}", "[x + 1] = [] andalso (".repeat(20), ")".repeat(20));
    let latex = explain("derivation", "latex", &code).out;
    let (defined, mentioned) =
        (latex.matches("\\[ \\mathcal{D}").count(), latex.matches("\\mathcal{D}").count());
    assert!(defined > 1 && mentioned == 2 * defined, "{defined} parts, {mentioned} mentions");
}
