// Running the program: the Stop button, its input and output, and how it ended.
import { reasonFor, type RunStage } from "../compiler/compiler";
import type { Diagnostic } from "../compiler/json";
import type { Program } from "../compiler/program";
import { byId } from "../dom";
import { describeLine } from "../editor/profile";
import { Recording } from "../step/recording";
import { say } from "../words/say";
import { MOST_STEPS, type LineProfile } from "./events";
import { Process } from "./process";
import type { Report } from "./protocol";
import { Screen } from "./screen";

interface Run {
  program: Program;
  process: Process;
  /** The end of what it wrote to standard error. */
  errors: string;
  /** Only for a trace. */
  recording?: Recording;
  /** From the line with the most time. */
  profile: LineProfile[];
}

const MOST_LINES_DESCRIBED = 5;

function runtimeErrorIn({ program, errors }: Run): Diagnostic | undefined {
  const lines = errors.split("\n").filter((line) => line.startsWith(program.fileName));
  for (const line of lines) {
    const found = /^:(\d+):(\d+): (runtime error: .*)/.exec(line.slice(program.fileName.length));
    if (!found) continue;
    const start = { line: Number(found[1]), column: Number(found[2]) };
    return { severity: "error", message: found[3] ?? "", range: { start, end: start } };
  }
  return undefined;
}

export class Runner {
  onRuntimeError: (program: Program, error: Diagnostic) => void = () => {};
  /** When there is more of a recording to look at. */
  onRecorded: (program: Program, recording: Recording) => void = () => {};
  onProfile: (program: Program, profile: LineProfile[]) => void = () => {};
  readonly prepared = byId<HTMLTextAreaElement>("prepared");
  private readonly typed = byId<HTMLTextAreaElement>("typed");
  private readonly form = byId<HTMLFormElement>("typing");
  private readonly screen = new Screen();
  private current: Run | undefined;

  constructor() {
    byId("stop").onclick = () => {
      if (this.current?.recording) this.showRecording(this.current, "stopped");
      this.end(say("stopped"), "faint");
    };
    byId("prepare").onclick = () => this.showPrepared(Boolean(this.prepared.hidden));
    byId("end-input").onclick = () => {
      if (this.typed.value) this.send();
      this.current?.process.type("");
    };
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.send();
    };
    // The field has several lines only so that pasted text keeps its own.
    this.typed.onkeydown = (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.ctrlKey || event.metaKey || event.isComposing) return;
      event.preventDefault();
      this.send();
    };
  }

  showPrepared(isShown: boolean): void {
    this.prepared.hidden = !isShown;
    byId("prepare").setAttribute("aria-expanded", String(isShown));
  }

  /** What a run would get. */
  get preparedInput(): string {
    return this.prepared.hidden ? "" : this.prepared.value;
  }

  /** Ends a run, and forgets its output. */
  reset(): void {
    this.end("", "");
    this.screen.clear();
  }

  async run(program: Program, stage: RunStage): Promise<void> {
    this.reset();
    const run: Run = { program, process: new Process(stage), errors: "", profile: [] };
    if (stage === "trace") run.recording = new Recording(program.draft.language === "subsetl");
    this.current = run;
    this.showState(say("compiling"));
    byId<HTMLButtonElement>("stop").disabled = false;
    // On a phone it is below the screen.
    byId("console").scrollIntoView({ block: "nearest" });
    run.process.onReport = (report) => this.receive(run, report);
    run.process.onEcho = (text) => {
      this.screen.write(text, "name");
      run.recording?.add({ event: "text", text, style: "name" });
      this.showState(say("running"));
    };
    try {
      const module = await program.executable(stage, "wasm32-wasi");
      if (run !== this.current) return;
      if (!module) return this.end(say("mendFirst"), "error");
      run.process.run(module, program.locale, this.preparedInput);
      this.showState(say("running"));
    } catch (failure) {
      if (run === this.current) this.end(reasonFor(failure), "error");
    }
  }

  private receive(run: Run, report: Report): void {
    switch (report.kind) {
      case "wrote":
        for (const { stream, text } of report.pieces) {
          if (stream === "errors") run.errors = (run.errors + text).slice(-10_000);
          this.screen.write(text, stream === "errors" ? "error" : "");
        }
        return;
      case "read":
        return this.ask(run);
      case "crash":
        return this.end(say("cannotRun", report.reason), "error");
      case "events":
        for (const event of report.events) {
          if (event.event === "profile") run.profile.push(event);
          else run.recording?.add(event);
        }
        return;
      case "limit":
        this.end(say("stoppedAtLimit", MOST_STEPS), "warning");
        return this.showRecording(run, "limit");
      case "exit":
        return this.exit(run, report.code);
    }
  }

  private exit(run: Run, code: number): void {
    if (run.profile.length > 0) {
      const slowest = run.profile.slice(0, MOST_LINES_DESCRIBED).filter(({ percent }) => percent >= 1);
      this.screen.writeLines(slowest.map(describeLine), "faint");
      this.onProfile(run.program, run.profile);
    }
    const error = code === 0 ? undefined : runtimeErrorIn(run);
    const ending = code === 0 ? "finished" : "failed";
    if (code === 0) this.end(say("finished"), "good");
    else this.end(say("exitCode", code), "error");
    if (error) this.onRuntimeError(run.program, error);
    run.recording?.end(error?.range?.start);
    this.showRecording(run, ending);
  }

  private showRecording({ program, recording }: Run, ending: Recording["ending"]): void {
    if (!recording) return;
    recording.ending = ending;
    // The user must see what the program has done so far, in order to answer it.
    if (ending === "waiting") recording.index = Math.max(recording.steps.length - 1, 0);
    this.onRecorded(program, recording);
  }

  /** The field then stays until the end of the run, so that no key is lost between two questions. */
  private ask(run: Run): void {
    const isFirst = this.form.hidden;
    this.form.hidden = false;
    this.screen.draw();
    this.showState(say("waiting"));
    if (isFirst) this.typed.focus();
    this.showRecording(run, "waiting");
  }

  private send(): void {
    const text = this.typed.value;
    this.typed.value = "";
    this.typed.focus();
    this.current?.process.type(text.endsWith("\n") ? text : `${text}\n`);
  }

  private showState(text: string, style = "faint"): void {
    Object.assign(byId("run-state"), { textContent: text, className: style });
  }

  private end(state: string, style: string): void {
    this.current?.process.kill();
    this.current = undefined;
    if (this.form.contains(document.activeElement)) byId("output").focus();
    this.form.hidden = true;
    this.typed.value = "";
    if (document.activeElement === byId("stop")) byId("run").focus();
    byId<HTMLButtonElement>("stop").disabled = true;
    this.screen.draw();
    this.showState(state, style);
  }
}
