// What a pane shows. It is kept with each program, and in links.
import { setup } from "../compiler/connection";
import type { ViewName } from "../views/all";

export interface PaneSettings {
  view: ViewName;
  /** Empty until the pane has shown a stage that has levels. */
  level: string;
  target: string;
  part: string;
}

export const LEVELS = ["0", "1", "2", "3"];

export function defaultSettings(view: ViewName): PaneSettings {
  return { view, level: "", target: setup.targets[0] ?? "", part: "" };
}
