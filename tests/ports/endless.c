/* An LP solver that says that it runs, and gives no answer. */
#include <stdio.h>
#include <windows.h>

int main(void) {
    puts("running");
    fflush(stdout);
    Sleep(INFINITE);
    return 1;
}
