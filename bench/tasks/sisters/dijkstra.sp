-- Dijkstra's algorithm (Rosetta Code), with lists of edges and a binary heap.
Record Edge = { target :: Int, cost :: Int }

Int n
read n
[[Edge]] edges <- [n]*[0]
[Edge] heap <- [6 * n]
Int used = 0

def push(node, cost) :: (Int, Int) as
  Int i = used
  used += 1
  while i > 0 and heap[(i - 1) / 2].cost > cost do
    heap[i] = heap[(i - 1) / 2]
    i = (i - 1) / 2
  end
  heap[i].target = node
  heap[i].cost = cost
end

def pop() :: () -> Edge as
  Edge top = heap[0]
  used -= 1
  Edge last = heap[used]
  Int i = 0
  while 2 * i + 1 < used do
    Int child = 2 * i + 1
    if child + 1 < used and heap[child + 1].cost < heap[child].cost then child += 1 end
    if heap[child].cost >= last.cost then break end
    heap[i] = heap[child]
    i = child
  end
  heap[i] = last
  return top
end

Int seed = 1
for node in 0..n - 1 do
  for k in 1..5 do
    Edge edge
    seed = seed * 48271 % 2147483647
    edge.target = seed % n
    edge.cost = seed / n % 100 + 1
    edges[node] += [edge]
  end
end

Int total = 0
for source in 0..9 do
  [Int] dist <- [n]
  for node in 0..n - 1 do dist[node] = -1 end
  dist[source] = 0
  push(source, 0)
  while used > 0 do
    Edge nearest = pop()
    if nearest.cost > dist[nearest.target] then continue end
    total += nearest.cost
    for edge in edges[nearest.target] do
      Int cost = nearest.cost + edge.cost
      if dist[edge.target] < 0 or cost < dist[edge.target] then
        dist[edge.target] = cost
        push(edge.target, cost)
      end
    end
  end
end
write total, "\n"
