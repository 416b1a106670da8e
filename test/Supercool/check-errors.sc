-- RUN: verify-diagnostics %s
def add(a, b) :: Int -> Int { return a }  -- error@8: has 2 parameters, but its signature has 1
print("a" + "b");                         -- error@11: joined with '++'
if true Int inner = 1;
print(inner);                             -- error@7: not declared
print(1..2 < 3)                           -- error@7: of one type
