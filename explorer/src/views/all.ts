import { assembly, ir } from "./code";
import { core } from "./core";
import { graph } from "./graph";
import { remarks } from "./remarks";
import { scopes } from "./scopes";
import { tokens } from "./tokens";
import { tree } from "./tree";

/** In the order of the compiler's stages. */
export const views = { tokens, tree, scopes, core, remarks, ir, graph, assembly };

export type ViewName = keyof typeof views;
