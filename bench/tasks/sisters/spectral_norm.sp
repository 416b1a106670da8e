-- The spectral norm of an infinite matrix (the Benchmarks Game), by the power method.
def entry(i, j) :: (Int, Int) -> Float as
  return 1.0 / toFloat((i + j) * (i + j + 1) / 2 + i + 1)
end

def times(v, transposed) :: ([Float], Bool) -> [Float] as
  [Float] result <- [length(v)]
  for i in 0..length(v) - 1 do
    for j in 0..length(v) - 1 do
      if transposed then
        result[i] += entry(j, i) * v[j]
      else
        result[i] += entry(i, j) * v[j]
      end
    end
  end
  return result
end

Int n
read n
[Float] u <- [n]
[Float] v <- [n]
for i in 0..n - 1 do u[i] = 1.0 end
for round in 1..10 do
  v = times(times(u, false), true)
  u = times(times(v, false), true)
end
Float uv = 0.0
Float vv = 0.0
for i in 0..n - 1 do
  uv += u[i] * v[i]
  vv += v[i] * v[i]
end
write toInt((uv / vv) ^ 0.5 * 1000000000.0), "\n"
