-- Gaussian elimination (Rosetta Code), on a system whose diagonal is large enough for no pivoting.
Int n
read n
[[Float]] m <- [n]*[n + 1]
Int seed = 1
for i in 0..n - 1 do
  for j in 0..n do
    seed = seed * 48271 % 2147483647
    m[i][j] = toFloat(seed % 100)
  end
  m[i][i] += toFloat(100 * n)
end

for col in 0..n - 1 do
  for row in col + 1..n - 1 do
    Float factor = m[row][col] / m[col][col]
    for j in col..n do m[row][j] -= factor * m[col][j] end
  end
end

[Float] x <- [n]
Float total = 0.0
for step in 1..n do
  Int i = n - step
  x[i] = m[i][n]
  for j in i + 1..n - 1 do x[i] -= m[i][j] * x[j] end
  x[i] /= m[i][i]
  total += x[i]
end
write toInt(total * 1000000000.0), "\n"
