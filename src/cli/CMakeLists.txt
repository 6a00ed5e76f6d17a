# The library's private include path is not passed on, so the program sees only hyrail.h.
add_executable(hyrail_cli arguments.c check.c console.c copies.c enforce.c export.c files.c job.c
                          keeper.c main.c monitor.c options.c policy.c run.c standard.c suggest.c
                          values.c)
target_link_libraries(hyrail_cli PRIVATE hyrail)
set_target_properties(hyrail_cli PROPERTIES OUTPUT_NAME hyrail
                                            RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
