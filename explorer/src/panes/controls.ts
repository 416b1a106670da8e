// The menus and buttons of a pane's bar. Each has a class of its own, by which the keyboard finds it again.
import { setup } from "../compiler/connection";
import { button, html } from "../dom";
import { views, type ViewName } from "../views/all";
import type { Menu } from "../views/view";
import { say, type Phrase } from "../words/say";
import { LEVELS, type PaneSettings } from "./settings";

type Choose = (change: Partial<PaneSettings>) => void;

export function iconButton(icon: string, label: Phrase, style: string, action: () => void): HTMLButtonElement {
  return button(icon, action, { class: style, "aria-label": say(label), title: say(label) });
}

function select(label: Phrase, choices: Menu["choices"], chosen: string, choose: (value: string) => void): HTMLElement {
  const options = choices.map(({ value, title }) => html("option", { value }, title));
  const element = html("select", { class: label, "aria-label": say(label) }, ...options);
  element.value = chosen;
  element.onchange = () => choose(element.value);
  return element;
}

/** Passes are read in order, so their menu has a button on each side. */
function partControls({ kind, choices, chosen }: Menu, choose: Choose): HTMLElement {
  const menu = select(kind, choices, chosen, (part) => choose({ part }));
  if (kind !== "pass") return menu;
  const index = choices.findIndex(({ value }) => value === chosen);
  const stepper = (icon: string, label: Phrase, distance: number): HTMLElement => {
    const next = choices[index + distance];
    const element = iconButton(icon, label, label, () => next && choose({ part: next.value }));
    // A button that is really disabled would lose the keyboard.
    element.setAttribute("aria-disabled", String(!next));
    return element;
  };
  return html("div", { class: "stepper" }, stepper("‹", "previousPass", -1), menu, stepper("›", "nextPass", 1));
}

export function stageControls(settings: PaneSettings, menus: Menu[], choose: Choose): HTMLElement[] {
  const { usualLevel, hasTarget } = views[settings.view];
  const stages = Object.keys(views).map((value) => ({ value, title: say(value as ViewName) }));
  const levels = LEVELS.map((value) => ({ value, title: `-O${value}` }));
  const targets = setup.targets.map((value) => ({ value, title: value }));
  const controls = [select("stage", stages, settings.view, (view) => choose({ view: view as ViewName, part: "" }))];
  if (usualLevel) controls.push(select("level", levels, settings.level, (level) => choose({ level })));
  if (hasTarget) controls.push(select("target", targets, settings.target, (target) => choose({ target })));
  return [...controls, ...menus.map((menu) => partControls(menu, choose))];
}
