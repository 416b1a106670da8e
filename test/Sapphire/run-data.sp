-- RUN: run-every-way %s | %exactly %s
Enum Color = { red, green, blue }
Enum Month = { 1..12 }
Struct Point = { x, y :: Int }
Union Shape = { none :: Void, dot :: Point, path :: [Point] }
Record Drawing = { color :: Color, month :: Month, shape :: Shape, note :: Record { text :: String } }

[[Int]] grid <- [2]*[3]
grid[1][2] = 7
[[Int]] kept = grid
grid[1][2] += 1
grid[0] = []
write grid, kept == [[0, 0, 0], [0, 0, 7]], "\n"
-- CHECK: {{\[\[}}], [0, 0, 8]]true
Drawing d
Drawing blank = d
d.shape.dot.y = 4
d.color = blue
d.month += 11
write d, "\n", blank.month, blank.shape, red < blue, toInt(d.color), "\n"
-- CHECK: {color = blue, month = 12, shape = {dot = {x = 0, y = 4}}, note = {text = }}
-- CHECK: 1{}true2
for i in 1..3 do
  case d.shape
    when dot do d.shape.path = [d.shape.dot]; write "dot "
    when path do d.shape.none = (); write "path "
    when none do write "none "
  end
end
{'a'..'z'} letter = 'q'
case letter when 'a'..'m' do write "early\n" when 'n'..'z' do write "late\n" end
-- CHECK: dot path none late
