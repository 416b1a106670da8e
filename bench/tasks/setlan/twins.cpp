// The same tasks, by the same methods, on a set library. A set that is only added to in
// order, and gone through, is a vector here.
#include "../../peers/twins.h"
using std::cout;

static void happy(int Limit) {
  int Count = 0;
  for (int Start = 1; Start <= Limit; ++Start) {
    Set Seen;
    int N = Start;
    while (N != 1 && Seen.added(N)) {
      int Sum = 0;
      for (; N > 0; N /= 10)
        Sum += (N % 10) * (N % 10);
      N = Sum;
    }
    Count += N == 1;
  }
  cout << Count << '\n';
}

static void abundant(int Limit) {
  std::vector<int> Abundant;
  for (int N = 2; N <= Limit; ++N) {
    int Divisors = 1;
    for (int D = 2; D * D <= N; ++D)
      if (N % D == 0)
        Divisors += D * D == N ? D : D + N / D;
    if (Divisors > N)
      Abundant.push_back(N);
  }
  Set Sums;
  for (int A : Abundant)
    for (int B : Abundant)
      if (A <= B && A + B <= Limit)
        Sums.insert(A + B);
  int Total = 0;
  for (int N = 1; N <= Limit; ++N)
    if (!Sums.has(N))
      Total += N;
  cout << Total << '\n';
}

static void ulam(int Wanted) {
  std::vector<int> Terms = {1, 2};
  Set Known = setOf({1, 2});
  for (int N = 3; int(Terms.size()) < Wanted; ++N) {
    int Ways = 0;
    for (int U : Terms)
      Ways += U < N - U && Known.has(N - U);
    if (Ways == 1)
      Terms.push_back(N), Known.insert(N);
  }
  cout << Terms.back() << '\n';
}

static void ant(int Steps) {
  Set Black;
  int X = 500, Y = 500, DX = 0, DY = -1;
  for (; Steps > 0; --Steps) {
    int Cell = Y * 1000 + X, Old = DX;
    if (Black.added(Cell))
      DX = -DY, DY = Old;
    else
      Black.erase(Cell), DX = DY, DY = -Old;
    X = (X + DX + 1000) % 1000, Y = (Y + DY + 1000) % 1000;
  }
  cout << Black.size() << ' ' << X << ' ' << Y << '\n';
}

static void clusters(int N) {
  Set Cells;
  for (int I = 0, Seed = 1; I < N * N; ++I) {
    Seed = (Seed * 1103 + 12347) % 1000003;
    if (Seed % 100 < 55)
      Cells.insert(I / N * (N + 1) + I % N);
  }
  int Clusters = 0, Largest = 0;
  std::vector<int> Todo;
  for (int First = 0; First < N * (N + 1); ++First) {
    if (!Cells.removed(First))
      continue;
    int Size = 0;
    for (Todo.push_back(First); !Todo.empty(); ++Size) {
      int Cell = Todo.back();
      Todo.pop_back();
      for (int Next : {Cell - 1, Cell + 1, Cell - N - 1, Cell + N + 1})
        if (Cells.removed(Next))
          Todo.push_back(Next);
    }
    ++Clusters, Largest = std::max(Largest, Size);
  }
  cout << Clusters << ' ' << Largest << '\n';
}

static void mianChowla(int Wanted) {
  std::vector<int> Terms;
  Set Sums;
  for (int N = 1; int(Terms.size()) < Wanted; ++N) {
    bool Fits = !Sums.has(N + N);
    for (int T : Terms)
      if (Sums.has(T + N))
        Fits = false;
    if (!Fits)
      continue;
    Terms.push_back(N);
    for (int T : Terms)
      Sums.insert(T + N);
  }
  cout << Terms.back() << ' ' << Sums.size() << '\n';
}

int main(int, char **Argv) {
  return runTwin(Argv, {{"happy", happy},
                        {"abundant", abundant},
                        {"ulam", ulam},
                        {"ant", ant},
                        {"clusters", clusters},
                        {"mian_chowla", mianChowla}});
}
