// The console of an irrigation controller. Its commands and replies stay in flash, and a reply goes
// to the port as it is decoded.
#include "board.h"
#include "commands.h"
#include "replies.h"

static void print(const char *text, size_t length) {
  for (size_t i = 0; i != length; ++i)
    board_put(text[i]);
}

template <size_t Size> static void obey(const char (&line)[Size]) {
  const size_t command = commands::find(line, Size - 1);
  replies::write(command == commands::npos ? replies::size - 1 : command, print);
  board_put('\n');
}

void firmware() {
  obey("version");
  obey("FILL");
  obey("flood");
}
