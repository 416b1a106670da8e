-- RUN: setlanc --dump-core %s | FileCheck %s
-- RUN: run-every-way %s | %exactly %s --check-prefix=OUTPUT
[[Int]] rows <- [2]*[3]
def bump(row) :: [Int] -> [Int] as
    row[0] += 1
    return row
end
def peek(row) :: [Int] -> [Int] as
    row[1] = rows[0][0]
    return row
end
rows[0] = bump(rows[0])
-- CHECK: (call bump (take
-- This function reads the old row, which must stay where it is.
rows[0] = peek(rows[0])
-- CHECK-NOT: (call peek (take
-- CHECK: (call peek
[[Int]] before = rows
[Int] kept = rows[0]
rows[0] = rows[1]
rows[1] = kept
write rows, before, "\n"
-- OUTPUT: {{\[\[}}0, 0, 0], [1, 1, 0]]{{\[\[}}1, 1, 0], [0, 0, 0]]
