Enum Colour = { red, green }
Record Point = { x :: Int, y :: Float }
Union Shape = { none :: Void, dot :: Point }

def twice(n) :: Int -> Int as
  return 2 * n
end

def paint(colour, shape, name, letter, step) :: (Colour, Shape, String, Char, def(Int) :: Int) -> Void as
  name += "!"
  write shape, "\n"
  write step(3) / 0
end

Shape shape
shape.dot.y = 1.5
Int a = 1, b = 2
case a
  when 0 do b = 0
  when 1 do b += twice(b)
end
for i in 1..2 do
  if i == 1 then continue end
  [[Int]] grid <- [i]*[2]
end
paint(green, shape, "añ\"o\n", 'z', twice)
