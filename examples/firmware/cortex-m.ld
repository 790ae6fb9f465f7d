/* The memory of Arm's MPS2 AN385 board. */
MEMORY {
  flash (rx) : ORIGIN = 0, LENGTH = 4M
  ram (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}

SECTIONS {
  .text : {
    LONG(ORIGIN(ram) + LENGTH(ram))
    KEEP(*(.vectors))
    *(.text*)
  } > flash
  .rodata : { *(.rodata*) } > flash
  .noinit (NOLOAD) : { *(.noinit) } > ram
  .data : { *(.data* .bss* .init_array*) } > ram
  ASSERT(SIZEOF(.data) == 0, "there is no start-up code to set variables up")
}
