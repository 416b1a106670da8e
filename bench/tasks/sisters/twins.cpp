// The same tasks, by the same methods, in plain C++: standard containers, and no checks.
// The twin of a SubsetL program uses `int64_t`, and prints only the last line.
#include "../../peers/plain.h"

#include <array>
#include <cmath>
#include <queue>
#include <set>
#include <span>

static void floyd() {
  const int Far = 1000000, N = input();
  vector Dist(N, vector(N, Far));
  for (int I = 0, Seed = 1; I < N; ++I) {
    Dist[I][I] = 0;
    for (int Edges = 0; Edges < 8; ++Edges)
      if (nextSmall(Seed) % N != I)
        Dist[I][Seed % N] = Seed % 97 + 1;
  }
  for (int K = 0; K < N; ++K)
    for (int I = 0; I < N; ++I)
      for (int J = 0; J < N; ++J)
        Dist[I][J] = std::min(Dist[I][J], Dist[I][K] + Dist[K][J]);
  int Total = 0;
  for (const vector<int> &Row : Dist)
    for (int D : Row)
      Total += D < Far ? D : 0;
  cout << Total << '\n';
}

static vector<int> sorted(vector<int> V) {
  if (V.size() < 2)
    return V;
  auto Middle = V.begin() + std::ssize(V) / 2;
  std::ranges::merge(sorted({V.begin(), Middle}), sorted({Middle, V.end()}), V.begin());
  return V;
}

static void mergeSort() {
  vector<int> V(input());
  int Seed = 1, Check = 0;
  for (int &X : V)
    X = nextSmall(Seed);
  for (int X : sorted(std::move(V)))
    Check = (Check * 31 + X) % 1000003;
  cout << Check << '\n';
}

using Board = vector<vector<char>>;

static int neighbours(const Board &B, int Row, int Col) {
  int Count = 0;
  for (int R = Row - 1; R <= Row + 1; ++R)
    for (int C = Col - 1; C <= Col + 1; ++C)
      if ((R != Row || C != Col) && B[R][C])
        ++Count;
  return Count;
}

static void life() {
  int N = input(), Generations = input();
  Board B(N, vector<char>(N));
  for (int I = 0, Seed = 1; I < N * N; ++I)
    B[I / N][I % N] = char(nextSmall(Seed) % 3 == 0);
  for (; Generations > 0; --Generations) {
    Board Next(N, vector<char>(N));
    for (int Row = 1; Row < N - 1; ++Row)
      for (int Col = 1; Col < N - 1; ++Col) {
        int Around = neighbours(B, Row, Col);
        Next[Row][Col] = char(Around == 3 || (Around == 2 && B[Row][Col]));
      }
    B = std::move(Next);
  }
  int64_t Alive = 0;
  for (const vector<char> &Row : B)
    Alive += std::ranges::count(Row, 1);
  cout << Alive << '\n';
}

namespace {
struct Edge {
  int64_t Target, Cost;
  bool operator>(const Edge &Other) const { return Cost > Other.Cost; }
};

struct Item {
  int64_t Weight, Value;
};
} // namespace

static void dijkstra() {
  int N = input();
  vector<vector<Edge>> Edges(N);
  int64_t Seed = 1, Total = 0;
  for (vector<Edge> &From : Edges)
    for (int K = 0; K < 5; ++K)
      nextLarge(Seed), From.push_back({Seed % N, Seed / N % 100 + 1});
  std::priority_queue<Edge, vector<Edge>, std::greater<>> Heap;
  for (int Source = 0; Source < 10; ++Source) {
    vector<int64_t> Dist(N, -1);
    Dist[Source] = 0;
    Heap.push({Source, 0});
    while (!Heap.empty()) {
      Edge Nearest = Heap.top();
      Heap.pop();
      if (Nearest.Cost > Dist[Nearest.Target])
        continue;
      Total += Nearest.Cost;
      for (auto [Target, Cost] : Edges[Nearest.Target])
        if (Dist[Target] < 0 || Nearest.Cost + Cost < Dist[Target])
          Heap.push({Target, Dist[Target] = Nearest.Cost + Cost});
    }
  }
  cout << Total << '\n';
}

static double entry(int64_t I, int64_t J) {
  int64_t Divisor = (I + J) * (I + J + 1) / 2 + I + 1;
  return 1.0 / double(Divisor);
}

static vector<double> times(const vector<double> &V, bool Transposed) {
  vector<double> Result(V.size());
  for (int64_t I = 0; I < std::ssize(V); ++I)
    for (int64_t J = 0; J < std::ssize(V); ++J)
      Result[I] += (Transposed ? entry(J, I) : entry(I, J)) * V[J];
  return Result;
}

static void spectralNorm() {
  vector<double> U(input(), 1.0), V;
  for (int Round = 0; Round < 10; ++Round) {
    V = times(times(U, false), true);
    U = times(times(V, false), true);
  }
  double UV = 0, VV = 0;
  for (size_t I = 0; I < U.size(); ++I)
    UV += U[I] * V[I], VV += V[I] * V[I];
  cout << int64_t(std::sqrt(UV / VV) * 1e9) << '\n';
}

static string describe(const string &Term) {
  string Result;
  for (size_t I = 0, Run = 1; I < Term.size(); I += Run, Run = 1) {
    while (I + Run < Term.size() && Term[I + Run] == Term[I])
      ++Run;
    Result += std::to_string(Run);
    Result += Term[I];
  }
  return Result;
}

static void lookAndSay() {
  string Term = "1";
  for (int N = input(); N > 1; --N)
    Term = describe(Term);
  cout << Term.size() << '\n';
}

static string binary(int N) {
  string Digits;
  for (; N > 0; N /= 2)
    Digits.insert(Digits.begin(), char('0' + N % 2));
  return Digits;
}

static bool isPalindrome(const string &Text) { return Text == string(Text.rbegin(), Text.rend()); }

static void palindromes() {
  int64_t Sum = 0;
  for (int N = 1, Limit = input(); N <= Limit; ++N)
    if (isPalindrome(std::to_string(N)) && isPalindrome(binary(N)))
      Sum += N;
  cout << Sum << '\n';
}

/// One pass of Shell's sort; with a gap of 1, an insertion sort.
template <class T> static void insertEach(std::span<T> Items, size_t Gap) {
  for (size_t I = Gap; I < Items.size(); ++I) {
    T Moved = std::move(Items[I]);
    size_t J = I;
    for (; J >= Gap && Items[J - Gap] > Moved; J -= Gap)
      Items[J] = std::move(Items[J - Gap]);
    Items[J] = std::move(Moved);
  }
}

static void anagrams() {
  vector<string> Keys(input());
  int64_t Seed = 1;
  for (size_t I = 0; I < Keys.size(); ++I) {
    for (size_t K = 0; K < 4 + I % 5; ++K)
      Keys[I] += "etaoinshrdlu"[nextLarge(Seed) % 12];
    insertEach<char>(Keys[I], 1);
  }
  for (size_t Gap = Keys.size() / 2; Gap > 0; Gap = Gap == 2 ? 1 : Gap * 5 / 11)
    insertEach<string>(Keys, Gap);
  size_t Run = 1, Longest = 1, Best = 0;
  for (size_t I = 1; I < Keys.size(); ++I) {
    Run = Keys[I] == Keys[I - 1] ? Run + 1 : 1;
    if (Run > Longest)
      Longest = Run, Best = I;
  }
  cout << Keys[Best] << ' ' << Longest << '\n';
}

static void knapsack() {
  int Count = input(), Room = input();
  vector<Item> Items(Count);
  int64_t Seed = 1, Total = 0;
  for (Item &Each : Items)
    nextLarge(Seed), Each = {Seed % 50 + 1, Seed / 50 % 300 + 1};
  for (int Packed = 1; Packed <= Count; ++Packed) {
    vector Best(Packed + 1, vector<int64_t>(Room + 1));
    for (int I = 1; I <= Packed; ++I) {
      auto [Weight, Value] = Items[I - 1];
      for (int W = 0; W <= Room; ++W)
        Best[I][W] =
            Weight > W ? Best[I - 1][W] : std::max(Best[I - 1][W], Best[I - 1][W - Weight] + Value);
    }
    Total += Best[Packed][Room];
  }
  cout << Total << '\n';
}

static void primePowers() {
  const int64_t Limit = 200000000;
  vector<int64_t> Primes, Cubes, Fourths, Sums;
  for (int64_t N = 2; N <= 14142; ++N) {
    int64_t D = 2;
    while (D < N && N % D != 0)
      ++D;
    if (D == N)
      Primes.push_back(N);
  }
  for (int64_t P : Primes) {
    if (P * P * P < Limit)
      Cubes.push_back(P * P * P);
    if (P * P * P * P < Limit)
      Fourths.push_back(P * P * P * P);
  }
  for (int64_t P : Primes)
    for (int64_t C : Cubes)
      for (int64_t F : Fourths)
        if (P * P + C + F < Limit)
          Sums.push_back(P * P + C + F);
  cout << "answer : int = " << countDistinct(Sums) << '\n';
}

static void powerSet() {
  std::set<vector<int64_t>> Subsets = {{}};
  for (int64_t X : {18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 19}) {
    std::set<vector<int64_t>> Larger;
    for (vector<int64_t> Subset : Subsets) {
      Subset.insert(std::ranges::lower_bound(Subset, X), X);
      Larger.insert(Larger.end(), std::move(Subset));
    }
    Subsets.merge(Larger);
  }
  auto IsSpread = [](const vector<int64_t> &Subset) {
    return std::ranges::none_of(
        Subset, [&](int64_t A) { return std::ranges::binary_search(Subset, A + 1); });
  };
  cout << "answer : int = " << std::ranges::count_if(Subsets, IsSpread) << '\n';
}

static void cliques() {
  const int64_t N = 2000;
  vector<vector<int64_t>> Later(N + 1);
  for (int64_t A = 1; A <= N; ++A)
    for (int64_t B = A + 1; B <= N; ++B)
      if ((A * A + B * B + A * B) % 101 < 8)
        Later[A].push_back(B);
  vector<std::array<int64_t, 3>> Triangles;
  for (int64_t A = 1; A <= N; ++A)
    for (int64_t B : Later[A])
      for (int64_t C : Later[B])
        if (std::ranges::binary_search(Later[A], C))
          Triangles.push_back({A, B, C});
  cout << "answer : int = " << countDistinct(Triangles) << '\n';
}

int main(int, char **Argv) {
  return runTwin(Argv, {{"floyd", floyd},
                        {"merge_sort", mergeSort},
                        {"life", life},
                        {"dijkstra", dijkstra},
                        {"spectral_norm", spectralNorm},
                        {"look_and_say", lookAndSay},
                        {"palindromes", palindromes},
                        {"anagrams", anagrams},
                        {"knapsack", knapsack},
                        {"prime_powers", primePowers},
                        {"power_set", powerSet},
                        {"cliques", cliques}});
}
