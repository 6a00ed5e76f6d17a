foreach(module arena digest list machine map pool text)
  hyrail_test(base_${module} ${module}.c fixture.c)
endforeach()
