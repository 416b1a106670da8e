// Checks the functions of runtime/platform/libc against plain loops. Compile it with -fno-builtin.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(fact) ((fact) ? (void)0 : (printf("line %d fails\n", __LINE__), exit(1)))

static size_t below(size_t limit) {
  static uint64_t state = 1;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (state >> 33) % limit;
}

enum { Room = 1200, Blocks = 300 };

static void checkBytes(size_t count) {
  static unsigned char got[Room], old[Room];
  size_t to = below(Room - count), from = below(2) ? below(Room - count) : to - below(to + 1) % 9;
  if (below(2)) {
    size_t other = to;
    to = from, from = other;
  }
  for (size_t i = 0; i < Room; ++i)
    got[i] = old[i] = below(256);
  CHECK(memmove(got + to, got + from, count) == got + to);
  for (size_t i = 0; i < Room; ++i)
    CHECK(got[i] == old[i - to < count ? i - to + from : i]);

  CHECK(memcmp(got + to, old + from, count) == 0);
  if (count > 0) {
    size_t at = below(count);
    got[to + at] += 1 + below(255);
    int order = memcmp(got + to, old + from, count);
    CHECK(order != 0 && (order < 0) == (got[to + at] < old[from + at]));
  }

  CHECK(memset(got + to, 0x1A7, count) == got + to);
  for (size_t i = 0; i < Room; ++i)
    CHECK(got[i] == (i - to < count ? 0xA7 : old[i]));
}

/// Looks at some bytes of a block, its first and last among them.
static int holds(const unsigned char *block, size_t size, unsigned char mark) {
  for (size_t i = 0; i < size; i += 1 + i / 8)
    if (block[i] != mark || block[size - 1 - i] != mark)
      return 0;
  return 1;
}

static void checkHeap(void) {
  static unsigned char *blocks[Blocks];
  static size_t sizes[Blocks];
  for (int round = 0; round < 20000; ++round) {
    size_t i = below(Blocks), size = round % 5000 < 2 ? (15 + below(3)) << 20 : 1 + below(2 << below(16));
    CHECK(holds(blocks[i], sizes[i], i));
    if (below(3) == 0) {
      blocks[i] = realloc(blocks[i], size);
      CHECK(holds(blocks[i], size < sizes[i] ? size : sizes[i], i));
    } else {
      free(blocks[i]);
      int zeroed = below(2);
      blocks[i] = zeroed ? calloc(size, 1) : malloc(size);
      CHECK(!zeroed || holds(blocks[i], size, 0));
    }
    CHECK(blocks[i] && (uintptr_t)blocks[i] % 16 == 0);
    memset(blocks[i], i, sizes[i] = size);
  }
  for (size_t i = 0; i < Blocks; ++i)
    free(blocks[i]);

  // All has merged again, so the heap can shrink, and grow from the same place.
  unsigned char *first = malloc(1);
  for (int round = 0; round < 2; ++round) {
    for (size_t i = 0; i < 40; ++i)
      (blocks[i] = malloc(1 << 20))[(1 << 20) - 1] = 1;
    CHECK(blocks[0] == first + 32);
    for (size_t i = 0; i < 40; ++i)
      free(blocks[i]);
  }
  CHECK(!malloc(SIZE_MAX) && !malloc(SIZE_MAX / 4) && !calloc(SIZE_MAX / 2, 4) && !realloc(first, SIZE_MAX));
  CHECK(!realloc(first, 0));
}

int main(void) {
  for (size_t round = 0; round < 2400; ++round)
    checkBytes(round % 600);
  checkHeap();
  puts("all is well");
}
