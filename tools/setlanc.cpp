#include "Languages/Languages.h"
#include "Link/Compiler.h"

int main(int Argc, char **Argv) {
  setlan::driver::runCompiler("setlanc", setlan::languages(), Argc, Argv);
}
