Record Point = { x :: Int, y :: Int }
Union Cell = { point :: Point, number :: Int }

def spoil(none, flags, text, points, sparse, words) :: [Int], [Bool], String, [Point], [Cell], [String] as
  none += [1]
  flags[0] = false
  text = "gone"
  points[0].x = 9
  sparse[0].number = 9
  words[0] = "gone"
  write none[1]
end

[Int] none <- [0]
[Point] points <- [100]
[Cell] sparse <- [100]
spoil(none, [true, false], "abcdefghijklmnopqrstuvwxyzñ0123456789ABCDEFGH", points, sparse, ["a", "b"])
