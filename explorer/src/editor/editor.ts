// The editor, on CodeMirror. Tab is left alone, so that the keyboard can leave it.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Compartment, EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  type DecorationSet,
} from "@codemirror/view";
import type { Language } from "../compiler/json";
import type { Span } from "../compiler/program";
import { byId } from "../dom";
import { say } from "../words/say";
import { syntaxOf } from "./syntax";

const light = StateEffect.define<Span | undefined>();

const litText = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, change) {
    const effect = change.effects.find((each) => each.is(light));
    if (!effect) return change.docChanged ? Decoration.none : marks;
    const span = effect.value as Span | undefined;
    if (!span || span.from === span.to) return Decoration.none;
    return Decoration.set(Decoration.mark({ class: "lit" }).range(span.from, span.to));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Left to itself, Chromium gives the new text the old one's style, which the page's policy forbids. */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  if (event.inputType !== "insertText" || event.data === null || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(event.data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

export class Editor {
  onChange: () => void = () => {};
  /** With the offset under the mouse or the cursor, or nothing when the mouse leaves the text. */
  onPoint: (offset: number | undefined) => void = () => {};
  private readonly view = new EditorView({ parent: byId("editor"), state: this.newState("") });
  private readonly wording = new Compartment();

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh, with nothing to undo. */
  open(source: string, language: Language): void {
    this.view.setState(this.newState(source, [syntaxOf(language), this.wording.of([])]));
    this.reword();
  }

  reword(): void {
    const label = EditorView.contentAttributes.of({ "aria-label": say("source"), tabindex: "0" });
    this.view.dispatch({ effects: this.wording.reconfigure(label) });
  }

  /** As one step, which can be undone. */
  replace(span: Span, insert: string): void {
    const anchor = Math.min(
      this.view.state.selection.main.head,
      this.source.length - (span.to - span.from) + insert.length,
    );
    this.view.dispatch({ changes: { ...span, insert }, selection: { anchor }, annotations: isolateHistory.of("full") });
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
    this.view.dispatch({ effects: light.of(span) });
    if (!span || !scrolls) return;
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

  private newState(doc: string, more: Extension = []): EditorState {
    const extensions = [
      EditorView.cspNonce.of(document.querySelector("script")?.nonce ?? ""),
      EditorView.lineWrapping,
      lineNumbers(),
      highlightActiveLineGutter(),
      history(),
      bracketMatching(),
      indentUnit.of("    "),
      // Ctrl+Enter runs the program.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      litText,
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.domEventObservers({
        mousemove: (event) => this.onPoint(this.offsetUnder(event)),
        mouseleave: () => this.onPoint(undefined),
      }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.onChange();
        else if (update.selectionSet) this.onPoint(update.state.selection.main.head);
      }),
      more,
    ];
    return EditorState.create({ doc, extensions });
  }
}
