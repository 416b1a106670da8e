// Each program here in C++, with the same overflow and bounds checks. The twins of SubsetL
// programs use plain `int64_t`.
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <malloc.h>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

using std::cin;
using std::cout;

template <class T> static T add(T A, T B) {
  return __builtin_add_overflow(A, B, &A) ? std::abort(), 0 : A;
}
template <class T> static T sub(T A, T B) {
  return __builtin_sub_overflow(A, B, &A) ? std::abort(), 0 : A;
}
template <class T> static T mul(T A, T B) {
  return __builtin_mul_overflow(A, B, &A) ? std::abort(), 0 : A;
}

template <class Vector> static auto &at(Vector &V, int64_t Index) {
  if (static_cast<size_t>(Index) >= V.size())
    std::abort();
  return V[Index];
}

template <class T> static T input() {
  T Value = 0;
  cin >> Value;
  return Value;
}

static void primes() {
  std::set<int64_t> Found;
  for (int64_t N = 2; N <= 60000; ++N) {
    int64_t D = 2;
    while (D < N && N % D != 0)
      ++D;
    if (D == N)
      Found.insert(N);
  }
  cout << "count : int = " << Found.size() << '\n';
}

static void triples() {
  const int64_t Limit = 1500;
  std::set<std::tuple<int64_t, int64_t, int64_t>> Found;
  for (int64_t A = 1; A <= Limit; ++A)
    for (int64_t B = A; B <= Limit; ++B)
      for (int64_t C = B; C <= Limit; ++C)
        if (A * A + B * B == C * C)
          Found.emplace(A, B, C);
  cout << "limit : int = " << Limit << "\ncount : int = " << Found.size() << '\n';
}

static void transitive() {
  std::set<std::pair<int64_t, int64_t>> Relation;
  for (int64_t A = 0; A < 10000; ++A)
    for (int64_t K = 0; K < 10; ++K)
      Relation.emplace(A, A / 10 * 10 + K);
  bool Holds = true;
  for (const auto &P : Relation)
    for (auto Q = Relation.lower_bound({P.second, 0}); Q != Relation.end() && Q->first == P.second;
         ++Q)
      if (!Relation.contains({P.first, Q->second}))
        Holds = false;
  cout << "answer : bool = " << (Holds ? "true" : "false") << '\n';
}

static int fib(int N) { return N < 2 ? N : add(fib(sub(N, 1)), fib(sub(N, 2))); }

static void fibonacci() { cout << fib(input<int>()) << '\n'; }

static void sieve() {
  int N = input<int>();
  std::vector<char> Composite(add(N, 1));
  int Count = 0;
  for (int P = 2; P <= N; P = add(P, 1)) {
    if (at(Composite, P))
      continue;
    Count = add(Count, 1);
    if (P <= N / P)
      for (int M = mul(P, P); M <= N; M = add(M, P))
        at(Composite, M) = 1;
  }
  cout << Count << '\n';
}

using Matrix = std::vector<std::vector<int>>;

static Matrix product(const Matrix &A, const Matrix &B) {
  int N = static_cast<int>(A.size());
  Matrix C(N, std::vector<int>(N));
  for (int I = 0; I < N; I = add(I, 1))
    for (int K = 0; K < N; K = add(K, 1))
      for (int J = 0; J < N; J = add(J, 1))
        at(at(C, I), J) = add(at(at(C, I), J), mul(at(at(A, I), K), at(at(B, K), J)));
  return C;
}

static void matrix() {
  int N = input<int>();
  Matrix A(N, std::vector<int>(N));
  for (int I = 0; I < mul(N, N); I = add(I, 1))
    at(at(A, I / N), I % N) = I % 7 - 3;
  int Sum = 0;
  for (const auto &Row : product(A, A))
    for (int Cell : Row)
      Sum = add(Sum, Cell) % 1000003;
  cout << Sum << '\n';
}

static void quicksort(std::vector<int> &V, int Low, int High) {
  if (Low >= High)
    return;
  int Pivot = at(V, add(Low, High) / 2);
  int I = Low;
  int J = High;
  while (I <= J) {
    while (at(V, I) < Pivot)
      I = add(I, 1);
    while (at(V, J) > Pivot)
      J = sub(J, 1);
    if (I <= J) {
      std::swap(at(V, I), at(V, J));
      I = add(I, 1);
      J = sub(J, 1);
    }
  }
  quicksort(V, Low, J);
  quicksort(V, I, High);
}

static void sort() {
  int N = input<int>();
  std::vector<int> V(N);
  for (int I = 0, X = 1; I < N; I = add(I, 1)) {
    X = sub(mul(48271, X % 44488), mul(3399, X / 44488));
    if (X < 0)
      X = add(X, 2147483647);
    at(V, I) = X;
  }
  quicksort(V, 0, sub(N, 1));
  cout << at(V, N / 2) << '\n';
}

namespace {
struct Body {
  double X, Y, Z, VX, VY, VZ, Mass;
};
} // namespace

static void advance(std::vector<Body> &Bodies, double Step) {
  auto Count = static_cast<int64_t>(Bodies.size());
  for (int64_t I = 0; I < Count; ++I)
    for (auto J = add<int64_t>(I, 1); J < Count; ++J) {
      Body &A = at(Bodies, I);
      Body &B = at(Bodies, J);
      double DX = A.X - B.X;
      double DY = A.Y - B.Y;
      double DZ = A.Z - B.Z;
      double Square = DX * DX + DY * DY + DZ * DZ + 0.01;
      double Pull = Step / (Square * std::sqrt(Square));
      A.VX -= DX * B.Mass * Pull, A.VY -= DY * B.Mass * Pull, A.VZ -= DZ * B.Mass * Pull;
      B.VX += DX * A.Mass * Pull, B.VY += DY * A.Mass * Pull, B.VZ += DZ * A.Mass * Pull;
    }
  for (int64_t I = 0; I < Count; ++I) {
    Body &A = at(Bodies, I);
    A.X += Step * A.VX, A.Y += Step * A.VY, A.Z += Step * A.VZ;
  }
}

static void nbody() {
  auto Count = input<int64_t>();
  std::vector<Body> Bodies(Count);
  for (int64_t I = 0; I < Count; ++I)
    at(Bodies, I) = {double(I), double(I * I % 5), double(I % 3), 0, 0, 0, double(I + 1)};
  for (auto Steps = input<int64_t>(); Steps > 0; --Steps)
    advance(Bodies, 0.001);
  cout << int64_t(at(Bodies, 0).X * 1000) << '\n';
}

using Order = bool (*)(int64_t, int64_t);

static void sift(std::vector<int64_t> &V, int64_t Root, int64_t Size, Order Before) {
  while (add<int64_t>(mul<int64_t>(2, Root), 1) < Size) {
    auto Child = add<int64_t>(mul<int64_t>(2, Root), 1);
    if (add<int64_t>(Child, 1) < Size && Before(at(V, Child), at(V, Child + 1)))
      ++Child;
    if (!Before(at(V, Root), at(V, Child)))
      break;
    std::swap(at(V, Root), at(V, Child));
    Root = Child;
  }
}

static void sortBy() {
  auto N = input<int64_t>();
  Order Before = [](int64_t A, int64_t B) { return A < B; };
  if (input<int64_t>() < 0)
    Before = [](int64_t A, int64_t B) { return A > B; };
  std::vector<int64_t> V(N);
  for (int64_t I = 0, X = 1; I < N; ++I)
    at(V, I) = X = mul<int64_t>(X, 48271) % 2147483647;
  for (int64_t I = 1; I <= N / 2; ++I)
    sift(V, sub(N / 2, I), N, Before);
  for (int64_t I = 1; I < N; ++I) {
    std::swap(at(V, 0), at(V, sub(N, I)));
    sift(V, 0, sub(N, I), Before);
  }
  cout << at(V, N / 3) << '\n';
}

static void swaps() {
  int Rounds = input<int>();
  std::vector<std::vector<int>> Table(500, std::vector<int>(2000));
  for (int I = 0; I < Rounds; ++I) {
    int A = I % 500, B = add(mul(A, 7), 3) % 500;
    std::swap(Table.at(A), Table.at(B));
    int &Cell = Table.at(A).at(I % 2000);
    Cell = add(Cell, I % 2000) % 1000;
  }
  int Sum = 0;
  for (const std::vector<int> &Row : Table)
    for (int Cell : Row)
      Sum = add(mul(Sum, 3), Cell) % 1000003;
  cout << Sum << '\n';
}

static void ledger() {
  auto Rounds = input<int64_t>();
  std::vector<int64_t> Pages(5000);
  int64_t Labels = 0;
  for (int64_t I = 1; I <= Rounds; ++I) {
    Pages.at(I % 5000) = add(Pages.at(I % 5000), I % 7);
    std::string Label;
    for (int64_t Rest = I; Rest > 0; Rest /= 8)
      Label.insert(0, std::to_string(Rest % 8));
    Labels = add(Labels, static_cast<int64_t>(Label.size()));
  }
  cout << Pages[17] << ' ' << Labels << '\n';
}

static void cousins() {
  std::map<int64_t, std::vector<int64_t>> Children;
  for (int64_t Child = 2; Child <= 300000; ++Child)
    Children[Child / 3].push_back(Child);
  std::set<std::pair<int64_t, int64_t>> Siblings;
  for (int64_t Child = 2; Child <= 300000; Child += 2)
    for (int64_t Other : Children[Child / 3])
      Siblings.emplace(Child, Other);
  cout << "answer : int = " << Siblings.size() << '\n';
}

int main(int, char **Argv) {
  // Keep freed memory, or a twin would spend its time on page faults.
  mallopt(M_TRIM_THRESHOLD, 1 << 30), mallopt(M_MMAP_THRESHOLD, 1 << 25);
  const std::map<std::string, void (*)()> Twins = {
      {"primes", primes},       {"triples", triples}, {"transitive", transitive},
      {"fibonacci", fibonacci}, {"sieve", sieve},     {"matrix", matrix},
      {"sort", sort},           {"nbody", nbody},     {"sort_by", sortBy},
      {"swaps", swaps},         {"ledger", ledger},   {"cousins", cousins}};
  Twins.at(Argv[1])();
}
