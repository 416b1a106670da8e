// What differs between the systems that Node runs on.
import { readdirSync } from "node:fs";
import { win32 } from "node:path";

const CONTROL_D = 0x04;
const CONTROL_Z = 0x1a;

/** The compiler takes a path apart at `/`, which Windows accepts too. */
export function withSlashes(path: string, platform: string): string {
  return platform === "win32" ? path.replaceAll("\\", "/") : path;
}

/** The files that `*` and `?` in the last part of a path stand for. If there are none, the path itself. */
function filesMatching(path: string): string[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const literal = path.slice(folder.length).replace(/[.+^$(){}|[\]]/g, "\\$&");
  const pattern = new RegExp(`^${literal.replaceAll("*", ".*").replaceAll("?", ".")}$`, "i");
  try {
    const names = readdirSync(folder || ".").filter((name) => pattern.test(name));
    return names.length > 0 ? names.sort().map((name) => folder + name) : [path];
  } catch {
    return [path];
  }
}

/** The words of a command line, as a shell on Linux would have passed them. */
export function argumentsFor(words: string[], platform: string): string[] {
  if (platform !== "win32") return words;
  return words.flatMap((word) => {
    if (/^nul$/i.test(word)) return "/dev/null";
    // `C:a.stl` is in the current directory of that drive.
    const path = withSlashes(/^[a-z]:[^\\/]/i.test(word) ? win32.resolve(word) : word, platform);
    return /^(?!-).*[*?]/.test(path) ? filesMatching(path) : path;
  });
}

/** Windows runs a program only if its name says that it is one. */
export function nameOfExecutable(path: string, platform: string): string {
  return platform === "win32" && win32.extname(path) === "" ? `${path}.exe` : path;
}

/** On Windows, Node passes on the key that ends the input as a character. */
export function isEndOfInput(line: Uint8Array, platform: string): boolean {
  return platform === "win32" && (line[0] === CONTROL_Z || line[0] === CONTROL_D);
}

/** As `--target` would call it. */
export function machineName(architecture: string, platform: string): string {
  const cpu = { x64: "x86_64", arm64: "aarch64" }[architecture] ?? architecture;
  return `${cpu}-${platform === "win32" ? "windows" : platform}`;
}

/** The variables as NAME=VALUE. Windows sets none for the user's language, or for a terminal's colours. */
export function environmentFor(
  variables: NodeJS.ProcessEnv,
  system: { locale: () => string; hasColors: boolean },
): string[] {
  const all = { ...variables };
  if (!all["LC_ALL"] && !all["LC_MESSAGES"] && !all["LANG"]) all["LANG"] = system.locale().replace("-", "_");
  if (system.hasColors) all["TERM"] ??= "xterm";
  return Object.entries(all).map(([name, value]) => `${name}=${value}`);
}
