// What the server and `setlanc --json` write. See docs/commands.md.

export interface Language {
  name: string;
  extension: string;
  comment: string;
  keywords: string[];
  hasCharacters: boolean;
  hasMathNames: boolean;
}

/** A program as its author sees it. */
export interface Draft {
  /** Without the extension. */
  name: string;
  language: string;
  source: string;
}

export interface Setup {
  languages: Language[];
  targets: string[];
  mostKibibytes: number;
  /** The FILE that the server was started with. */
  program: Draft | null;
  /** Only a static site has one, in place of a server that compiles. */
  module?: ModuleFile;
}

/** The compiler as WebAssembly, compressed by Zstandard. */
export interface ModuleFile {
  path: string;
  bytes: number;
  /** It differs whenever any file of the site does. */
  siteVersion: string;
}

/** Both count from 1, the column in characters. */
export interface Position {
  line: number;
  column: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Diagnostic {
  severity: "error" | "warning" | "remark" | "note";
  message: string;
  range?: Range;
  fix?: { range: Range; text: string };
  notes?: Diagnostic[];
}

export interface Token {
  kind: string;
  text: string;
  range: Range;
}

export interface TreeNode {
  kind: string;
  text?: string;
  type?: string;
  range: Range;
  declaration?: Range;
  children: TreeNode[];
}

export interface Scope {
  symbols: { kind: string; name: string; type: string; range: Range }[];
  scopes: Scope[];
}

/** A stage that errors kept the compiler from reaching is missing. */
export interface Syntax {
  tokens?: Token[];
  ast?: TreeNode;
  symbols?: Scope;
}

/** A stretch of compiled code, and the source that it was made for, if any. */
export interface Piece {
  text: string;
  range?: Range;
}

export interface CoreStage {
  after: string;
  pieces: Piece[];
}

export interface Block {
  name: string;
  instructions: Piece[];
  /** `block` is an index in the function. */
  successors: { block: number; when?: string }[];
}

/** LLVM IR, or assembly, which has no graphs. */
export interface Listing {
  pieces: Piece[];
  functions: { name: string; blocks: Block[] }[];
}

/** Each function at the start, and after every pass of LLVM that changed it. */
export interface PassHistory {
  /** A stage's lines are indexes into these. */
  lines: Piece[];
  stages: { after: string; function: string; lines: number[] }[];
}
