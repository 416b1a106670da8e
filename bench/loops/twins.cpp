// The same jobs as one who knows the library would write them: with its calls on whole sets.
#include "../peers/twins.h"
using std::cout;

#ifndef PEER_BITSET // It would need 250 MB.
static void rooms(int N) {
  Set Taken;
  int Clashes = 0;
  for (int X = 1; N > 0; --N) {
    int First = next(X) % 2000000000, Last = First + 100 + X % 3000;
    if (N % 5 == 0)
      Taken.eraseRange(First, Last);
    else
      Clashes += Taken.countRange(First, Last), Taken.insertRange(First, Last);
  }
  cout << Taken.size() << ' ' << Clashes << '\n';
}
#endif

static void votes(int N) {
  Set Voters, Present;
  int Sum = 0;
  for (int I = 0; I < 2000000; ++I) {
    if (I * 3 % 7 < 4)
      Voters.insert(I);
    if (I * 9 % 17 < 8)
      Present.insert(I);
  }
  for (; N > 0; --N) {
    Set Absent = Voters;
    Absent.subtract(Present.shifted(-N));
    Sum = (Sum + Voters.size() - Absent.size() + Absent.min()) % 1000003;
  }
  cout << Sum << '\n';
}

static void gaps(int N) {
  Set Marks, Gaps;
  for (; N > 0; --N)
    Marks.insert(N * N % 400009);
  Marks.each([&](int A) { Gaps.unite(Marks.shifted(400009 - A)); }); // None is negative.
  cout << Gaps.size() << '\n';
}

static void crossing(int N) {
  Set Left;
  Left.insertRange(2, N);
  Left.expandRuns();
  for (int K = 2; K * K <= N; ++K)
    if (Left.has(K))
#ifdef PEER_ROARING
      Left.eraseEvery(K, K * K, N);
#else
      for (int M = K * K; M <= N; M += K)
        Left.erase(M);
#endif
  cout << Left.size() << ' ' << Left.max() << '\n';
}

int main(int, char **Argv) {
  return runTwin(Argv, {
#ifndef PEER_BITSET
                           {"rooms", rooms},
#endif
                           {"votes", votes},
                           {"gaps", gaps},
                           {"crossing", crossing}});
}
