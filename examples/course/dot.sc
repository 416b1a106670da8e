-- A dot product with work to spare, for FoldAndHoist.cpp.
-- RUN: llvm-config --cxxflags | xargs clang++ -shared -fPIC %S/FoldAndHoist.cpp -o %t.so
-- RUN: setlanc -O0 -fno-checks --llvm-passes=mem2reg -emit-llvm %s -o %t.before.ll
-- RUN: opt -load-pass-plugin %t.so -passes=fold-and-hoist -S %t.before.ll -o %t.after.ll
-- RUN: FileCheck %s --check-prefix=BEFORE < %t.before.ll
-- RUN: FileCheck %s --check-prefix=AFTER < %t.after.ll
-- RUN: setlan %t.after.ll | FileCheck %s --check-prefix=OUTPUT --match-full-lines

def dot(a, b, days, parts) :: [Int] -> [Int] -> Int -> Int -> Int {
    Int hours = 24;
    Int sum = 0;
    for i in 0..length(a) - 1 do
        sum += a[i] * b[i] * (days * (hours * 60)) + days / parts;
    return sum
}

print(dot([1, 2, 3], [4, 5, 6], 2, 2), "\n");
print(dot([], [], 2, 0), "\n")

-- BEFORE:      for.body:
-- BEFORE:        [[MINUTES:%.*]] = mul nsw i64 24, 60
-- BEFORE-NEXT:   mul nsw i64 %days.argument, [[MINUTES]]

-- The division must stay in the loop: the second call has no rounds, and would divide by zero.
-- AFTER:       mul nsw i64 %days.argument, 1440
-- AFTER:       for.body:
-- AFTER-NOT:     mul nsw i64 %days
-- AFTER:         sdiv i64 %days.argument, %parts.argument

-- OUTPUT:      92163
-- OUTPUT-NEXT: 0
