// Errors and warnings: underlined in the editor, and listed below it with their fixes.
import type { Diagnostic } from "../compiler/json";
import type { Program } from "../compiler/program";
import { button, byId, html } from "../dom";
import { say } from "../words/say";
import type { Editor } from "./editor";

export function messageWithNotes({ message, notes = [] }: Diagnostic): HTMLElement {
  const lines = notes.map(({ range, message: note }) =>
    range ? `${range.start.line}:${range.start.column} ${note}` : note,
  );
  return html("div", { class: "message" }, message, ...lines.map((line) => html("div", {}, line)));
}

function applyFix(editor: Editor, program: Program, { fix }: Diagnostic): void {
  // After further typing, the fix's range would name other text.
  if (fix && editor.source === program.draft.source) editor.replace(program.spanOf(fix.range), fix.text);
}

function listItem(editor: Editor, program: Program, diagnostic: Diagnostic): HTMLElement {
  const { severity, range, fix } = diagnostic;
  const item = html("li", {}, html("b", { class: severity }, severity), messageWithNotes(diagnostic));
  if (range) {
    const place = `${range.start.line}:${range.start.column}`;
    const goThere = (): void => editor.goTo(program.offsetOf(range.start));
    item.prepend(button(place, goThere, { class: "place", "aria-label": say("goTo", place) }));
  }
  if (fix) item.append(button(say("fix"), () => applyFix(editor, program, diagnostic), { class: "primary" }));
  return item;
}

function showVerdict(text: string, style: string): void {
  Object.assign(byId("verdict"), { textContent: text, className: style });
  byId("problems").removeAttribute("aria-busy");
}

/** What is listed is of an earlier version, until the compiler answers. */
export function showChecking(): void {
  showVerdict(say("checking"), "faint");
  byId("problems").setAttribute("aria-busy", "true");
}

/** `program` is what the editor holds. `more` may be the error that ended a run. */
export function showProblems(editor: Editor, program: Program, more: Diagnostic[] = []): void {
  const all = [...program.diagnostics, ...more];
  byId("problems").replaceChildren(...all.map((each) => listItem(editor, program, each)));
  editor.underline(
    all.map((each) => ({
      ...(each.range ? program.widen(program.spanOf(each.range)) : { from: 0, to: 0 }),
      severity: each.severity === "error" ? "error" : "warning",
      message: each.message,
      actions: each.fix ? [{ name: say("fix"), apply: () => applyFix(editor, program, each) }] : [],
    })),
  );
  const errors = all.filter(({ severity }) => severity === "error").length;
  if (errors === 0) showVerdict(say("noErrors"), "good");
  else showVerdict(say(errors === 1 ? "oneError" : "manyErrors", errors), "error");
}

/** For when the program could not be checked at all. */
export function showFailure(editor: Editor, reason: string): void {
  byId("problems").replaceChildren();
  editor.underline([]);
  showVerdict(reason, "error");
}
