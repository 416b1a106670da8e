-- An element is read after all its indexes, so it sees what they did.
-- RUN: run-every-way %s | %exactly %s
[String] names
def add(name) :: String -> Int as names = ["-", name]; return 1 end
write names[add("ana")], "\n"
-- CHECK: ana
names[add("eva")] += "!"
write names, " ", names[add("luz")][2], "\n"
-- CHECK: [-, eva!] z
