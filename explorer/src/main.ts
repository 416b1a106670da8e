// The explorer's page: joins the editor, the two panes and the runner around one program.
// This comes first, so that the page has its words and colours even if no compiler answers.
import { appearance } from "./header/appearance";

import { isPassing, MILLISECONDS_BEFORE_RETRY, reasonFor, type RunStage } from "./compiler/compiler";
import { extensionOf, setup } from "./compiler/connection";
import type { Draft } from "./compiler/json";
import { isSame, Program, type Span } from "./compiler/program";
import { byId, notify } from "./dom";
import { Editor } from "./editor/editor";
import { showChecking, showFailure, showProblems } from "./editor/problems";
import { offerDownloads, offerLink } from "./header/dialogs";
import { fillExamples, fillLanguages } from "./header/menus";
import { ProgramList } from "./header/programs";
import { Pane } from "./panes/pane";
import { defaultSettings } from "./panes/settings";
import { Runner } from "./run/runner";
import type { Recording } from "./step/recording";
import { oneAtATime } from "./turns";
import { say } from "./words/say";
import { Desk, lastOpened } from "./work/desk";
import { examples } from "./work/examples";
import { draftInFile } from "./work/files";
import * as library from "./work/library";
import { linkTo, workInFragment } from "./work/link";
import { migrate } from "./work/migrate";
import { session } from "./work/storage";
import type { Work } from "./work/work";

/** A server has a whole class to answer, so it is asked less eagerly. */
const PAUSE_IN_TYPING = setup.module ? 150 : 300;

const editor = new Editor();
const runner = new Runner();
const panes = [
  new Pane(byId("first"), defaultSettings("tree")),
  new Pane(byId("second"), defaultSettings("ir")),
] as const;
const nameField = byId<HTMLInputElement>("name");
migrate();
const desk = new Desk(firstProgram());
const programList = new ProgramList(() => desk.saved.id);
/** Always what the editor holds. */
let program = new Program(desk.saved, appearance.locale);
let checkTimer = 0;

// Keeping the panes in step with the source.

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
    if (isPassing(failure)) checkAfter(MILLISECONDS_BEFORE_RETRY);
  }
});

function checkAfter(delay: number): void {
  clearTimeout(checkTimer);
  checkTimer = window.setTimeout(check, delay);
}

/** Starts again from what is saved, which has just changed. */
function refresh(delay = 0): void {
  const { name, language, source } = desk.saved;
  program = new Program({ name, language, source }, appearance.locale);
  nameField.value = name;
  byId("extension").textContent = extensionOf(language);
  byId<HTMLSelectElement>("language").value = language;
  document.title = `${program.fileName} · ${say("title")}`;
  showChecking();
  for (const pane of panes) pane.unlink();
  checkAfter(delay);
}

/** For a change that leaves the source as it is. */
function refreshKeepingSteps(): void {
  const { recording } = program;
  refresh();
  program.recording = recording;
}

// Opening and saving.

/** With no input, and the panes as they are. */
function workOf(draft: Draft): Work {
  return { ...draft, input: "", panes: [panes[0].settings, panes[1].settings] };
}

function currentWork(): Work {
  const { name, language } = desk.saved;
  return { ...workOf({ name, language, source: editor.source }), input: runner.prepared.value };
}

function open(saved: library.Saved): void {
  desk.open(saved);
  editor.open(saved.id, saved.source, saved.language);
  runner.reset();
  runner.prepared.value = saved.input;
  runner.showPrepared(saved.input !== "");
  panes[0].open(saved.panes[0]);
  panes[1].open(saved.panes[1]);
  refresh();
}

function openDraft(draft: Draft): void {
  open(library.addOnce(workOf(draft)));
}

function openNew(): void {
  byId<HTMLDialogElement>("programs-dialog").close();
  open(library.add(workOf({ name: "", language: desk.saved.language, source: "" })));
  editor.goTo(0);
}

async function openFiles(picker: HTMLInputElement): Promise<void> {
  const files = [...(picker.files ?? [])];
  picker.value = ""; // Or choosing the same file again would be no change.
  byId<HTMLDialogElement>("programs-dialog").close();
  for (const file of files)
    await draftInFile(file, desk.saved.language).then(openDraft, (failure) => notify(reasonFor(failure)));
}

/** The fragment then goes, so that a reload brings back later changes and not the link. */
function takeLink(): library.Saved | undefined {
  if (!location.hash) return undefined;
  const work = workInFragment(location.hash);
  history.replaceState(null, "", location.pathname);
  if (!work) notify(say("badLink"));
  return work && library.addOnce({ ...work, name: work.name || say("shared") });
}

/** The server's FILE is opened once in a tab, not at every reload. */
function takeServersFile(): library.Saved | undefined {
  if (!setup.program || setup.program.source === session.read("1.file")) return undefined;
  session.write("1.file", setup.program.source);
  return library.addOnce(workOf(setup.program));
}

function lastProgram(): library.Saved {
  const example = examples.find(({ name }) => name === "primes") ?? { name: "", language: "setlan", source: "" };
  return lastOpened() ?? library.add(workOf(example));
}

function firstProgram(): library.Saved {
  const file = takeServersFile();
  return takeLink() ?? file ?? lastProgram();
}

/** An untouched example gives way to one in the new language. What the user wrote stays. */
function chooseLanguage(language: string): void {
  const isExample = examples.some(({ source }) => source === editor.source);
  const example = examples.find((each) => each.language === language);
  if (isExample && example) return openDraft(example);
  editor.setLanguage(language);
  desk.save({ ...currentWork(), language });
  refresh();
}

// Pointing.

function pointInSource(token: Span | undefined): void {
  const subject = token && program.subjectOf(token);
  editor.light(subject && program.headOf(subject.span), false);
  for (const pane of panes) pane.light(subject, true);
}

function pointInPane(origin: Pane, span: Span | undefined): void {
  editor.light(span && program.headOf(span), true);
  for (const pane of panes) pane.light(span && program.subjectOf(span), pane !== origin);
}

// Commands.

async function format(): Promise<void> {
  const before = program;
  try {
    const { isAccepted, output } = await before.compile("format");
    if (!isAccepted) notify(say("mendFirst"));
    else if (before === program) editor.layOut(output);
  } catch (failure) {
    notify(reasonFor(failure));
  }
}

function run(stage: RunStage): void {
  editor.showProfile([]);
  checkAfter(0); // This also takes away the mark of an earlier run-time error.
  void runner.run(program, stage);
}

/** The pane that shows steps already, or else the first that can be seen. */
function paneForSteps(): Pane {
  const seen = panes.filter(({ isHidden }) => !isHidden);
  return seen.find(({ settings }) => settings.view === "step") ?? seen[0] ?? panes[0];
}

async function showSteps(recorded: Program, recording: Recording): Promise<void> {
  await recorded.check(); // The statements are found in its tree.
  if (recorded !== program) return;
  program.recording = recording;
  const pane = paneForSteps();
  if (pane.settings.view !== "step") pane.choose({ view: "step", part: "" });
  if (recording.ending === "waiting") pane.show(program);
  else await pane.presentSteps(program);
}

let hovered: Span | undefined;
editor.onHover = (offset) => {
  const token = offset === undefined ? undefined : program.tokenAt(offset);
  if (!isSame(token, hovered)) pointInSource((hovered = token));
};
editor.onCursor = (offset) => pointInSource((hovered = program.tokenAt(offset) ?? program.tokenAt(offset - 1)));
editor.onChange = () => {
  hovered = undefined;
  desk.save(currentWork());
  refresh(PAUSE_IN_TYPING);
};
for (const pane of panes) {
  pane.onSettingsChange = () => desk.save(currentWork());
  pane.onStep = (shown) => {
    // The steps of an older source stay until its pane is drawn again.
    const statement = program.recording && shown;
    editor.markRunning(statement);
    for (const other of panes) if (other !== pane) other.light(statement && program.subjectOf(statement), true);
  };
  pane.onPoint = (span) => {
    hovered = undefined;
    pointInPane(pane, span);
  };
}
runner.onRecorded = (recorded, recording) =>
  showSteps(recorded, recording).catch((failure) => notify(reasonFor(failure)));
runner.onProfile = (profiled, lines) => profiled.draft.source === editor.source && editor.showProfile(lines);
runner.prepared.oninput = () => desk.save(currentWork());
runner.onRuntimeError = (failed, error) => {
  // A failed check has said so already.
  const mark = (): void => void (failed === program && showProblems(editor, failed, [error]));
  failed.check().then(mark, () => {});
};
appearance.onLocaleChange = () => {
  editor.reword();
  refreshKeepingSteps();
};
desk.onRename = refreshKeepingSteps;
programList.onOpen = open;
programList.onChange = () => (library.find(desk.saved.id) ? desk.catchUp() : open(lastProgram()));
nameField.onchange = () => {
  library.rename(desk.saved.id, nameField.value);
  desk.catchUp();
  nameField.value = desk.saved.name;
};
fillLanguages(chooseLanguage);
fillExamples(openDraft);
byId("new").onclick = openNew;
byId("open-file").onclick = () => byId("picker").click();
byId("picker").onchange = () => openFiles(byId<HTMLInputElement>("picker"));
byId("run").onclick = () => run("run");
byId("step").onclick = () => run("trace");
byId("profile").onclick = () => run("profile");
byId("format").onclick = format;
byId("share").onclick = () => offerLink(linkTo({ ...currentWork(), input: runner.preparedInput }));
byId("download").onclick = () => offerDownloads(program);
window.onhashchange = () => {
  const linked = takeLink();
  if (linked) open(linked);
};
window.onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run("run");
  else if (event.code === "KeyF" && event.shiftKey && event.altKey) void format();
  else return;
  event.preventDefault();
};
open(desk.saved);
