-- However a subrange without 0 comes to exist, it starts at its low end.
-- RUN: run-every-way %s | %exactly %s
Record Date = { day :: Int, month :: {1..12}, mark :: {'a'..'z'}, debt :: {-9..-2} }
Union When = { never :: Void, date :: Date }
early()
-- CHECK: {day = 0, month = 1, mark = a, debt = -9}
Date today
def early() as write today, "\n"; today.day = 31 end
-- Its declaration starts a global afresh.
write today, "\n"
-- CHECK: {day = 0, month = 1, mark = a, debt = -9}
[When] plans <- [2]
plans[0].date.day = 5
plans[1].date = today
plans[1].date.day = 5
write plans[0], " ", plans[0] == plans[1], "\n"
-- CHECK: {date = {day = 5, month = 1, mark = a, debt = -9}} true

-- A shared value is computed before any of its variables has one.
Int a, b = next()
def next() :: () -> Int as return a + 1 end
-- CHECK: run-starting-values.sp:[[#@LINE-1]]:35: runtime error: 'a' is uninitialised: nothing has been assigned to it
-- CHECK: exit 3
