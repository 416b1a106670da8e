#include "Languages/Languages.h"
#include "Load/Runner.h"

int main(int Argc, char **Argv) {
  setlan::driver::runRunner("setlan", setlan::languages(), Argc, Argv);
}
