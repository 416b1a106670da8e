// Each Setlan program here as a C++ programmer would write it: in place, with no needless
// temporary.
#include "../peers/twins.h"

#include <bit>
#include <charconv>

using std::cout;

static void sieve(int N) {
  Set Composite;
  int Count = 0, Last = 0;
  for (int P = 2; P <= N; ++P) {
    if (Composite.has(P))
      continue;
    ++Count, Last = P;
    if (P > N / P)
      continue;
#ifdef PEER_ROARING
    Filler Fill(Composite);
#else
    Set &Fill = Composite;
#endif
    for (int M = P * P; M <= N; M += P)
      Fill.insert(M);
  }
  cout << Count << ' ' << Last << ' ' << Composite.size() << '\n';
}

static void subsetSum(int N) {
  Set Totals;
  Totals.insert(0);
  for (int X = 1; N > 0; --N)
    Totals.unite(Totals.shifted(3 * (next(X) % 4000 + 1)));
  cout << Totals.size() << ' ' << Totals.max() << '\n';
}

static void reach(int N) {
  Set Seen, Frontier;
  Frontier.insert(1);
  while (!Frontier.empty()) {
    Set Next;
    Seen.unite(Frontier);
    Frontier.each([&](int V) {
      Next.insert(2 * V % N), Next.insert((3 * V + 1) % N), Next.insert((V + 7919) % N);
    });
    Next.subtract(Seen);
    Frontier = std::move(Next);
    cout << Frontier.size() << '\n';
  }
  cout << Seen.size() << '\n';
}

static void queens(int N) {
  Set Placed, Columns, Rising, Falling;
  int Row = 0, Column = 0, Count = 0;
  while (Row > 0 || Column < N) {
    if (Row == N || Column == N) {
      Count += Row == N;
      --Row, Column = Placed.max() % 32;
      Placed.erase(32 * Row + Column), Columns.erase(Column), Rising.erase(Row + Column),
          Falling.erase(Row - Column);
      ++Column;
    } else if (Columns.has(Column) || Rising.has(Row + Column) || Falling.has(Row - Column)) {
      ++Column;
    } else {
      Placed.insert(32 * Row + Column), Columns.insert(Column), Rising.insert(Row + Column),
          Falling.insert(Row - Column);
      ++Row, Column = 0;
    }
  }
  cout << Count << '\n';
}

static void algebra(int Rounds) {
  const int Span = 4000000;
  Set A, B, C, D;
  int X = 1, Sum = 0;
  for (int I = 0; I < 1000000; ++I) {
    (I % 2 == 0 ? A : B).insert(next(X) % Span);
    if (I % 16 < 2)
      (I % 16 == 0 ? C : D).insert(X / 7 % Span);
  }
  for (; Rounds > 0; --Rounds) {
    next(X);
    A.insert(X % Span), B.erase(X / 3 % Span), C.insert(X / 5 % Span), D.insert(X / 7 % Span);
    Set Hits = (A | B) & (C | D);
    Sum = (Sum + Hits.size() + Hits.max() + A.common(B) + C.common(D) + A.size() - A.common(C)) %
          1000003;
  }
  cout << Sum << '\n';
}

static void events(int Steps) {
  Set Pending;
  int X = 1, Now = 0, Sum = 0, Count = 0;
  for (; Steps > 0; --Steps) {
    Count += Pending.added(Now + 1 + next(X) % 20000000);
    if (Count > 200000) {
      Pending.erase(Now = Pending.minFrom(Now));
      --Count, Sum = (Sum + Now) % 1000003;
    }
  }
  cout << Now << ' ' << Sum << '\n';
}

static void readWrite(int N) {
#ifdef PEER_BITSET
  const int Bias = 1 << 23;
#else
  const int Bias = 0;
#endif
  Set Seen;
  char Buffer[1 << 16];
  char *At = Buffer, *End = Buffer;
  for (Filler Fill(Seen); N > 0; --N) {
    if (End - At < 16) {
      End = std::copy(At, End, Buffer), At = Buffer;
      End += std::fread(End, 1, std::end(Buffer) - End, stdin);
    }
    int X = 0;
    At += std::from_chars(At, End, X).ptr - At + 1;
    Fill.insert(X + Bias);
  }
  At = Buffer;
  auto Write = [&](int V, char After) {
    if (std::end(Buffer) - At < 16)
      std::fwrite(Buffer, 1, At - Buffer, stdout), At = Buffer;
    At = std::to_chars(At, std::end(Buffer), V - Bias).ptr;
    *At++ = After;
  };
  Seen.down([&](int V) { Write(V, '\n'); });
  *At++ = '{';
  Seen.up([&](int V) { Write(V, ','); });
  At[-1] = '}', *At++ = '\n';
  std::fwrite(Buffer, 1, At - Buffer, stdout);
}

#ifdef PEER_PLAIN // A hand is one word.
static void hands(int Rounds) {
  auto Card = [](int X) { return uint64_t{1} << X % 52; };
  int Sum = 0;
  for (int X = 1; Rounds > 0; --Rounds) {
    next(X);
    uint64_t Mine = Card(X) | Card(X / 64) | Card(X / 4096) | Card(X / 262144);
    uint64_t Yours = Card(X / 8) | Card(X / 512) | Card(X / 32768);
    int Runs = std::popcount((Mine | Yours) & Mine << 1), Highest = 63 - std::countl_zero(Mine);
    Sum = (Sum + Runs + std::popcount(Mine & Yours) + Highest) % 1000003;
  }
  cout << Sum << '\n';
}
#else
static void hands(int Rounds) {
  int Sum = 0;
  for (int X = 1; Rounds > 0; --Rounds) {
    next(X);
    Set Mine = setOf({X % 52, X / 64 % 52, X / 4096 % 52, X / 262144 % 52});
    Set Yours = setOf({X / 8 % 52, X / 512 % 52, X / 32768 % 52});
    Sum =
        (Sum + (Mine | Yours).common(Mine.shifted(1)) + Mine.common(Yours) + Mine.max()) % 1000003;
  }
  cout << Sum << '\n';
}
#endif

static void neighbours(int Rounds) {
  int Sum = 0;
  for (int X = 1; Rounds > 0; --Rounds) {
    int P = next(X) % 1000000;
    int Q = P + X / 8 % 3 * 1000 + X / 64 % 3;
    Set Here = setOf({P - 1000, P - 1, P + 1, P + 1000});
    Set There = setOf({Q - 1000, Q - 1, Q + 1, Q + 1000});
    int Common = Here.common(There);
    Here.unite(There), Here.erase(P);
    Here.each([&](int Cell) { Sum = ((Sum + Cell) % 1000003 + 1000003) % 1000003; });
    Sum += Common;
  }
  cout << Sum << '\n';
}

static void maps(int Rounds) {
  Set S;
  int Seed = 1, Sum = 0;
  fillTo(S, 100000, [&] { return next(Seed) % 1000000 + 1; });
  for (; Rounds > 0; --Rounds) {
    Set B = mapped(S, [&](int X) { return 1000000 + Rounds - X; }, true);
    Set C = mapped(S, [&](int X) { return (Rounds % 7 + 2) * X; });
    Set D = mapped(S, [&](int X) { return (2000000000 - Rounds) / X; }, true);
    Set E = mapped(S, [&](int X) { return (2000000000 - Rounds) % X; });
    Sum = (Sum + S.shifted(Rounds).common(B) + C.common(E) + D.size() + C.max()) % 1000003;
  }
  cout << Sum << '\n';
}

static void lookups(int N) {
  Set Keys;
  int Found = 0;
  for (int I = 0, X = 1; I < N; ++I)
    Keys.insert(2 * (next(X) - 1073741824));
  for (int Pass = 0; Pass < 10; ++Pass)
    for (int I = 0, X = 1; I < N; ++I)
      next(X), Found += Keys.has(2 * (X - 1073741824) + X / 16 % 2);
  cout << Keys.size() << ' ' << Found << '\n';
}

static void dedupe(int Rounds) {
  int Sum = 0;
  for (int X = 1; Rounds > 0; --Rounds) {
    Set Seen;
    for (int I = 0; I < 50 * (Rounds % 100 + 1); ++I)
      Sum += !Seen.added(next(X) % 8192 * 262139);
  }
  cout << Sum << '\n';
}

static void sparse(int Rounds) {
  Set A, B;
  int X = 1, Sum = 0;
  for (int Count = 0; Count < 50000;)
    Count += A.added(next(X)), B.insert(X + X % 2 - 1);
  for (; Rounds > 0; --Rounds) {
    A.insert(next(X));
    Set Either = A | B;
    Either.subtract(A & B);
    Sum = (Sum + Either.size() + Either.min() % 1000) % 1000003;
  }
  cout << Sum << '\n';
}

static void window(int Steps) {
  Set Recent;
  int Sum = 0;
  for (int I = 0, X = 1, Old = 1; I < Steps; ++I) {
    Recent.insert(next(X) % 100000000);
    if (I >= 100000)
      Recent.erase(next(Old) % 100000000);
    if (I % 1024 == 0)
      Sum = (Sum + Recent.size()) % 1000003;
  }
  cout << Sum << '\n';
}

static void versions(int Steps) {
  Set Now, Before;
#ifdef PEER_ROARING
  Now.shareCopies();
#endif
  int X = 1, Changes = 0;
  for (int Count = 0; Count < 1000000;)
    Count += Now.added(next(X) % 8000000);
  for (; Steps > 0; --Steps) {
    Before = Now;
    Now.insert(next(X) % 8000000);
    Changes += !Before.has(X % 8000000);
  }
  cout << Changes << ' ' << Now.size() << ' ' << Before.size() << '\n';
}

static void life(int Generations) {
  Set Cells;
  for (int X = 1, Count = 0; Count < 20000;)
    next(X), Count += Cells.added((900 + X % 256) * 2048 + 900 + X / 256 % 256);
  for (; Generations > 0; --Generations) {
    Set One, Two, Three, Four;
    for (int Offset : {-2049, -2048, -2047, -1, 1, 2047, 2048, 2049}) {
      Set Moved = Cells.shifted(Offset);
      Four.unite(Three & Moved), Three.unite(Two & Moved), Two.unite(One & Moved), One.unite(Moved);
    }
    Three.unite(Two & Cells), Three.subtract(Four);
    Cells = std::move(Three);
  }
  cout << Cells.size() << ' ' << Cells.min() << '\n';
}

static void baskets(int Rounds) {
  int Sum = 0;
  for (int X = 1; Rounds > 0; --Rounds) {
    Set Basket;
    for (int I = 0; I < Rounds % 30; ++I)
      Basket.insert(next(X));
    Basket.each([&](int Item) { Sum = (Sum + Item % 8) % 1000003; });
  }
  cout << Sum << '\n';
}

static void strided(int N) {
  Set S;
  {
    Filler Fill(S); // Upward, which every library prefers.
    for (int I = 1; I <= N; ++I)
      Fill.insert(211 * (I - N) - 1);
    for (int I = 0; I < N; ++I)
      Fill.insert(211 * I);
  }
  cout << S.size() << '\n';
}

static void tour(int Rounds) {
  Set S;
  int X = 1, Sum = 0;
  fillTo(S, 300000, [&] { return next(X); });
  for (; Rounds > 0; --Rounds) {
    S.down([&](int E) { Sum = (Sum + E % 4) % 65536; });
    S.up([&](int E) { Sum = (Sum + E % 2) % 65536; });
  }
  cout << Sum << '\n';
}

static void timers(int Steps) {
  Set Timers;
  int Now = 0;
  for (int X = 1, Count = 0; Steps > 0; --Steps) {
    Count += Timers.added(Now + next(X) % 30000);
    if (Count > 100)
      Timers.erase(Now = Timers.min()), --Count;
  }
  cout << Now << '\n';
}

static void scatter(int N) {
  int X = 1, Repeats = 0;
  for (int Rounds = 10000000 / N; Rounds > 0; --Rounds) {
    Set Seen;
    for (int I = 0; I < N; ++I)
      next(X), Repeats += !Seen.added(X - X % 7);
  }
  cout << Repeats << '\n';
}

static void thin(int N) {
  int Sign = N < 0 ? -1 : 1, X = 1, Sum = 0;
  auto Remainder = [](int Value) { return (Value % 1000 + 1000) % 1000; };
  for (int Rounds = 20000000 / (Sign * N); Rounds > 0; --Rounds) {
    Set S;
    {
      Filler Fill(S);
      for (int I = 0, At = 0; I < Sign * N; ++I) {
        X = (X * 75 + 74) % 65537;
        Fill.insert(At += Sign * (1 + X % 200));
      }
    }
    Sum = (Sum + Remainder(S.max()) + Remainder(S.min())) % 1000003;
  }
  cout << Sum << '\n';
}

static void queue(int N) {
  Set Places; // Each is held as its place plus the number of steps so far.
  int Served = 0;
  for (int X = 1, Step = 1; Step <= N; ++Step) {
    X = (X * 75 + 74) % 65537;
    Places.insert(100000 + X + Step);
    if (Places.has(Step))
      ++Served, Places.erase(Step);
  }
  cout << Served << ' ' << Places.size() << '\n';
}

static int add(int A, int B) { return __builtin_add_overflow(A, B, &A) ? std::abort(), 0 : A; }
static int mul(int A, int B) { return __builtin_mul_overflow(A, B, &A) ? std::abort(), 0 : A; }

static void collatz(int Rounds) {
  int Sum = 0;
  for (; Rounds > 0; --Rounds)
    for (int Start = 1; Start <= 100000 - Rounds; ++Start) {
      int Steps = 0;
      for (int N = Start; N != 1; Steps = add(Steps, 1))
        N = N % 2 == 0 ? N >> 1 : add(mul(3, N), 1);
      Sum = add(Sum, Steps) % 1000003;
    }
  cout << Sum << '\n';
}

int main(int, char **Argv) {
  return runTwin(Argv, {{"sieve", sieve},         {"subset_sum", subsetSum},
                        {"reach", reach},         {"queens", queens},
                        {"algebra", algebra},     {"events", events},
                        {"readwrite", readWrite}, {"collatz", collatz},
                        {"hands", hands},         {"neighbours", neighbours},
                        {"maps", maps},           {"lookups", lookups},
                        {"dedupe", dedupe},       {"sparse", sparse},
                        {"window", window},       {"versions", versions},
                        {"life", life},           {"baskets", baskets},
                        {"strided", strided},     {"tour", tour},
                        {"timers", timers},       {"scatter", scatter},
                        {"thin", thin},           {"queue", queue}});
}
