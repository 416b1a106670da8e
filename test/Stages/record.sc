-- RUN: rm -rf %t && mkdir -p %t/out && cd %t && cp %s 'a "b": ñ.sc'
-- RUN: setlanc -fsave-optimization-record 'a "b": ñ.sc' -o out/sums 2>&1 | count 0
-- RUN: echo 100 | out/sums | grep -x 100 && FileCheck %s < out/sums.opt.yaml
-- RUN: setlanc -c -fsave-optimization-record %s && llvm-remarkutil yaml2bitstream record.opt.yaml -o read-back

def sum(a, n) :: [Int] -> Int -> Int {
    Int total = 0;
    for i in 0..n - 1 do total += a[i];
    -- CHECK:      --- !Passed
    -- CHECK:      Pass: bounds
    -- CHECK-NEXT: Name:
    -- CHECK-NEXT: DebugLoc: { File: "a \"b\": ñ.sc", Line: [[@LINE-4]], Column: 5 }
    -- CHECK-NEXT: Function: "sum"
    -- CHECK-NEXT: Args:
    -- CHECK-NEXT:   - String: "the checks of this loop
    return total
}

Int n;
read n;
[Int] ones <- [n];
for i in 0..n - 1 do ones[i] = 1;
for i in 0..n - 1 do ones[ones[i]] = 1;
print(sum(ones, n), "\n")
-- CHECK:      --- !Missed
-- CHECK-NEXT: Pass: core
-- CHECK:      Pass: inline
-- CHECK:      Name: Inlined
-- CHECK-NEXT: DebugLoc: { File: {{.*}}, Line: [[@LINE-5]],
