# Compiles the crate into one object whose only global symbols are the functions of pml.h.
# Defines the target pml_object, and the variables pml_archive, pml_object and pml_system_libraries.

if(NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" OR CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "The CMake package needs a native build on an ELF system, such as Linux. "
                      "Elsewhere, `cargo build --release` makes the libraries.")
endif()

foreach(tool cargo rustc)
  string(TOUPPER "PML_${tool}" variable)
  find_program(${variable} ${tool} PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
  if(NOT ${variable})
    message(FATAL_ERROR "${tool} was not found. Install Rust: rustup toolchain install stable")
  endif()
endforeach()
find_program(PML_LD NAMES ld.bfd ld)
if(NOT PML_LD OR NOT CMAKE_OBJCOPY)
  message(FATAL_ERROR "GNU ld and objcopy were not found. Install them: apt-get install binutils")
endif()
mark_as_advanced(PML_CARGO PML_RUSTC PML_LD)

# The C compiler adds libc and the unwinder itself, in the form that suits the link.
if(NOT PML_NATIVE_STATIC_LIBS)
  set(probe "${PROJECT_BINARY_DIR}/libprobe.a")
  execute_process(
    COMMAND "${PML_RUSTC}" - --crate-type=staticlib --print=native-static-libs -o "${probe}"
    INPUT_FILE /dev/null ERROR_VARIABLE notes)
  file(REMOVE "${probe}")
  if(NOT notes MATCHES "native-static-libs: ([^\n]*)")
    message(FATAL_ERROR "${PML_RUSTC} cannot make a static library:\n${notes}")
  endif()
  set(PML_NATIVE_STATIC_LIBS "${CMAKE_MATCH_1}" CACHE INTERNAL "What Rust's std links")
endif()
separate_arguments(pml_system_libraries UNIX_COMMAND "${PML_NATIVE_STATIC_LIBS}")
list(REMOVE_ITEM pml_system_libraries -lc -lgcc_s)

set(profile_directory "${PML_CARGO_PROFILE}")
if(PML_CARGO_PROFILE STREQUAL "dev")
  set(profile_directory debug)
endif()
set(pml_archive "${PROJECT_BINARY_DIR}/cargo/${profile_directory}/libpmlrs.a")
set(pml_object "${PROJECT_BINARY_DIR}/pmlrs.o")

# Cargo knows what is out of date, so it runs on every build. It cannot reach make's job server.
add_custom_target(pml_cargo
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS "RUSTC=${PML_RUSTC}"
          "${PML_CARGO}" rustc --locked --lib --crate-type=staticlib
          "--profile=${PML_CARGO_PROFILE}" "--target-dir=${PROJECT_BINARY_DIR}/cargo"
  BYPRODUCTS "${pml_archive}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

set(header "${PROJECT_SOURCE_DIR}/include/pml.h")
add_custom_command(OUTPUT "${pml_object}"
  COMMAND "${CMAKE_COMMAND}" "-DARCHIVE=${pml_archive}" "-DHEADER=${header}" "-DOBJECT=${pml_object}"
          "-DLD=${PML_LD}" "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DPROFILE=${PML_CARGO_PROFILE}"
          -P "${CMAKE_CURRENT_LIST_DIR}/Localise.cmake"
  DEPENDS "${pml_archive}" "${header}" "${CMAKE_CURRENT_LIST_DIR}/Localise.cmake"
  COMMENT "Hiding every symbol but pml_*"
  VERBATIM)
add_custom_target(pml_object DEPENDS "${pml_object}")
add_dependencies(pml_object pml_cargo)
set_source_files_properties("${pml_object}" PROPERTIES EXTERNAL_OBJECT TRUE GENERATED TRUE)
