-- A union of records, and a function value.
Record Box = { width :: Float, height :: Float }
Union Shape = { box :: Box, radius :: Float }

def area(shape) :: Shape -> Float as
    case shape
        when box do
            return shape.box.width * shape.box.height
        else
            return 3.14 * shape.radius ^ 2.0
    end
end

def total(shapes, measure) :: ([Shape], def(Shape) :: Float) -> Float as
    Float sum = 0.0
    for shape in shapes do
        sum += measure(shape)
    end
    return sum
end

[Shape] shapes <- [2]
shapes[0].box.width = 2.0
shapes[0].box.height = 3.5
shapes[1].radius = 10.0
write shapes, " cover ", total(shapes, area), "\n"
