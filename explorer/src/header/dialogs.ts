// Sharing and downloading.
import { reasonFor } from "../compiler/compiler";
import { setup } from "../compiler/connection";
import type { Program } from "../compiler/program";
import { button, byId, notify } from "../dom";
import { say } from "../words/say";
import { saveAsFile } from "../work/files";

export function openDialog(id: string): HTMLDialogElement {
  const dialog = byId<HTMLDialogElement>(id);
  for (const close of dialog.querySelectorAll<HTMLElement>(".close")) close.onclick = () => dialog.close();
  dialog.showModal();
  return dialog;
}

async function copy(field: HTMLInputElement): Promise<boolean> {
  field.select();
  // The old way works without HTTPS, but only while the click is being handled, so it is tried first.
  if (document.execCommand("copy")) return true;
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    return false;
  }
}

export function offerLink(link: string): void {
  const field = byId<HTMLInputElement>("link");
  const dialog = openDialog("share-dialog");
  field.value = link;
  field.select();
  byId("copy").onclick = async () => {
    const isCopied = await copy(field);
    if (isCopied) dialog.close();
    notify(say(isCopied ? "copied" : "copyByHand"));
  };
}

function executableName({ draft }: Program, target: string): string {
  if (target.startsWith("wasm")) return `${draft.name}.wasm`;
  return target.endsWith("windows") ? `${draft.name}.exe` : draft.name;
}

async function download(program: Program, target: string): Promise<void> {
  try {
    const bytes = await program.executable("executable", target);
    if (!bytes) return notify(say("mendFirst"));
    saveAsFile(executableName(program, target), bytes);
  } catch (failure) {
    notify(reasonFor(failure));
  }
}

export function offerDownloads(program: Program): void {
  const choose = (target: string): void => {
    byId<HTMLDialogElement>("download-dialog").close();
    void download(program, target);
  };
  byId("downloads").replaceChildren(
    ...setup.targets.map((target) => button(target, () => choose(target), { class: "primary" })),
  );
  openDialog("download-dialog");
}
