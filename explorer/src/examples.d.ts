/** The files of examples/, which bundle.js puts here. */
declare const EXAMPLES: { name: string; source: string }[];
