// Text quoted so that it stays text.

/** A string literal in plain ASCII, so that neither a compiler nor a terminal misreads it. */
export function stringLiteral(text: string): string {
  const pieces = [...new TextEncoder().encode(text)].map((byte) => {
    const character = String.fromCharCode(byte);
    if (character === '"' || character === "\\") return `\\${character}`;
    return byte >= 32 && byte < 127 ? character : `\\${String(byte).padStart(3, "0")}`;
  });
  return `"${pieces.join("")}"`;
}

/** In labels and the status bar, `$(name)` would be drawn as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}
