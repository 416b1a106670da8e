// The verifier's rules that no text can break, because only a faulty pass could.
// test/Core/verifier.test has the others.
#include "Core/Builder.h"
#include <gtest/gtest.h>

using namespace setlan::core;

namespace {

class Verifier : public testing::Test {
protected:
  Verifier() { P.Entry = B.function("program", P.Types.function({}, P.Types.Unit)); }

  std::string faultIn(Node *Body) {
    P.Entry->Body = Body;
    std::optional<Fault> Found = verify(P);
    return Found ? Found->Problem.str() : "";
  }

  Program P;
  Builder B{P};
};

TEST_F(Verifier, AcceptsASoundProgram) { EXPECT_EQ(faultIn(B.print("a")), ""); }

TEST_F(Verifier, RefusesASharedNode) {
  Node *Print = B.print("a");
  EXPECT_EQ(faultIn(B.block({Print, Print})), "'print' stands in two places");
}

TEST_F(Verifier, RefusesAWrongResultType) {
  Node *Opposite = B.make(Op::Not, P.Types.Int32, B.boolean(true));
  EXPECT_EQ(faultIn(B.statement(Opposite)), "'not' gives 'bool', not 'i32'");
}

TEST_F(Verifier, RefusesAVariableInTwoBlocks) {
  Variable *X = B.variable("x", P.Types.Int32);
  EXPECT_EQ(faultIn(B.block({B.block({}, X), B.block({}, X)})),
            "the variable 'x' is declared twice");
}

TEST_F(Verifier, RefusesAnUnmarkedCall) {
  Function *Other = B.function("other", P.Entry->Ty);
  Other->Body = B.nothing();
  Node *Body = B.block(B.call(Other, {}));
  Body->HasCall = false;
  EXPECT_EQ(faultIn(Body), "'block' does not know of a call inside it");
}

TEST_F(Verifier, AViewChecksTheKindOfItsNode) {
  Node *Block = B.block({B.print("a"), B.print("b")});
  EXPECT_DEATH(BinaryOp(Block).left(), "wrong kind of node");
}

} // namespace
