-- Counts the cells that can be reached in a maze.

[String] maze = [
    "#######",
    "#..#..#",
    "#..#..#",
    "#.....#",
    "#######"
];

def isOpen(row, column) :: Int -> Int -> Bool {
    return maze[row][column] == '.';
}

def show() {
    for line in maze do print(line ++ "\n");
}

-- The mistake: a cell that has been counted is never marked.
def flood(row, column) :: Int -> Int -> Int {
    if not isOpen(row, column) then return 0;
    Int cells = 1;
    cells += flood(row - 1, column);
    cells += flood(row + 1, column);
    cells += flood(row, column - 1);
    cells += flood(row, column + 1);
    return cells;
}

def largestRoom() :: () -> Int {
    Int largest = 0;
    for row in 0..length(maze) - 1 do {
        for column in 0..length(maze[row]) - 1 do {
            Int cells = flood(row, column);
            if cells > largest then largest = cells;
        }
    }
    return largest;
}

main {
    show();
    print(string(largestRoom()) ++ "\n");
}
