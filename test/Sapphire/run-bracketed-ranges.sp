-- `[a..b]` is a range wherever an array cannot stand.
-- RUN: run-every-way %s | %exactly %s
Range r = 3..4
write [1..2] < [3..4], " ", [1..3] >= r, " ", r > [1..2], " ", [3..4] == r, " ", r /= [3..4], "\n"
-- CHECK: true false true true false
write [[1..2], r], " ", [1..2], " ", [1..2] + [r], "\n"
-- CHECK: [1..2, 3..4] [1..2] [1..2, 3..4]
case 'k' when ['a'..'f'] do write "early\n" when ['g'..'z'] do write "late\n" end
-- CHECK: late
