// Sharing and downloading.
import type { Program } from "../compiler/program";
import { reasonFor, setup } from "../compiler/server";
import { button, byId, html, notify } from "../dom";
import { say } from "../words/say";

function openDialog(id: string): HTMLDialogElement {
  const dialog = byId<HTMLDialogElement>(id);
  for (const close of dialog.querySelectorAll<HTMLElement>(".close")) close.onclick = () => dialog.close();
  dialog.showModal();
  return dialog;
}

export function offerLink(link: string): void {
  const field = byId<HTMLInputElement>("link");
  const dialog = openDialog("share-dialog");
  field.value = link;
  field.select();
  byId("copy").onclick = async () => {
    try {
      await navigator.clipboard.writeText(link);
      dialog.close();
      notify(say("copied"));
    } catch {
      // A page from another machine, without HTTPS, has no clipboard.
      field.select();
      notify(say("copyByHand"));
    }
  };
}

async function download(program: Program, target: string): Promise<void> {
  try {
    const bytes = await program.executable(target);
    if (!bytes) return notify(say("mendFirst"));
    const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    html("a", { href, download: target.startsWith("wasm") ? "program.wasm" : "program" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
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
