-- RUN: run-every-way %s | %exactly %s
print([1..2] < [3..4], " ", [1..5] <= [2..3], " ", [5..6] > 1..4, "\n")
-- CHECK: true false true
