// What LLVM makes, as text.
import type { Listing } from "../compiler/json";
import { linesOf, linesOfIR } from "../compiler/lines";
import { ASSEMBLY_COLORS, IR_COLORS, listing } from "./listing";
import type { View } from "./view";

export const ir: View = {
  usualLevel: "0",
  async draw(program, { level }) {
    const code = await program.dump<Listing>("ir", { level });
    return code && listing(program, linesOfIR(code.pieces), IR_COLORS, "lines");
  },
};

export const assembly: View = {
  usualLevel: "2",
  hasTarget: true,
  async draw(program, { level, target }) {
    const code = await program.dump<Listing>("assembly", { level, target });
    return code && listing(program, linesOf(code.pieces), ASSEMBLY_COLORS, "lines");
  },
};
