-- RUN: verify-diagnostics %s
Int a = 1 1                 -- error@11: written twice
if a = 1                    -- error@6: write '==' ;; error@9: expected 'then'
  write a
elsif a then                -- error@1: write 'else if'
  write a
end
whlie a > 0 && true do      -- error@1: did you mean 'while'? ;; error@13: is written 'and'
  a -= 1
end
for i in 1.. do             -- error@14: expected an expression
  write i
end
def f(Int x) :: Int as      -- error@7: go in its signature
  return x
end
end                         -- error@1: closes nothing
while true do               -- note@1: to match this 'while'
  write (1                  -- error@11: expected ')' ;; note@9: to match
  write 3                   -- error@10: expected 'end'
