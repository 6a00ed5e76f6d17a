foreach(name feed lexicon log memo native native_event native_random stream)
  hyrail_test(trace_${name} ${name}.c rig.c)
endforeach()
