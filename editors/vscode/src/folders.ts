// The folders in which each system keeps programs, and how a compiler is told of a file in one.

import * as path from "node:path";

export type System = Pick<NodeJS.Process, "platform" | "env">;

function pathsOf({ platform }: System): path.PlatformPath {
  return platform === "win32" ? path.win32 : path.posix;
}

export function unquoted(text: string): string {
  return text.replace(/^"(.*)"$/, "$1");
}

/** The absolute entries of `PATH`. */
export function searchPath(system: System): string[] {
  const paths = pathsOf(system);
  const entries = (system.env.PATH ?? "").split(paths.delimiter).map(unquoted);
  return entries.filter((folder) => paths.isAbsolute(folder));
}

/** Where the installers of SML/NJ and Poly/ML put them, often without adding to `PATH`. */
export function compilerFolders(system: System): string[] {
  const [paths, { env, platform }] = [pathsOf(system), system];
  const under = (roots: (string | undefined)[], name: string): string[] =>
    roots.flatMap((root) => (root && paths.isAbsolute(root) ? [paths.join(root, name)] : []));
  const folders = under([env.SMLNJ_HOME], "bin");
  if (platform === "win32") {
    const roots = [env.ProgramFiles, env["ProgramFiles(x86)"]];
    folders.push(...under(roots, "SMLNJ/bin"), ...under(roots, "Poly ML"));
  } else {
    folders.push(
      ...under(["/usr/local/smlnj", "/opt/homebrew", "/usr/local", "/opt/local"], "bin"),
    );
  }
  return folders;
}

/**
 * The name of `file` for a compiler that started in `folder`. On Windows, compilers do not read names
 * as UTF-8, so an accent in the name of the user's own folder has to stay out of the path.
 */
export function pathForCompiler(system: System, folder: string, file: string): string {
  const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);
  if (system.platform !== "win32" || isAscii(file)) return file;
  const relative = path.win32.relative(folder, file);
  return isAscii(relative) ? relative : file;
}
