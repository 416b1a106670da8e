Record Body = { x :: Float, y :: Float, z :: Float, vx :: Float, vy :: Float, vz :: Float, mass :: Float }

def advance(bodies, dt) :: ([Body], Float) -> [Body] as
  Int last = length(bodies) - 1
  for i in 0..last do
    for j in i + 1..last do
      Float dx = bodies[i].x - bodies[j].x
      Float dy = bodies[i].y - bodies[j].y
      Float dz = bodies[i].z - bodies[j].z
      Float square = dx * dx + dy * dy + dz * dz + 0.01
      Float pull = dt / (square * square ^ 0.5)
      bodies[i].vx -= dx * bodies[j].mass * pull
      bodies[i].vy -= dy * bodies[j].mass * pull
      bodies[i].vz -= dz * bodies[j].mass * pull
      bodies[j].vx += dx * bodies[i].mass * pull
      bodies[j].vy += dy * bodies[i].mass * pull
      bodies[j].vz += dz * bodies[i].mass * pull
    end
  end
  for i in 0..last do
    bodies[i].x += dt * bodies[i].vx
    bodies[i].y += dt * bodies[i].vy
    bodies[i].z += dt * bodies[i].vz
  end
  return bodies
end

Int count, steps
read count, steps
[Body] bodies <- [count]
for i in 0..count - 1 do
  bodies[i].x = toFloat(i)
  bodies[i].y = toFloat(i * i % 5)
  bodies[i].z = toFloat(i % 3)
  bodies[i].mass = toFloat(i + 1)
end
for step in 1..steps do bodies = advance(bodies, 0.001) end
write toInt(bodies[0].x * 1000.0), "\n"
