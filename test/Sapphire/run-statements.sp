-- RUN: run-every-way %s '6 7\ntwo words\n2.5 TRUE x' | %exactly %s
def before() as write "before " end
main
  Int x = 1
  begin Int x = 2; begin write x end end write x
  before(); after()
  -- CHECK: 21before after
  for i in [1..9] do
    if i == 2 then continue else if i == 7 then break end
    case i
      when 1, 6 do write "end "
      when 1..4 do write "few "
      else write "five "
    end
    i = 100
  end
  write "\n"
  -- CHECK: end few few five end
  while x < 3 do x += 1 end
  until x == 0 do x -= 1; unless x == 1 then write x else write "-" end end
  for c in "ab" do
    if c == 'a' then write "A" else
      if true then write "B" end
    end
  end
  write "\n"
  -- CHECK: 2-0AB
  Int a; [Int] v <- [1]; String line; Float f; Bool b; Char space
  read a, v[0], line, f, b, space
  write a * v[0], "[", line, "]", f, b, "[", space, "]\n"
  -- CHECK: 42[two words]2.5true[ ]
  return
  write "never"
end
def after() as write "after\n" end
