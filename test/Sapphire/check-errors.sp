-- RUN: verify-diagnostics %s
Record Point = { x :: Int, x :: Int }   -- error@28: already declared ;; note@18: earlier
Record Chain = { next :: [Chain] }      -- error@27: cannot contain itself
Union Either = { a :: Int, b :: Void }
def declared :: Int -> Int              -- note@5: the signature is here
def clash :: Int                        -- note@5: earlier
def clash(a) :: Bool as end             -- error@5: was declared as 'def(Int) :: Void'
def bare(a) as end                      -- error@5: needs a signature
def none() as return 1 end              -- error@22: returns no value
Int n = 1.5 * 2                         -- error@9: cannot mix 'Int' and 'Float'
write declared(1), lenght("a")          -- error@7: no definition ;; error@20: did you mean 'length'?
Flaot z = 1.0                           -- error@1: did you mean 'Float'?
[Void] v = []                           -- error@2: cannot be 'Void'
[Int] flat <- [2]*[2]                   -- error@15: does not have 2 dimensions
{9..1} digit = 1                        -- error@1: empty
break                                   -- error@1: not inside a loop
write none, none()                      -- error@7: cannot be written ;; error@13: cannot be written
Either e
case e when c do end                    -- error@13: has no field 'c'
case n when "a" do end                  -- error@13: the subject of the 'case' is 'Int'
read flat                               -- error@6: not '[Int]'
none = none                             -- error@1: only a variable
begin def inner() as end end            -- error@11: at the top level
