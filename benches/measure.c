/* Usage: measure SECONDS PROGRAM [ARGUMENT...]
 * Runs PROGRAM, then prints its peak resident memory in KiB. Exits with 124 if time runs out.
 *
 * Linux counts what a process held before exec in its peak, so the parent must be small: children
 * of the Python driver would all report the driver's memory. */
#define _DEFAULT_SOURCE
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { EXIT_TIMED_OUT = 124 };

int main(int argc, char **argv) {
  if (argc < 3) {
    fputs("usage: measure SECONDS PROGRAM [ARGUMENT...]\n", stderr);
    return 2;
  }
  pid_t child = fork();
  if (child == 0) {
    alarm((unsigned)atoi(argv[1]));
    execv(argv[2], argv + 2);
    perror(argv[2]);
    _exit(1);
  }
  int status;
  struct rusage usage;
  if (child < 0 || wait4(child, &status, 0, &usage) < 0) {
    perror("measure");
    return 1;
  }
  if (WIFSIGNALED(status)) {
    if (WTERMSIG(status) == SIGALRM) return EXIT_TIMED_OUT;
    psignal(WTERMSIG(status), argv[2]);
    return 1;
  }
  printf("%ld\n", usage.ru_maxrss);
  return WEXITSTATUS(status);
}
