-- RUN: verify-diagnostics %s
Int a = 1                              -- error@10: expected ';'
Int b = (2;                            -- error@11: expected ')' ;; note@9: to match
Int union;                             -- error@5: is a keyword
if a > { print(a) };                   -- error@8: expected an expression
case a of 1 print(1); 2 -> a = 2 end   -- error@12: expected '->'
{ print(1 @ 1..2)                      -- error@11: is written '>>' ;; error@18: expected '}' ;; note@1: to match
