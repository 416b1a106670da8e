import { assembly, ir } from "./code";
import { core } from "./core";
import { graph } from "./graph";
import { passes } from "./passes";
import { remarks } from "./remarks";
import { scopes } from "./scopes";
import { step } from "./step";
import { tokens } from "./tokens";
import { tree } from "./tree";

/** In the order of the compiler's stages. */
export const views = { tokens, tree, scopes, core, remarks, ir, passes, graph, assembly, step };

export type ViewName = keyof typeof views;
