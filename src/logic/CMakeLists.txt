target_sources(hyrail PRIVATE bdd.c combine.c diagram.c equalities.c sat.c satisfy.c transform.c)

find_library(HYRAIL_CADICAL cadical REQUIRED)
target_link_libraries(hyrail PRIVATE ${HYRAIL_CADICAL} stdc++ m)
