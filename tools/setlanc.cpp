#include "Compiler/Compiler.h"
#include "Frontend/Languages.h"

int main(int Argc, char **Argv) {
  setlan::driver::runCompiler("setlanc", setlan::languages(), Argc, Argv);
}
