// An ATmega that prints on its first serial port.
#include "board.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

void board_put(char letter) {
  while ((UCSR0A & 1 << UDRE0) == 0) {
  }
  UDR0 = static_cast<uint8_t>(letter);
}

int main() {
  UBRR0 = 8; // Near 115,200 baud at 16 MHz.
  UCSR0B = 1 << TXEN0;
  firmware();
  // Asleep with no interrupt to wake it, which also ends a simulation.
  cli();
  SMCR = 1 << SE;
  sleep_cpu();
}
