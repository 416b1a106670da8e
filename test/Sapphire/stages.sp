Float x = -2.5e3 ^ \
  2.0; x /= x
-- RUN: setlanc --dump-tokens --dump-ast --dump-symbols %s | FileCheck %s
-- CHECK:      token FLOAT value (2.5e3) at line 1, column 12
-- CHECK:      UNARY -
-- CHECK-NEXT:   BINARY ^
-- CHECK:      ASSIGN /
-- CHECK:      variable: x | type: Float
-- RUN: setlanc -O0 -emit-llvm %s -o - | opt -passes=verify -S | FileCheck %s --check-prefix=IR
-- IR: %x = alloca double
-- IR: fdiv double %x.value
