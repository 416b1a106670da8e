#include "base/Heap.h"
#include "kernels/Kernels.h"

#include <gtest/gtest.h>

int main(int Argc, char **Argv) {
  static char InEnglish[] = "LANGUAGE=en";
  putenv(InEnglish);
  testing::InitGoogleTest(&Argc, Argv);
  setlan::rt::chooseKernels(nullptr);
  setlan::rt::startHeapCheck();
  return RUN_ALL_TESTS();
}
