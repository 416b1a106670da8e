#include "Driver/Runner.h"
#include "Frontend/Languages.h"

int main(int Argc, char **Argv) {
  setlan::driver::runRunner("setlan", setlan::languages(), Argc, Argv);
}
