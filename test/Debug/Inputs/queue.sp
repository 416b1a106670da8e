-- Serves the customers of a bank in the order in which they came.

Record Bank = { waiting :: [Int], served :: Int, minutes :: Int }

def open() :: () -> Bank as
  Bank bank
  return bank
end

def arrive(bank, minutes) :: (Bank, Int) -> Bank as
  bank.waiting += [minutes]
  return bank
end

-- The mistake: this builds the whole queue anew, to take one customer off it.
def withoutFirst(queue) :: [Int] -> [Int] as
  [Int] rest <- [length(queue) - 1]
  for i in 1..length(queue) - 1 do rest[i - 1] = queue[i] end
  return rest
end

def serve(bank) :: Bank -> Bank as
  bank.minutes += bank.waiting[0]
  bank.served += 1
  bank.waiting = withoutFirst(bank.waiting)
  return bank
end

main
  Int customers
  read customers
  Bank bank = open()
  for i in 1..customers do
    bank = arrive(bank, i * 7 % 10 + 1)
  end
  while length(bank.waiting) > 0 do
    bank = serve(bank)
  end
  write bank.served, " customers in ", bank.minutes, " minutes\n"
end
