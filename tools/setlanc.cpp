#include "Driver/Driver.h"

int main(int Argc, char **Argv) {
  return setlan::driver::run(setlan::driver::Command::Compile, Argc, Argv);
}
