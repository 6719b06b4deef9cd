// Telling the inputs of ML-Lex and ML-Yacc from those of flex and bison, which have the same extensions.

import * as vscode from "vscode";

/** Each with a word that only its own files have. */
const GENERATORS = [
  { language: "mllex", extensions: [".lex", ".l"], word: /\blexresult\b/ },
  { language: "mlyacc", extensions: [".y", ".yacc"], word: /%nonterm\b/ },
];

export function registerGenerators(context: vscode.ExtensionContext): void {
  // A change of language opens the document anew, and the user may be the one who changed it.
  const claimed = new Set<string>();
  const claim = (document: vscode.TextDocument): void => {
    const extension = /\.\w+$/.exec(document.uri.path)?.[0].toLowerCase() ?? "";
    const generator = GENERATORS.find(({ extensions }) => extensions.includes(extension));
    const key = document.uri.toString();
    if (!generator || document.languageId === generator.language) return;
    if (claimed.has(key) && document.languageId !== "plaintext") return;
    if (!generator.word.test(document.getText())) return;
    claimed.add(key);
    void vscode.languages.setTextDocumentLanguage(document, generator.language);
  };
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(claim),
    vscode.workspace.onDidSaveTextDocument(claim),
  );
  vscode.workspace.textDocuments.forEach(claim);
}
