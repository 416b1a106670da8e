// What LLVM makes, as text.
import { readAssembly } from "../compiler/assembly";
import { readIR } from "../compiler/ir";
import { ASSEMBLY_COLORS, IR_COLORS, listing } from "./listing";
import type { View } from "./view";

export const ir: View = {
  options: ["level"],
  async draw(program, { level }) {
    const { isAccepted, output } = await program.compile("ir", { level });
    return isAccepted ? listing(program, readIR(output), IR_COLORS) : undefined;
  },
};

export const assembly: View = {
  options: ["level", "target"],
  async draw(program, { level, target }) {
    const { isAccepted, output } = await program.compile("assembly", { level, target });
    return isAccepted ? listing(program, readAssembly(output), ASSEMBLY_COLORS) : undefined;
  },
};
