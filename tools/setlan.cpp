#include "Driver/Runner.h"
#include "Languages/Languages.h"

int main(int Argc, char **Argv) {
  setlan::driver::runRunner("setlan", setlan::languages(), Argc, Argv);
}
