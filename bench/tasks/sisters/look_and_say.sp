-- The look-and-say sequence (Rosetta Code): each term describes the runs of digits in the last.
def describe(term) :: String -> String as
  String result = ""
  Int i = 0
  while i < length(term) do
    Int run = 1
    while i + run < length(term) and term[i + run] == term[i] do run += 1 end
    result = result + toString(run) + [term[i]]
    i += run
  end
  return result
end

Int n
read n
String term = "1"
for i in 2..n do term = describe(term) end
write length(term), "\n"
