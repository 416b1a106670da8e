// Running the program: the Run and Stop buttons, its input, and how it ended.
import type { Diagnostic } from "../compiler/json";
import type { Program } from "../compiler/program";
import { reasonFor } from "../compiler/server";
import { byId } from "../dom";
import { say } from "../words/say";
import { Mailbox, type Report, type Start } from "./protocol";
import { Screen } from "./screen";

interface Run {
  program: Program;
  worker: Worker;
  /** Missing if the input is prepared, or if this browser cannot wait. */
  mailbox?: Mailbox;
  /** The end of what it wrote to standard error. */
  errors: string;
}

function runtimeErrorIn(errors: string): Diagnostic | undefined {
  const found = /^<stdin>:(\d+):(\d+): (runtime error: .*)/m.exec(errors);
  if (!found) return undefined;
  const start = { line: Number(found[1]), column: Number(found[2]) };
  return { severity: "error", message: found[3] ?? "", range: { start, end: start } };
}

export class Runner {
  onRuntimeError: (program: Program, error: Diagnostic) => void = () => {};
  readonly prepared = byId<HTMLTextAreaElement>("prepared");
  private readonly typed = byId<HTMLInputElement>("typed");
  private readonly screen = new Screen();
  private current: Run | undefined;

  constructor() {
    this.typed.maxLength = Mailbox.MOST_CHARACTERS;
    byId("stop").onclick = () => this.end(say("stopped"), "faint");
    byId("prepare").onclick = () => this.showPrepared(Boolean(this.prepared.hidden));
    byId("end-input").onclick = () => this.answer("");
    byId("typing").onsubmit = (event) => {
      event.preventDefault();
      this.answer(`${this.typed.value}\n`);
    };
  }

  showPrepared(isShown: boolean): void {
    this.prepared.hidden = !isShown;
    byId("prepare").setAttribute("aria-expanded", String(isShown));
  }

  /** Ends a run, and forgets its output. */
  reset(): void {
    this.end("", "");
    this.screen.clear();
  }

  async run(program: Program): Promise<void> {
    this.reset();
    const run: Run = { program, worker: new Worker("worker.js", { type: "module" }), errors: "" };
    this.current = run;
    this.showState(say("compiling"));
    byId<HTMLButtonElement>("stop").disabled = false;
    run.worker.onmessage = ({ data }: MessageEvent<Report>) => this.receive(run, data);
    run.worker.onerror = () => this.receive(run, { kind: "crash", reason: say("offline") });
    try {
      const module = await program.executable("wasm32-wasi");
      if (run !== this.current) return;
      if (!module) return this.end(say("mendFirst"), "error");
      const prepared = this.prepared.hidden ? "" : this.prepared.value;
      // Browsers share memory only with pages from this machine or from HTTPS.
      if (!prepared && crossOriginIsolated) run.mailbox = new Mailbox();
      run.worker.postMessage({
        module,
        locale: program.locale,
        input: run.mailbox?.memory ?? prepared,
      } satisfies Start);
      this.showState(say("running"));
    } catch (failure) {
      if (run === this.current) this.end(reasonFor(failure), "error");
    }
  }

  private receive(run: Run, report: Report): void {
    if (run !== this.current) return;
    switch (report.kind) {
      case "output":
        return this.screen.write(report.text);
      case "errors":
        run.errors = (run.errors + report.text).slice(-10_000);
        return this.screen.write(report.text, "error");
      case "read":
        return this.ask(run);
      case "crash":
        return this.end(say("cannotRun", report.reason), "error");
      case "exit": {
        if (report.code === 0) return this.end(say("finished"), "good");
        this.end(say("exitCode", report.code), "error");
        const error = runtimeErrorIn(run.errors);
        if (error) this.onRuntimeError(run.program, error);
      }
    }
  }

  private ask(run: Run): void {
    if (run.mailbox) {
      byId("typing").hidden = false;
      this.screen.draw();
      this.showState(say("waiting"));
      this.typed.focus();
    } else if (this.prepared.hidden || !this.prepared.value) {
      this.screen.write(`${say("cannotWait")}\n`, "warning");
      this.showPrepared(true);
    }
  }

  private answer(line: string): void {
    this.screen.write(line, "name");
    this.typed.value = "";
    this.closeTyping();
    this.showState(say("running"));
    this.current?.mailbox?.put(line);
  }

  private closeTyping(): void {
    if (byId("typing").contains(document.activeElement)) byId("output").focus();
    byId("typing").hidden = true;
  }

  private showState(text: string, style = "faint"): void {
    Object.assign(byId("run-state"), { textContent: text, className: style });
  }

  private end(state: string, style: string): void {
    this.current?.worker.terminate();
    this.current = undefined;
    this.closeTyping();
    if (document.activeElement === byId("stop")) byId("run").focus();
    byId<HTMLButtonElement>("stop").disabled = true;
    this.screen.draw();
    this.showState(state, style);
  }
}
