if(NOT PML_NTL_INCLUDE_DIR OR NOT PML_NTL_LIBRARY)
  pml_disable_test(cxx.ntl_compat NTL)
  return()
endif()

enable_language(CXX)
add_executable(test_ntl_compat test.cpp)
set_target_properties(test_ntl_compat PROPERTIES CXX_STANDARD 11)
# Optimising would take longer than the test runs.
target_compile_options(test_ntl_compat PRIVATE -O0)
target_link_libraries(test_ntl_compat PRIVATE PML::ntl_compat)
add_test(NAME cxx.ntl_compat COMMAND test_ntl_compat)
set_tests_properties(cxx.ntl_compat PROPERTIES TIMEOUT 600)
