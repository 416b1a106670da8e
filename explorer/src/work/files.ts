// Programs as files on the user's machine.
import { setup } from "../compiler/connection";
import type { Draft } from "../compiler/json";
import { html } from "../dom";
import { say } from "../words/say";

/** As the compiler guesses it. A program is mostly ASCII, so in UTF-16 every other byte is mostly zero. */
function encodingOf(bytes: Uint8Array): string {
  const zerosAt = (parity: number): number => bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zerosAt(1) > Math.max(bytes.length / 8, 8 * zerosAt(0)))
    return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || zerosAt(0) > Math.max(bytes.length / 8, 8 * zerosAt(1)))
    return "utf-16be";
  return "utf-8";
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Throws an error whose message is for the user. A file of no known extension is taken to be in `usualLanguage`. */
export async function draftInFile(file: File, usualLanguage: string): Promise<Draft> {
  const mostBytesInUtf16 = 2 * setup.mostKibibytes * 1024;
  if (file.size > mostBytesInUtf16) throw new Error(`${file.name}: ${say("size", setup.mostKibibytes)}`);
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error(say("notText", file.name));
  const known = setup.languages.find(({ extension }) => file.name.toLowerCase().endsWith(extension));
  return {
    name: file.name.replace(/\.[^.]*$/, ""),
    language: known?.name ?? usualLanguage,
    source: text.replace(/\r\n?/g, "\n"),
  };
}

export function saveAsFile(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
