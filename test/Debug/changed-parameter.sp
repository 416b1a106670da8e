-- A wrong answer, from a habit of Python. The compiler names each line that is to blame, and no other.
-- RUN: setlan %s 2> %t.err | FileCheck %s --check-prefix=WRONG
-- RUN: FileCheck %s --implicit-check-not=warning: < %t.err
-- WRONG: Ana 11, Luis 17, Eva 8, median 17
Record Student = { name :: String, grade :: Int }

def student(name, grade) :: String, Int -> Student as
  Student made
  made.name = name
  made.grade = grade
  return made
end

def giveBonus(group, points) :: [Student], Int as
  for each in group do
    each.grade += points
    -- CHECK: :[[@LINE-1]]:5: warning: this change is lost: 'each' is a copy, which the 'for' makes anew
    if each.grade > 20 then each.grade = 20 end
  end
end

def sortByGrade(group) :: [Student] as
  Bool swapped = true
  while swapped do
    swapped = false
    for i in 1..length(group) - 1 do
      if group[i - 1].grade > group[i].grade then
        Student kept = group[i]
        group[i] = group[i - 1]
        -- CHECK: :[[@LINE-1]]:9: warning: this change is lost: 'group' is a copy of the argument, so the caller never sees it [-Wlost-change]
        -- CHECK: :[[@LINE-9]]:17: note: to keep the change, return 'group', and assign the result in the caller
        group[i - 1] = kept
        swapped = true
      end
    end
  end
end

def median(group) :: [Student] -> Int as
  return group[length(group) / 2].grade
end

def show(group) :: [Student] as
  for each in group do
    write each.name, " ", each.grade, ", "
  end
end

[Student] group = [student("Ana", 11), student("Luis", 17), student("Eva", 8)]
giveBonus(group, 2)
sortByGrade(group)
show(group)
write "median ", median(group), "\n"
