// A loop that never runs, kept alive only by dead code inside it, compiles.
// Options: -Ou-
#include "check.h"

unsigned char marks;

static void oneWayIn(void) {
  short long i = 0;
  for (; i; i++) {
    if (1) {
    } else {
      marks = 1;
    }
  }
}

static void twoWaysIn(void) {
  int i = 0, j = 0;
  for (; i; i += j) {
    if (0) marks = 2;
    j += i;
    if (marks) {
      if (0) marks = 3;
      j++;
    }
  }
}

static void endless(unsigned char *p) {
  unsigned char off = 0, copy[2];
  if (off) {
    for (;;) copy[off] = *p++ || 1 ? 1 : marks;
  }
}

static void counterOnly(void) {
  char i = 0;
  while (i) {
    if (0) marks;
  }
}

void test(void) {
  marks = U8(0);
  oneWayIn();
  twoWaysIn();
  endless(&marks);
  counterOnly();
  EQ(marks, 0);
}
