-- RUN: setlanc -O0 -fno-checks -emit-llvm %s -o - | FileCheck %s \
-- RUN:   --implicit-check-not='@setlan_{{.*_i64|array_read|array_write}}'
-- CHECK-LABEL: define {{.*}} @function.scale(
-- CHECK: getelementptr inbounds i64, ptr %first
-- CHECK: mul nsw i64
-- CHECK: add nsw i64
-- CHECK: sub nsw i64 0,

-- A program that would fail no check prints the same: division still rounds down, and a copy is still a copy.
-- RUN: echo 7 | setlan %s > %t.checked
-- RUN: for level in -O0 -O2; do setlanc $level -fno-checks %s -o %t && echo 7 | %t | diff - %t.checked || exit 1; done
-- RUN: FileCheck %s --check-prefix=OUTPUT < %t.checked
-- OUTPUT: [1, 2] [-8, -15] oc
-- OUTPUT: -1:0 2:-1 -3:2 0:-7
-- OUTPUT: 1:0 -3:-2 2:1 -1:-7

def scale(a, by) :: [Int] -> Int -> [Int] {
    for i in 0..length(a) - 1 do a[i] = -(a[i] * by + 1);
    return a
}

Int n;
read n;
[Int] a = [1, 2];
String word = "ok";
word[n - 6] = 'c';
print(a, " ", scale(a, n), " ", word, "\n");
for x in [-n, n] do {
    for y in [7, -3, 3, -14] do print(x / y, ":", x % y, " ");
    print("\n")
}
