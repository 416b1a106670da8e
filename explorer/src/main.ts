// The explorer's page: joins the editor, the two panes and the runner around one program.
import type { Draft } from "./compiler/json";
import { Program, type Span } from "./compiler/program";
import { reasonFor, setup } from "./compiler/server";
import { byId, notify } from "./dom";
import { Editor } from "./editor/editor";
import { showFailure, showProblems } from "./editor/problems";
import { Appearance } from "./header/appearance";
import { offerDownloads, offerLink } from "./header/dialogs";
import { examples, fillMenus } from "./header/menus";
import { defaultSettings, Pane } from "./panes/pane";
import { Runner } from "./run/runner";
import { oneAtATime } from "./turns";
import { say } from "./words/say";
import { linkTo, workInFragment } from "./work/link";
import { read, savedWork, saveWork, setAside, write } from "./work/storage";
import type { Work } from "./work/work";

const PAUSE_IN_TYPING = 300;

const appearance = new Appearance();
const editor = new Editor();
const runner = new Runner();
const panes = [
  new Pane(byId("first"), defaultSettings("tree")),
  new Pane(byId("second"), defaultSettings("ir")),
] as const;
/** Always what the editor holds. */
let program = new Program({ language: "", source: "" }, appearance.locale);
let typingTimer = 0;

function currentWork(): Work {
  const input = runner.prepared.hidden ? "" : runner.prepared.value;
  return { ...program.draft, input, panes: [panes[0].settings, panes[1].settings] };
}

function save(): void {
  saveWork({ ...currentWork(), input: runner.prepared.value });
}

const check = oneAtATime(async () => {
  const checked = program;
  try {
    await checked.check();
    if (checked !== program) return;
    showProblems(editor, checked);
    for (const pane of panes) pane.show(checked);
  } catch (failure) {
    if (checked !== program) return;
    showFailure(editor, reasonFor(failure));
    for (const pane of panes) pane.fail(reasonFor(failure));
  }
});

function takeSource(language: string, delay: number): void {
  program = new Program({ language, source: editor.source }, appearance.locale);
  for (const pane of panes) pane.unlink();
  save();
  fillMenus(program.draft, open);
  clearTimeout(typingTimer);
  typingTimer = window.setTimeout(check, delay);
}

/** What was in the editor stays in the menu of earlier work. */
function open({ language, source }: Draft): void {
  if (source !== editor.source) setAside(program.draft);
  const rules = setup.languages.find(({ name }) => name === language);
  if (rules) editor.open(source, rules);
  runner.reset();
  for (const pane of panes) pane.clear();
  takeSource(language, 0);
}

function openWork(work: Work): void {
  [panes[0].settings, panes[1].settings] = work.panes;
  runner.prepared.value = work.input;
  runner.showPrepared(work.input !== "");
  open(work);
}

/** The fragment then goes, so that a reload brings back later changes and not the link. */
function openLink(): void {
  if (!location.hash) return;
  const work = workInFragment(location.hash);
  history.replaceState(null, "", location.pathname);
  if (work) openWork(work);
  else notify(say("badLink"));
}

function openFirstProgram(): void {
  const saved = savedWork();
  if (saved) openWork(saved);
  else open(examples.find(({ name }) => name === "primes.stl") ?? { language: "setlan", source: "" });
  // The server's FILE is opened once in a tab, not at every reload.
  if (setup.program && setup.program.source !== read("file", "sessionStorage")) {
    write("file", setup.program.source, "sessionStorage");
    open(setup.program);
  }
  openLink();
}

function lineOf(offset: number): Span {
  const { from, to } = program.text.lineAt(offset);
  return { from, to };
}

function pointInSource(offset: number | undefined): void {
  const parts = offset === undefined ? [] : program.partsAt(offset);
  // After a token comes the smallest node, which for an operator is its whole expression.
  editor.light(parts[1] ?? parts[0], false);
  for (const pane of panes) pane.spots.light(parts[0] ? [...parts, lineOf(parts[0].from)] : [], true);
}

function pointInPane(origin: Pane, pointed: Span | undefined): void {
  const span = pointed && program.widen(pointed);
  editor.light(span, true);
  for (const pane of panes) pane.spots.light(span ? [span, lineOf(span.from)] : [], pane !== origin);
}

async function format(): Promise<void> {
  const before = program;
  try {
    const { isAccepted, output } = await before.compile("format");
    if (!isAccepted) notify(say("mendFirst"));
    else if (before === program && output !== editor.source)
      editor.replace({ from: 0, to: editor.source.length }, output);
  } catch (failure) {
    notify(reasonFor(failure));
  }
}

function run(): void {
  clearTimeout(typingTimer);
  check(); // This also takes away the mark of an earlier run-time error.
  void runner.run(program);
}

editor.onChange = () => takeSource(program.draft.language, PAUSE_IN_TYPING);
editor.onPoint = pointInSource;
for (const pane of panes) {
  pane.onSettingsChange = save;
  pane.onPoint = (span) => pointInPane(pane, span);
}
runner.prepared.oninput = save;
runner.onRuntimeError = (failed, error) => {
  // A failed check has said so already.
  const mark = (): void => void (failed === program && showProblems(editor, failed, [error]));
  failed.check().then(mark, () => {});
};
appearance.onLocaleChange = () => {
  editor.reword();
  takeSource(program.draft.language, 0);
};
byId("run").onclick = run;
byId("format").onclick = format;
byId("share").onclick = () => offerLink(linkTo(currentWork()));
byId("download").onclick = () => offerDownloads(program);
window.onhashchange = openLink;
window.onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
  else if (event.code === "KeyF" && event.shiftKey && event.altKey) void format();
  else return;
  event.preventDefault();
};
openFirstProgram();
