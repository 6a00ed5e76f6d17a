hyrail_test(examples_transcripts transcripts.c)
target_compile_definitions(examples_transcripts PRIVATE HYRAIL_BINARY_DIR="${PROJECT_BINARY_DIR}")
add_dependencies(examples_transcripts hyrail_cli embed)
