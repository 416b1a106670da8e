// The menus of languages and of examples.
import { setup } from "../compiler/connection";
import type { Draft } from "../compiler/json";
import { byId, html } from "../dom";
import { say } from "../words/say";
import { examples, titleOf } from "../work/examples";

export function fillLanguages(choose: (language: string) => void): void {
  const menu = byId<HTMLSelectElement>("language");
  menu.replaceChildren(...setup.languages.map(({ name }) => html("option", { value: name }, titleOf(name))));
  menu.onchange = () => choose(menu.value);
}

export function fillExamples(open: (example: Draft) => void): void {
  const groups = setup.languages.map(({ name: language, extension }) => {
    const options = examples.flatMap((example, index) =>
      example.language === language ? html("option", { value: index }, example.name + extension) : [],
    );
    return html("optgroup", { label: titleOf(language) }, ...options);
  });
  const menu = byId<HTMLSelectElement>("examples");
  const heading = html("option", { value: -1, hidden: "", "data-text": "examples" }, say("examples"));
  menu.replaceChildren(heading, ...groups);
  menu.value = heading.value;
  menu.onchange = () => {
    const chosen = examples[Number(menu.value)];
    menu.value = heading.value;
    if (chosen) open(chosen);
  };
}
