// The menus that open another program: of languages, and of examples and earlier work.
import type { Draft } from "../compiler/json";
import { setup } from "../compiler/server";
import { byId, html, shorten } from "../dom";
import { say } from "../words/say";
import { earlierDrafts } from "../work/storage";

const TITLES: Record<string, string> = {
  setlan: "Setlan",
  subsetl: "SubsetL",
  plen: "PLen",
  sapphire: "Sapphire",
  supercool: "SUPERCOOL",
};

export const examples = setup.languages.flatMap(({ name: language, extension }) =>
  EXAMPLES.filter(({ name }) => name.endsWith(extension)).map((example) => ({ ...example, language })),
);

export function fillMenus(current: Draft, open: (draft: Draft) => void): void {
  const languages = byId<HTMLSelectElement>("language");
  languages.replaceChildren(
    ...setup.languages.map(({ name }) => html("option", { value: name }, TITLES[name] ?? name)),
  );
  languages.value = current.language;
  languages.onchange = () => {
    const language = languages.value;
    // An untouched example gives way to one in the new language. What the user wrote stays.
    const isExample = examples.some(({ source }) => source === current.source);
    const example = isExample ? examples.find((each) => each.language === language) : undefined;
    open(example ?? { language, source: current.source });
  };

  const drafts: Draft[] = [];
  const optionFor = (draft: Draft, title: string): HTMLElement =>
    html("option", { value: drafts.push(draft) - 1 }, title);
  const groups = setup.languages.map(({ name }) => {
    const options = examples.filter(({ language }) => language === name).map((each) => optionFor(each, each.name));
    return html("optgroup", { label: TITLES[name] ?? name }, ...options);
  });
  const earlier = earlierDrafts().map((draft) =>
    optionFor(draft, shorten(draft.source.trim().replace(/\s+/g, " "), 50)),
  );
  if (earlier.length > 0) groups.push(html("optgroup", { label: say("earlier") }, ...earlier));

  const menu = byId<HTMLSelectElement>("examples");
  menu.replaceChildren(html("option", { value: -1, hidden: "" }, say("examples")), ...groups);
  menu.value = String(drafts.findIndex(({ source }, index) => index < examples.length && source === current.source));
  menu.onchange = () => {
    const chosen = drafts[Number(menu.value)];
    if (chosen) open(chosen);
  };
}
