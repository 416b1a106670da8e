// The dialog that lists the user's programs.
import { extensionOf } from "../compiler/connection";
import { button, byId, html, shorten } from "../dom";
import { say, type Phrase } from "../words/say";
import { titleOf } from "../work/examples";
import { saveAsFile } from "../work/files";
import * as library from "../work/library";
import { openDialog } from "./dialogs";

export class ProgramList {
  onOpen: (saved: library.Saved) => void = () => {};
  /** After a program is renamed or deleted. */
  onChange: () => void = () => {};
  private readonly list = byId("program-list");
  /** They keep their rows for as long as the page lasts, so that a deletion can be undone. */
  private readonly deleted = new Map<string, library.Saved>();

  constructor(private readonly openId: () => string) {
    byId("programs").onclick = () => {
      this.draw();
      openDialog("programs-dialog");
    };
  }

  /** `focused` selects the control that gets the keyboard. */
  private draw(focused?: string): void {
    const kept = library.all();
    for (const { id } of kept) this.deleted.delete(id);
    const programs = [...kept, ...this.deleted.values()].sort((a, b) => b.changed - a.changed);
    this.list.replaceChildren(
      ...programs.map((saved) => {
        const parts = this.deleted.has(saved.id) ? this.deletedRow(saved) : this.row(saved);
        return html("li", { "data-id": saved.id }, ...parts);
      }),
    );
    if (focused) this.list.querySelector<HTMLElement>(focused)?.focus();
  }

  /** `use` gets the program as it is by then, and returns the one whose row is to have the keyboard. */
  private action(label: Phrase, { id, name }: library.Saved, use: (saved: library.Saved) => string | undefined) {
    const act = (): void => {
      const saved = library.find(id) ?? this.deleted.get(id);
      const next = saved && use(saved);
      if (!next) return;
      this.onChange();
      this.draw(`[data-id="${CSS.escape(next)}"] button`);
    };
    return button(say(label), act, { class: label, "aria-label": `${say(label)}: ${name}` });
  }

  private row(saved: library.Saved): HTMLElement[] {
    const { id, name, language, source, changed } = saved;
    const date = new Date(changed).toLocaleString(document.documentElement.lang, {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const opener = html(
      "button",
      { class: "open", "aria-current": String(id === this.openId()) },
      html("b", {}, name + extensionOf(language)),
      html("span", { class: "faint" }, `${titleOf(language)} · ${date}`),
      html("code", { class: "faint" }, shorten(source.slice(0, 500).trim().replace(/\s+/g, " "), 100)),
    );
    opener.onclick = () => {
      byId<HTMLDialogElement>("programs-dialog").close();
      this.onOpen(library.find(id) ?? library.add(saved, id));
    };
    const actions = [
      this.action("rename", saved, (now) => void this.askForName(now, opener)),
      this.action("duplicate", saved, (now) => library.add(now).id),
      this.action("saveFile", saved, (now) => void saveAsFile(now.name + extensionOf(now.language), now.source)),
      this.action("delete", saved, (now) => {
        this.deleted.set(id, now);
        library.remove(id);
        return id;
      }),
    ];
    return [opener, html("div", { class: "group" }, ...actions)];
  }

  private deletedRow(saved: library.Saved): HTMLElement[] {
    const restore = (old: library.Saved): string => library.add(old, old.id, old.changed).id;
    return [html("span", { class: "faint" }, say("deleted", saved.name)), this.action("undo", saved, restore)];
  }

  private askForName({ id, name }: library.Saved, opener: HTMLElement): void {
    const field = html("input", { value: name, "aria-label": say("name") });
    const finish = (): void => {
      field.onblur = null;
      library.rename(id, field.value);
      this.onChange();
      // Only this row changes, so that a click on another button still arrives.
      const renamed = library.find(id);
      const row = field.parentElement;
      if (renamed) row?.replaceChildren(...this.row(renamed));
      row?.querySelector("button")?.focus();
    };
    field.onblur = finish;
    field.onkeydown = (event) => {
      if (event.key === "Escape") field.value = name;
      else if (event.key !== "Enter") return;
      event.preventDefault();
      finish();
    };
    opener.replaceWith(field);
    field.focus();
    field.select();
  }
}
