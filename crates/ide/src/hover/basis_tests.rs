//! Everything that the Basis requires has a sentence, and the examples in those are well typed.

use super::glossary;
use crate::{documentation::documentation, fixture::Fixture};
use smelt_syntax::KEYWORDS;
use smelt_types::{Entry, Key, Namespace, print::Visible};

const REQUIRED: &str = "Array ArraySlice BinIO BinPrimIO Bool Byte Char CharArray CharArraySlice
    CharVector CharVectorSlice CommandLine Date General IEEEReal Int IO LargeInt LargeReal LargeWord
    List ListPair Math Option OS Position Real String StringCvt Substring Text TextIO TextPrimIO
    Time Timer Vector VectorSlice Word Word8 Word8Array Word8ArraySlice Word8Vector Word8VectorSlice";

/// The path of each required structure and member, with its sentence.
fn sentences() -> Vec<(String, Option<String>)> {
    let mut fixture = Fixture::new("val x = 1");
    let analysis = fixture.analysis();
    let names = analysis.names_at(0.into()).unwrap();
    let structures =
        REQUIRED.split_whitespace().map(|it| Key::new(Namespace::Structure, it.into()));
    let top_level = names
        .keys()
        .into_iter()
        .filter(|key| matches!(key.namespace, Namespace::Value | Namespace::Type));
    let mut waiting: Vec<(String, Key, Entry)> = (structures.chain(top_level))
        .map(|key| (key.name.to_string(), key, names.get(key).unwrap()))
        .collect();
    let mut found = Vec::new();
    while let Some((path, key, entry)) = waiting.pop() {
        if let Some(env) = entry.structure() {
            let additions = env.only_qualified();
            let members = env.entries().chain(additions.iter().flat_map(|env| env.entries()));
            waiting.extend(members.map(|(key, it)| (format!("{path}.{}", key.name), key, it)));
        }
        let sentence = match entry.site() {
            Some(_) => documentation(analysis, &entry),
            None => glossary::built_in(key.namespace, &key.name).map(str::to_owned),
        };
        found.push((path, sentence));
    }
    found
}

#[test]
fn no_required_member_lacks_a_sentence() {
    let all = sentences();
    let lacking =
        all.iter().filter(|(_, sentence)| !sentence.as_ref().is_some_and(|it| it.ends_with('.')));
    assert_eq!(lacking.map(|(path, _)| path).collect::<Vec<_>>(), [""; 0]);
    for path in ["::", "div", "SOME", "ref", "OS.IO.Kind.pipe", "TextIO.StreamIO.input1"] {
        assert!(all.iter().any(|(own, _)| own == path), "{path}");
    }
}

#[test]
fn each_example_has_the_type_of_its_result() {
    let sentences = sentences();
    let examples = sentences.iter().filter_map(|(_, sentence)| {
        sentence.as_ref()?.split_once("Example: `")?.1.strip_suffix("`.")?.split_once("` is `")
    });
    let program: String =
        examples.map(|(example, result)| format!("val _ = [{example}, {result}];\n")).collect();
    assert!(program.contains("[List.nth ([7, 8, 9], 1), 8]"));
    assert_eq!(Fixture::new(&program).errors(), [""; 0]);
}

#[test]
fn no_keyword_lacks_a_sentence() {
    for word in KEYWORDS {
        let mut fixture = Fixture::new(&format!("$0{word}"));
        let sentence = super::hover(fixture.analysis(), 0.into()).and_then(|it| it.documentation);
        assert!(sentence.is_some_and(|sentence| sentence.contains(word)), "{word}");
    }
}
