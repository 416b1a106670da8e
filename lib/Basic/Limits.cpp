#include "Basic/Limits.h"

#include <algorithm>
#include <pthread.h>
#include <sys/resource.h>

namespace setlan {

void runOnLargeStack(llvm::function_ref<void()> Work) {
  auto Run = [](void *Argument) -> void * {
    (*static_cast<decltype(Work) *>(Argument))();
    return nullptr;
  };
  // Under a limit on address space, leave most of it to the heap.
  size_t Bytes = size_t{1} << 30;
  if (rlimit Space = {}; getrlimit(RLIMIT_AS, &Space) == 0)
    Bytes = std::min<size_t>(Bytes, Space.rlim_cur / 8 & ~size_t{4095});
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstacksize(&Attributes, Bytes);
  if (pthread_t Thread = {}; pthread_create(&Thread, &Attributes, Run, &Work) == 0)
    pthread_join(Thread, nullptr);
  else
    Work();
  pthread_attr_destroy(&Attributes);
}

} // namespace setlan
