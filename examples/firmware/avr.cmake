set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR avr)
set(CMAKE_CXX_COMPILER avr-g++)
set(CMAKE_CXX_FLAGS_INIT "-mmcu=atmega1284p -fno-exceptions -fno-rtti")
