// What a program tells under `--trace=json` and `--profile=json`. See docs/debugging.md.
import type { Position } from "../compiler/json";

export interface LineProfile extends Position {
  event: "profile";
  percent: number;
  count: number;
  copied: number;
}

export type RunEvent =
  | ({ event: "step"; variables: number } & Position)
  | { event: "set"; name: string; slot?: number; value: string }
  | ({ event: "call"; function: string } & Position)
  | { event: "return"; value?: string }
  | { event: "end" }
  | LineProfile
  // This one is the page's own. `style` is the class of the text.
  | { event: "text"; text: string; style: string };

/** A trace ends after this many statements, or this much text. */
export const MOST_STEPS = 5000;
export const MOST_TRACE_CHARACTERS = 20_000_000;
