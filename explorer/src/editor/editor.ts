// The editor, on CodeMirror. Tab indents; after Escape, it leaves the editor.
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  type DecorationSet,
} from "@codemirror/view";
import { setup } from "../compiler/connection";
import type { Span } from "../compiler/program";
import { byId } from "../dom";
import type { LineProfile } from "../run/events";
import { say } from "../words/say";
import { profileGutter, showProfile } from "./profile";
import { syntaxOf } from "./syntax";

/** One stretch of text with a class, which lasts until it is moved or the text changes. */
class Mark {
  readonly move = StateEffect.define<Span | undefined>();
  readonly field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, change) => {
      const effect = change.effects.find((each) => each.is(this.move));
      if (!effect) return change.docChanged ? Decoration.none : marks;
      const span = effect.value as Span | undefined;
      if (!span || span.from === span.to) return Decoration.none;
      return Decoration.set(Decoration.mark({ class: this.style }).range(span.from, span.to));
    },
    provide: (field) => EditorView.decorations.from(field),
  });

  constructor(private readonly style: string) {}
}

const pointedAt = new Mark("lit");
const runningNow = new Mark("running-now");

/** Left to itself, Chromium gives the new text the old one's style, which the page's policy forbids. */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  if (event.inputType !== "insertText" || event.data === null || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(event.data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/** The place in `laidOut` that has as much before it, but for white space, as `offset` has in `source`. */
function samePlace(source: string, offset: number, laidOut: string): number {
  const before = source.slice(0, offset).replace(/\s/g, "").length;
  const visible = [...laidOut.matchAll(/\S/g)].map(({ index }) => index);
  const isAtStartOfWord = /^\s?\S$/.test(source.slice(Math.max(offset - 1, 0), offset + 1));
  return isAtStartOfWord ? (visible[before] ?? laidOut.length) : (visible[before - 1] ?? -1) + 1;
}

export class Editor {
  onChange: () => void = () => {};
  /** With the offset under the mouse, or nothing when it leaves the text. */
  onHover: (offset: number | undefined) => void = () => {};
  onCursor: (offset: number) => void = () => {};
  private readonly wording = new Compartment();
  private readonly language = new Compartment();
  private readonly view = new EditorView({ parent: byId("editor"), state: this.newState("") });
  /** Of each program that has been open, by its id, so that it keeps its cursor and what there is to undo. */
  private readonly states = new Map<string, EditorState>();
  private openId = "";

  get source(): string {
    return this.view.state.doc.toString();
  }

  open(id: string, source: string, language: string): void {
    this.states.set(this.openId, this.view.state);
    this.openId = id;
    const earlier = this.states.get(id);
    this.view.setState(earlier?.doc.toString() === source ? earlier : this.newState(source));
    this.view.dispatch({ effects: [pointedAt.move.of(undefined), runningNow.move.of(undefined), showProfile.of([])] });
    this.setLanguage(language);
    this.reword();
  }

  setLanguage(language: string): void {
    const rules = setup.languages.find(({ name }) => name === language);
    this.view.dispatch({ effects: this.language.reconfigure(rules ? syntaxOf(rules) : []) });
  }

  reword(): void {
    const label = EditorView.contentAttributes.of({
      "aria-label": say("source"),
      "aria-describedby": "editor-help",
      tabindex: "0",
    });
    this.view.dispatch({ effects: this.wording.reconfigure(label) });
  }

  /** As one step, which can be undone. */
  replace(span: Span, insert: string): void {
    this.view.dispatch({ changes: { ...span, insert }, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  /** Takes the same program with other white space. The selection stays with its text. */
  layOut(insert: string): void {
    const { source } = this;
    if (insert === source) return this.view.focus();
    const { anchor, head } = this.view.state.selection.main;
    const selection = { anchor: samePlace(source, anchor, insert), head: samePlace(source, head, insert) };
    const changes = { from: 0, to: source.length, insert };
    this.view.dispatch({ changes, selection, scrollIntoView: true, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  goTo(offset: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(offset, this.source.length) }, scrollIntoView: true });
    this.view.focus();
  }

  underline(diagnostics: Diagnostic[]): void {
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  light(span: Span | undefined, scrolls: boolean): void {
    this.view.dispatch({ effects: pointedAt.move.of(span) });
    if (span && scrolls) this.reveal(span);
  }

  markRunning(span: Span | undefined): void {
    this.view.dispatch({ effects: runningNow.move.of(span) });
    if (span) this.reveal(span);
  }

  showProfile(lines: LineProfile[]): void {
    this.view.dispatch({ effects: showProfile.of(lines) });
  }

  private reveal(span: Span): void {
    // Not `scrollIntoView`: on a narrow screen that would move the whole page.
    const { top, bottom } = this.view.lineBlockAt(span.from);
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight)
      scroller.scrollTop = top - scroller.clientHeight / 3;
  }

  /** Of the character at this point of the screen, if there is one. */
  private offsetUnder({ clientX: x, clientY: y }: MouseEvent): number | undefined {
    const gap = this.view.posAtCoords({ x, y });
    if (gap === null) return undefined;
    return [gap, Math.max(gap - 1, 0)].find((offset) => {
      const box = this.view.coordsForChar(offset);
      return box && box.left <= x && x <= box.right;
    });
  }

  private newState(doc: string): EditorState {
    const extensions = [
      EditorView.cspNonce.of(document.querySelector("script")?.nonce ?? ""),
      EditorView.lineWrapping,
      lineNumbers(),
      highlightActiveLineGutter(),
      history(),
      bracketMatching(),
      indentUnit.of("    "),
      // Ctrl+Enter runs the program.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, indentWithTab]),
      pointedAt.field,
      runningNow.field,
      profileGutter,
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.domEventObservers({
        mousemove: (event) => this.onHover(this.offsetUnder(event)),
        mouseleave: () => this.onHover(undefined),
      }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.onChange();
        else if (update.selectionSet) this.onCursor(update.state.selection.main.head);
      }),
      this.wording.of([]),
      this.language.of([]),
    ];
    return EditorState.create({ doc, extensions });
  }
}
