#include "Link/Compiler.h"
#include "Languages/Languages.h"

int main(int Argc, char **Argv) {
  setlan::driver::runCompiler("setlanc", setlan::languages(), Argc, Argv);
}
