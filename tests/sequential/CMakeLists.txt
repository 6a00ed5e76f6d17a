add_library(sequential_support STATIC policies.c reference.c series.c
                                      ../enforce/shapes.c ../enforce/trial.c)
target_link_libraries(sequential_support PUBLIC test_support hyrail)
foreach(subject blame engines inquiry reasons reliance repair takeover)
  hyrail_test(sequential_${subject} ${subject}.c)
  target_link_libraries(sequential_${subject} PRIVATE sequential_support)
endforeach()
