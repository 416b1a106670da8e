-- RUN: verify-diagnostics %s
Record Account = { balance :: Int, owner :: String, history :: [Int] }
Union Number = { whole :: Int, real :: Float }
Int calls = 0

def reset(n) :: Int as -- note@11: to keep the change, return 'n'
  write n
  n = 0 -- warning@3: this change is lost: 'n' is a copy of the argument
end

-- Each change is read again, but only to make more of them.
def sort(a) :: [Int] as -- note: return 'a'
  for i in 1..length(a) - 1 do
    Int j = i
    while j > 0 do
      if a[j - 1] <= a[j] then break end
      Int t = a[j]
      a[j] = a[j - 1] -- warning@7: 'a' is a copy
      a[j - 1] = t
      j -= 1
    end
  end
  write "sorted ", length(a)
end

def reverse(a, low, high) :: [Int], Int, Int as -- note: return 'a'
  if low >= high then return end
  Int t = a[low]
  a[low] = a[high] -- warning: 'a' is a copy
  a[high] = t
  reverse(a, low + 1, high - 1)
end

def withdraw(account, amount) :: Account, Int -> Bool as -- note: return 'account'
  if account.balance < amount then return false end
  account.balance -= amount -- warning: 'account' is a copy
  write account.owner
  return true
end

def ask(n) :: Int as -- note: return 'n'
  read n -- warning@8: 'n' is a copy
end

def clamp(n) :: Int -> Int as -- note: return 'n'
  if n > 9 then
    n = 9 -- warning: 'n' is a copy
    return 0
  end
  return n
end

def untilNegative(a, n) :: [Int], Int as -- note: return 'n'
  for x in a do
    write n
    if x < 0 then
      n = x -- warning: 'n' is a copy
      break
    end
  end
end

[Int] numbers = [3, 1, 2]
for x in numbers do -- note@5: assign to its elements by their indexes
  write x
  x *= 2 -- warning@3: 'x' is a copy, which the 'for' makes anew in each round
end

-- None of the rest is lost.
for x in numbers do
  x *= 2
  calls += x
end

def doubled(a) :: [Int] -> [Int] as
  for i in 0..length(a) - 1 do a[i] *= 2 end
  return a
end

def digits(n) :: Int -> Int as
  Int count = 0
  while n > 0 do
    count += 1
    n = n / 10
  end
  return count
end

def differences(a, last) :: [Int], Int as
  for x in a do
    write x - last
    if x < 0 then
      last = 0
      continue
    end
    last = x
  end
end

def countDown(n) :: Int as
  while true do
    if n == 0 then return end
    tick()
    n -= 1
  end
end

def tick() as note() end
def note() as calls += 1 end

def show(n) :: Int as write n end
def viaValue(n, f) :: Int, def(Int) :: Void as
  n += 1
  f(n)
end

def overwritten(n) :: Int as
  n = 1
  n = 2
  write n
end

def longer(a) :: [Int] -> Int as
  a = a + [1]
  return length(a)
end

def otherMember(u) :: Number -> Float as
  u.whole = 1
  return u.real
end

def byCase(n) :: Int as
  n %= 2
  case n
    when 0 do write "even"
  end
end

def forgotten(n) :: Int as
  n += 1
  Int next = n
end

-- These need their changes, but a caller goes on to print what it passed.
def solve(board, at) :: [Int], Int -> Bool as -- note: return 'board'
  if at == length(board) then return board[0] + board[1] == 5 end
  for digit in 1..3 do
    board[at] = digit -- warning@5: 'board' is a copy
    if solve(board, at + 1) then return true end
  end
  return false
end

def deposit(account, amount) :: Account, Int as -- note: return 'account'
  account.balance += amount -- warning: 'account' is a copy
  write account.balance
end

def close(account) :: Account as -- note: return 'account'
  account.balance = 0 -- warning: 'account' is a copy
  write account.balance
end

def record(history) :: [Int] as -- note: return 'history'
  history += [1] -- warning: 'history' is a copy
  write history
end

def hopeful(board, mine) :: [Int], Account as
  if solve(board, 0) then
    for digit in board do write digit end -- note@18: here 'board' is still as it was before the call
  end
  deposit(mine, 5)
  close(mine)
  record(mine.history)
  write mine.owner
  show(mine.balance) -- note@8: here 'mine' is still;; note@8: here 'mine' is still
  write length(mine.history) -- note@16: here 'mine' is still
end

-- And these callers expect nothing.
def wouldWin(board) :: [Int] -> Bool as
  board[0] = 1
  return board[0] == board[1]
end

def preview(board) :: [Int] as
  board[0] = 1
  write board
end

[Int] solution
def keep(board) :: [Int] as
  board[0] = 1
  solution = board
end

def content(board) :: [Int] as
  keep(board)
  if wouldWin(board) then write board end
  preview(board)
  preview(board)
  write length(board)
  board = [2]
  write board
end
