# How the project's own code is compiled. All of it is scoped to this directory, so a parent
# project gets none of it.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)

add_compile_definitions(_POSIX_C_SOURCE=200809L)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
                    -Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings)
if(HYRAIL_WERROR)
  add_compile_options(-Werror)
endif()
if(HYRAIL_FUZZ)
  set(HYRAIL_TESTS ON)
  set(HYRAIL_EAGER ON)
  set(HYRAIL_SANITIZE address,undefined)
  # Tracing comparisons would take nearly half of the time. Dictionaries give the keywords.
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endif()
if(HYRAIL_EAGER)
  add_compile_definitions(HYRAIL_EAGER)
endif()
if(HYRAIL_SANITIZE)
  add_compile_options(-fsanitize=${HYRAIL_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${HYRAIL_SANITIZE})
endif()
