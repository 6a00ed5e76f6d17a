foreach(name gtkwave icarus names random sampling writing)
  hyrail_test(vcd_${name} ${name}.c ../cli/expect.c)
  add_dependencies(vcd_${name} hyrail_cli)
endforeach()
