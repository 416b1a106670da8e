-- An executable keeps the names of its own functions, for a profiler.
-- RUN: setlanc %s -o %t && llvm-nm %t | FileCheck %s
-- CHECK: T function.ways
-- CHECK: T program
def ways(n) :: Int -> Int as
  if n < 2 then return 1 end
  return ways(n - 1) + ways(n - 2)
end
Int n
read n
write ways(n)
