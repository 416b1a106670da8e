import { setup } from "../compiler/connection";
import type { Draft } from "../compiler/json";

export const examples: Draft[] = setup.languages.flatMap(({ name: language, extension }) =>
  EXAMPLES.filter(({ name }) => name.endsWith(extension)).map(({ name, source }) => ({
    name: name.slice(0, -extension.length),
    language,
    source,
  })),
);

const TITLES: Record<string, string> = {
  setlan: "Setlan",
  subsetl: "SubsetL",
  plen: "PLen",
  sapphire: "Sapphire",
  supercool: "SUPERCOOL",
};

export function titleOf(language: string): string {
  return TITLES[language] ?? language;
}
