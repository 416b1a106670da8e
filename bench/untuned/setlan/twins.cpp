// The same tasks, by the same methods, on a set library. A set that is only added to in
// order, and gone through, is a vector here.
#include "../../peers/twins.h"
using std::cout;

static void goldbach(int Limit) {
  Set IsPrime;
  std::vector<int> Primes;
  for (int N = 2; N <= Limit; ++N) {
    int D = 2;
    while (D * D <= N && N % D != 0)
      ++D;
    if (D * D > N)
      IsPrime.insert(N), Primes.push_back(N);
  }
  int Best = 0, Most = 0;
  for (int N = 4; N <= Limit; N += 2) {
    int Ways = 0;
    for (int P : Primes)
      if (P <= N - P && IsPrime.has(N - P))
        ++Ways;
    if (Ways > Most)
      Most = Ways, Best = N;
  }
  cout << Best << ' ' << Most << '\n';
}

static void knight(int N) {
  Set Visited = setOf({0});
  int Moves = 0;
  for (std::vector<int> Wave = {0}; !Wave.empty(); ++Moves) {
    std::vector<int> Coming;
    for (int Square : Wave)
      for (int DX : {-2, -1, 1, 2})
        for (int DY : {-2, -1, 1, 2}) {
          int X = Square % N + DX, Y = Square / N + DY;
          if (DX * DX + DY * DY == 5 && X >= 0 && X < N && Y >= 0 && Y < N &&
              Visited.added(Y * N + X))
            Coming.push_back(Y * N + X);
        }
    Wave = std::move(Coming);
  }
  cout << Moves - 1 << ' ' << Visited.size() << '\n';
}

static void cycles(int Limit) {
  int Best = 0, Longest = 0;
  for (int D = 2; D < Limit; ++D) {
    Set Remainders;
    for (int R = 1; R != 0 && Remainders.added(R);)
      R = R * 10 % D;
    if (Remainders.size() > Longest)
      Longest = Remainders.size(), Best = D;
  }
  cout << Best << ' ' << Longest << '\n';
}

static void pentagons(int Count) {
  Set IsPentagon;
  std::vector<int> Pentagons;
  for (int N = 1; N <= Count; ++N)
    IsPentagon.insert(Pentagons.emplace_back(N * (3 * N - 1) / 2));
  int Sums = 0, Differences = 0;
  for (int A : Pentagons)
    for (int B : Pentagons)
      if (B < A)
        Sums += int(IsPentagon.has(A + B)), Differences += int(IsPentagon.has(A - B));
  cout << Sums << ' ' << Differences << '\n';
}

int main(int, char **Argv) {
  return runTwin(
      Argv,
      {{"goldbach", goldbach}, {"knight", knight}, {"cycles", cycles}, {"pentagons", pentagons}});
}
