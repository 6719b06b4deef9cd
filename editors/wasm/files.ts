// The files that the module may read, by URI. It cannot wait, so every answer comes at once.

export interface Status {
  kind: "file" | "folder" | "other";
  /** Whether the URI itself names a symbolic link. The other fields are of its target. */
  isLink: boolean;
  length: number;
  /** Milliseconds since 1970. */
  modified?: number;
}

export type Entry = [name: string, kind: "file" | "folder" | "link"];

/** Each method gives `undefined` for what does not exist or cannot be read. */
export interface Files {
  contents(uri: string): Uint8Array | undefined;
  status(uri: string): Status | undefined;
  entries(uri: string): Entry[] | undefined;
  /** With its links resolved. */
  realUri?(uri: string): string | undefined;
  /** No search for a project goes through these. */
  specialFolder?(name: "home" | "temporary"): string | undefined;
}
