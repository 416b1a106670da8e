-- Connected components (Rosetta Code's disjoint sets), as random edges join a graph's nodes.
Int n, rounds
read n, rounds
[Int] parent <- [n]

def root(node) :: Int -> Int as
  while parent[node] != node do
    parent[node] = parent[parent[node]]
    node = parent[node]
  end
  return node
end

Int seed = 1
def random() :: () -> Int as
  seed = seed * 48271 % 2147483647
  return seed % n
end

Int total = 0
for round in 1..rounds do
  for node in 0..n - 1 do parent[node] = node end
  Int groups = n
  for edge in 1..n do
    Int a = root(random())
    Int b = root(random())
    if a != b then
      parent[a] = b
      groups -= 1
    end
  end
  total += groups
end
write total, "\n"
