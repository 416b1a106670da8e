// shapes.stl on a set library.
#include "../peers/twins.h"

static int positiveRest(int X) { return (X % 1000 + 1000) % 1000; }

static void shapes(int Shape) {
  int N = input();
  Set S;
  int Sum = 0;
  for (int I = 0, X = 1; I < N; ++I) {
    next(X);
    switch (Shape) {
    case 0:
      S.insert(I);
      break;
    case 1:
      S.insert(N - I);
      break;
    case 2:
      S.insert(I * 97);
      break;
    case 3:
      S.insert(-3 * I);
      break;
    case 4:
    case 7:
      S.insert(2 * (X - 1073741824));
      break;
    case 5:
      S.insert(X % N), S.erase(X / 7 % N);
      break;
    case 9:
      Sum = (Sum + setOf({X % 100, X % 1000, X, I, I + 1}).size()) % 1000003;
      break;
    case 10:
      S.insert(1000000000 + I), S.insert(0), S.erase(0);
      Sum = (Sum + S.min() % 7) % 1000003;
      break;
    default:
      S.insert(X % (20 * N));
    }
  }
  while ((Shape == 6 || Shape == 7) && !S.empty()) {
    int End = Shape == 6 ? S.min() : S.max();
    Sum = (Sum + positiveRest(End)) % 1000003;
    S.erase(End);
  }
  if (Shape == 8)
    Set(S).up([&](int E) { S.erase(E), S.insert(E / 2); });
  std::cout << S.size() << ' ' << Sum << '\n';
}

int main(int, char **Argv) { return runTwin(Argv, {{"shapes", shapes}}); }
