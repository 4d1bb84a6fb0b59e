/* Stopping, for portable code. A chip has nowhere to return to, so the status is left for a debugger or a simulator. */

extern volatile near unsigned char INTCON;
#define GLOBAL_INTERRUPT_ENABLE 0x80

/* What a shell reports for a process that SIGABRT ended. */
#define ABORTED 134

void exit(int status);

// @member exit
volatile int __exitStatus;

void exit(int status) {
  INTCON &= ~GLOBAL_INTERRUPT_ENABLE;
  __exitStatus = status;
  for (;;) {}
}

// @member abort
void abort(void) { exit(ABORTED); }
