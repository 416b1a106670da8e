// What a user is working on. Links and browsers keep it, so its format is promised: see docs/explorer.md.
import { setup } from "../compiler/connection";
import type { Draft } from "../compiler/json";
import { defaultSettings, LEVELS, type PaneSettings } from "../panes/settings";
import { views, type ViewName } from "../views/all";

export interface Work extends Draft {
  /** The prepared input. */
  input: string;
  panes: [PaneSettings, PaneSettings];
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

function paneFrom(value: unknown, usual: ViewName): PaneSettings {
  const { view, level, target, part } = fieldsOf(value);
  const settings = defaultSettings(typeof view === "string" && Object.hasOwn(views, view) ? (view as ViewName) : usual);
  return {
    view: settings.view,
    level: LEVELS.find((known) => known === level) ?? settings.level,
    target: setup.targets.find((known) => known === target) ?? settings.target,
    part: typeof part === "string" ? part : "",
  };
}

/** From JSON that may be anything. Only the language and the source are required. */
export function workFrom(value: unknown): Work | undefined {
  const { name, language, source, input, panes } = fieldsOf(value);
  const known = setup.languages.find((each) => each.name === language);
  if (!known || typeof source !== "string") return undefined;
  const { 0: first, 1: second } = fieldsOf(panes);
  return {
    name: typeof name === "string" ? name : "",
    language: known.name,
    source: source.replace(/\r\n?/g, "\n"),
    input: typeof input === "string" ? input : "",
    panes: [paneFrom(first, "tree"), paneFrom(second, "ir")],
  };
}

/** Whether all that the user wrote is the same. The name and the panes may differ. */
export function hasSameText(a: Work, b: Work): boolean {
  return a.language === b.language && a.source === b.source && a.input === b.input;
}
