// A run, as the state of the program at each of its steps. A step shares all that it did not change with the one
// before it.
import type { Position } from "../compiler/json";
import type { RunEvent } from "../run/events";

export interface Variable {
  name: string;
  value: string;
}

/** The main program, or a call in progress. */
export interface Frame {
  /** How many calls had begun with this one. The main program's is 0. */
  id: number;
  function: string;
  /** By their slots. */
  variables: (Variable | undefined)[];
  calledAt?: Position;
  caller?: Frame;
}

export interface Step {
  kind: "statement" | "return" | "end";
  /** Of the statement that is about to run, or of the call that returns. */
  at?: Position;
  frame: Frame;
  globals: Variable[];
  returned?: string;
  /** How many pieces of `texts` have been written. */
  written: number;
}

export class Recording {
  readonly steps: Step[] = [];
  /** The output, the messages and the typed input. */
  readonly texts: { text: string; style: string }[] = [];
  ending: "finished" | "failed" | "waiting" | "stopped" | "limit" = "stopped";
  /** The step that the user is looking at. */
  index = 0;
  private frame: Frame = { id: 0, function: "", variables: [] };
  private globals: Variable[] = [];
  private calls = 0;

  /** A round of a SubsetL iterator has no statement in which its variable could be seen. */
  constructor(private readonly hasIterators: boolean) {}

  add(event: RunEvent): void {
    switch (event.event) {
      case "text":
        this.texts.push(event);
        return;
      case "set":
        return this.set({ name: event.name, value: event.value }, event.slot);
      case "call":
        this.frame = { id: ++this.calls, function: event.function, variables: [], calledAt: event, caller: this.frame };
        return;
      case "step":
        if (this.frame.variables.length > event.variables)
          this.frame = { ...this.frame, variables: this.frame.variables.slice(0, event.variables) };
        return this.addStep({ kind: "statement", at: event });
      case "return":
        this.addStep({ kind: "return", at: this.frame.calledAt, returned: event.value });
        this.frame = this.frame.caller ?? this.frame;
    }
  }

  /** `failedAt` is the place of a run-time error. */
  end(failedAt?: Position): void {
    this.addStep({ kind: "end", at: failedAt });
  }

  private addStep(step: Pick<Step, "kind" | "at" | "returned">): void {
    this.steps.push({ ...step, frame: this.frame, globals: this.globals, written: this.texts.length });
  }

  private set(variable: Variable, slot: number | undefined): void {
    if (slot === undefined) {
      const index = this.globals.findIndex(({ name }) => name === variable.name);
      this.globals = index < 0 ? [...this.globals, variable] : this.globals.with(index, variable);
    } else {
      this.frame = { ...this.frame, variables: [...this.frame.variables] };
      this.frame.variables[slot] = variable;
      const round = this.steps.at(-1);
      if (this.hasIterators && round?.frame.id === this.frame.id) round.frame = this.frame;
    }
  }
}

/** Innermost first. */
export function framesOf({ frame }: Step): Frame[] {
  const frames: Frame[] = [];
  for (let next: Frame | undefined = frame; next; next = next.caller) frames.push(next);
  return frames;
}
