// All that the firmware asks of a board.
#ifndef BOARD_H
#define BOARD_H

void board_put(char letter);

/// The program, which the board runs once it is set up.
void firmware();

#endif
