// A board for trying the firmware on the machine that builds it.
#include "board.h"

#include <stdio.h>

void board_put(char letter) { putchar(letter); }

int main() { firmware(); }
