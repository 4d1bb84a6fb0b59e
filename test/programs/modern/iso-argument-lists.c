// Under --iso the macros of stdarg.h are expressions, and va_end evaluates its operand.
// Options: --iso -sca
#include <stdarg.h>
#include "check.h"

static int firstTwice(int count, ...) {
  va_list lists[2], *next = lists;
  int sum;
  va_start(lists[0], count), va_copy(lists[1], lists[0]);
  sum = va_arg(*next, int);
  va_end(*next++);
  sum += va_arg(*next, int);
  va_end(*next++);
  CHECK(next == lists + 2);
  return sum;
}

void test(void) { EQ(firstTwice(2, S16(300), S16(5)), 600); }
