-- A read that no assignment can reach is an error; any other is left to run time.
-- RUN: verify-diagnostics %s
Int never, later, looped, branch, byCall  -- note@5: without a value ;; note@12: without a value
[Int] array                               -- note@7: without a value
def fill() as byCall = 1 end
write never                               -- error@7: uninitialised
later += 1                                -- error@1: uninitialised
array[0] = 1                              -- error@1: uninitialised
for i in 1..2 do
  Int fresh                               -- note@7: without a value
  if i == 2 then write looped, fresh end  -- error@32: uninitialised
  looped = 1; fresh = 1
end
if true then branch = 1 end
fill()
write branch, byCall
