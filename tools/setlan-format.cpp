#include "Driver/Formatter.h"
#include "Languages/Languages.h"

int main(int Argc, char **Argv) { return setlan::runFormatter(setlan::languages(), Argc, Argv); }
