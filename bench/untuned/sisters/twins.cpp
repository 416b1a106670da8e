// The same tasks, by the same methods, in plain C++: standard containers, and no checks.
// The twin of a SubsetL program uses `int64_t`, and prints only the last line.
#include "../../peers/plain.h"

#include <set>

static void sandpile() {
  int N = input(), Sweeps = 0;
  vector Pile(N, vector<int>(N));
  Pile[N / 2][N / 2] = input();
  for (bool Moved = true; Moved; ++Sweeps) {
    Moved = false;
    for (int Y = 1; Y < N - 1; ++Y)
      for (int X = 1; X < N - 1; ++X)
        if (Pile[Y][X] >= 4) {
          int Share = Pile[Y][X] / 4;
          Pile[Y][X] %= 4;
          Pile[Y - 1][X] += Share, Pile[Y + 1][X] += Share;
          Pile[Y][X - 1] += Share, Pile[Y][X + 1] += Share;
          Moved = true;
        }
  }
  cout << Sweeps << '\n';
}

static void insertionSort() {
  vector<int> V(input());
  int Seed = 1, Check = 0;
  for (int &X : V)
    X = nextSmall(Seed);
  for (int I = 1; I < std::ssize(V); ++I) {
    int Item = V[I], J = I - 1;
    for (; J >= 0 && V[J] > Item; --J)
      V[J + 1] = V[J];
    V[J + 1] = Item;
  }
  for (int X : V)
    Check = (Check * 31 + X) % 1000003;
  cout << Check << '\n';
}

static int gcd(int A, int B) { return B == 0 ? A : gcd(B, A % B); }

static void totients() {
  int Sum = 0;
  for (int N = input(); N > 0; --N)
    for (int K = 1; K <= N; ++K)
      Sum += int(gcd(N, K) == 1);
  cout << Sum << '\n';
}

static void gauss() {
  int N = input();
  vector M(N, vector<double>(N + 1));
  int64_t Seed = 1;
  for (int I = 0; I < N; ++I) {
    for (double &Cell : M[I])
      Cell = double(nextLarge(Seed) % 100);
    M[I][I] += 100.0 * N;
  }
  for (int Col = 0; Col < N; ++Col)
    for (int Row = Col + 1; Row < N; ++Row) {
      double Factor = M[Row][Col] / M[Col][Col];
      for (int J = Col; J <= N; ++J)
        M[Row][J] -= Factor * M[Col][J];
    }
  vector<double> X(N);
  double Total = 0;
  for (int I = N - 1; I >= 0; --I) {
    X[I] = M[I][N];
    for (int J = I + 1; J < N; ++J)
      X[I] -= M[I][J] * X[J];
    Total += X[I] /= M[I][I];
  }
  cout << int64_t(Total * 1e9) << '\n';
}

static int64_t root(vector<int64_t> &Parent, int64_t Node) {
  while (Parent[Node] != Node)
    Node = Parent[Node] = Parent[Parent[Node]];
  return Node;
}

static void components() {
  int64_t N = input(), Seed = 1, Total = 0;
  vector<int64_t> Parent(N);
  for (int Rounds = input(); Rounds > 0; --Rounds) {
    for (int64_t Node = 0; Node < N; ++Node)
      Parent[Node] = Node;
    Total += N;
    for (int64_t Edge = 0; Edge < N; ++Edge) {
      int64_t A = root(Parent, nextLarge(Seed) % N), B = root(Parent, nextLarge(Seed) % N);
      if (A != B)
        Parent[A] = B, --Total;
    }
  }
  cout << Total << '\n';
}

static string strand(int Size, int64_t &Seed) {
  string Text;
  for (int I = 0; I < Size; ++I)
    Text += "ACGT"[nextLarge(Seed) % 4];
  return Text;
}

static int64_t common(const string &A, const string &B) {
  vector Table(A.size() + 1, vector<int64_t>(B.size() + 1));
  for (size_t I = 1; I <= A.size(); ++I)
    for (size_t J = 1; J <= B.size(); ++J)
      Table[I][J] = A[I - 1] == B[J - 1] ? Table[I - 1][J - 1] + 1
                                         : std::max(Table[I - 1][J], Table[I][J - 1]);
  return Table.back().back();
}

static void subsequence() {
  int Size = input();
  int64_t Seed = 1, Total = 0;
  for (int Pairs = input(); Pairs > 0; --Pairs) {
    string First = strand(Size, Seed), Second = strand(Size, Seed);
    Total += common(First, Second);
  }
  cout << Total << '\n';
}

static string encode(int64_t N) {
  static const vector<std::pair<int64_t, string>> Symbols = {
      {1000, "M"}, {900, "CM"}, {500, "D"}, {400, "CD"}, {100, "C"}, {90, "XC"}, {50, "L"},
      {40, "XL"},  {10, "X"},   {9, "IX"},  {5, "V"},    {4, "IV"},  {1, "I"}};
  string Text;
  for (const auto &[Value, Symbol] : Symbols)
    for (; N >= Value; N -= Value)
      Text += Symbol;
  return Text;
}

static int64_t worth(char Letter) {
  switch (Letter) {
  case 'I':
    return 1;
  case 'V':
    return 5;
  case 'X':
    return 10;
  case 'L':
    return 50;
  case 'C':
    return 100;
  case 'D':
    return 500;
  default:
    return 1000;
  }
}

static void roman() {
  int64_t Sum = 0;
  for (int N = 1, Count = input(); N <= Count; ++N) {
    string Text = encode(N % 3999 + 1);
    for (size_t I = 0; I < Text.size(); ++I) {
      bool IsTakenAway = I + 1 < Text.size() && worth(Text[I]) < worth(Text[I + 1]);
      Sum += IsTakenAway ? -worth(Text[I]) : worth(Text[I]);
    }
  }
  cout << Sum << '\n';
}

static void mandelbrot() {
  int N = input(), Inside = 0;
  for (int Y = 0; Y < N; ++Y)
    for (int X = 0; X < N; ++X) {
      const double CRe = 3.0 * X / N - 2.0, CIm = 3.0 * Y / N - 1.5;
      double Re = CRe, Im = CIm;
      int Steps = 0;
      for (; Steps < 200 && Re * Re + Im * Im <= 4.0; ++Steps)
        std::tie(Re, Im) = std::pair(Re * Re - Im * Im + CRe, 2.0 * Re * Im + CIm);
      Inside += int(Steps == 200);
    }
  cout << Inside << '\n';
}

static void cosets() {
  const int64_t N = 720;
  std::set<vector<int64_t>> Cosets;
  for (int64_t D = 1; D <= N; ++D) {
    vector<int64_t> Group(N);
    for (int64_t K = 0; K < N; ++K)
      Group[K] = K * D % N;
    Group.resize(countDistinct(Group));
    for (int64_t A = 0; A < N; ++A) {
      vector<int64_t> Coset = Group;
      for (int64_t &G : Coset)
        G = (A + G) % N;
      std::ranges::sort(Coset);
      Cosets.insert(std::move(Coset));
    }
  }
  cout << "answer : int = " << Cosets.size() << '\n';
}

static void friends() {
  const int64_t N = 50021;
  vector<vector<int64_t>> Knows(N);
  for (int64_t A = 0; A < N; ++A)
    for (int64_t K = 1; K <= 8; ++K)
      Knows[A].push_back((A * A + K * 7919 * A + K) % N);
  vector<std::pair<int64_t, int64_t>> Suggested;
  for (int64_t A = 0; A < N; ++A)
    for (int64_t B : Knows[A])
      for (int64_t C : Knows[B])
        if (C != A && std::ranges::find(Knows[A], C) == Knows[A].end())
          Suggested.emplace_back(A, C);
  cout << "answer : int = " << countDistinct(Suggested) << '\n';
}

int main(int, char **Argv) {
  return runTwin(Argv, {{"sandpile", sandpile},
                        {"insertion_sort", insertionSort},
                        {"totients", totients},
                        {"gauss", gauss},
                        {"components", components},
                        {"subsequence", subsequence},
                        {"roman", roman},
                        {"mandelbrot", mandelbrot},
                        {"cosets", cosets},
                        {"friends", friends}});
}
