-- RUN: run-every-way %s | %exactly %s
Int calls = 0
def odd :: Int -> Bool
def even(n) :: Int -> Bool as
  calls += 1
  return n == 0 or odd(n - 1)
end
def odd(n)
begin
  return n /= 0 and even(n - 1);
end
def same(a, b) :: (Int, Int) -> Bool begin return a == b end
def show(n, b) :: (Int, Bool) as write n, b, "\n" end
def twice(f, n) :: (def(Int) :: Int, Int) -> Int as return f(f(n)) end
def square(n) :: Int -> Int as return n * n end
def noisy() :: () -> Int as write "first "; return 2 end

def(Int, Bool) :: Void report = show
[def(Int) :: Bool] tests = [even, odd]
report(twice(square, 3), tests[1](100001) and same(calls, 50001))
-- CHECK: 81true
write "second ", noisy(), "\n"
-- CHECK: first second 2
