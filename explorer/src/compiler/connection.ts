// The compiler that this page uses. Nothing else starts until it has answered.
import { notify } from "../dom";
import { isPassing, MILLISECONDS_BEFORE_RETRY, reasonFor, type Compiler } from "./compiler";
import { connectToServer } from "./server";

async function connect(): Promise<Compiler> {
  for (;;) {
    try {
      const connected = await connectToServer();
      notify("");
      return connected;
    } catch (failure) {
      notify(reasonFor(failure));
      if (!isPassing(failure)) throw failure;
      await new Promise((resume) => setTimeout(resume, MILLISECONDS_BEFORE_RETRY));
    }
  }
}

export const compiler = await connect();
export const { setup } = compiler;

export function extensionOf(language: string): string {
  return setup.languages.find(({ name }) => name === language)?.extension ?? "";
}
