# The target `libraries`: what Banns links, from Debian's source packages.
set(sources ${PROJECT_BINARY_DIR}/sources)
execute_process(COMMAND_ERROR_IS_FATAL ANY
  COMMAND ${root}/scripts/fetch-sources ${sources} cadical expat fmtlib libxlsxwriter libzip simdjson utf8proc zlib)

# These need only their headers. They are linked into a folder that has none of the system's others.
set(headers ${PROJECT_BINARY_DIR}/headers)
file(MAKE_DIRECTORY ${headers})
foreach(name boost fast_float lemon zipconf.h)
  file(CREATE_LINK /usr/include/${name} ${headers}/${name} SYMBOLIC)
endforeach()
# LEMON's one constant outside its headers.
file(CONFIGURE OUTPUT lemon.cpp CONTENT "#include <lemon/core.h>\nconst lemon::Invalid lemon::INVALID{};\n")

file(GLOB zlib ${sources}/zlib/*.c)
list(FILTER zlib EXCLUDE REGEX "/gz[a-z]*[.]c$")
file(GLOB cadical ${sources}/cadical/src/*.cpp)
list(FILTER cadical EXCLUDE REGEX "/(cadical|mobical|ccadical|ipasir|signal)[.]cpp$")
add_library(cadical STATIC ${cadical})
target_compile_definitions(cadical PRIVATE NBUILD NUNLOCKED QUIET)
target_compile_options(cadical PRIVATE -w)
# As one unit it compiles several times sooner. Two files have names that clash with others.
set_target_properties(cadical PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(${sources}/cadical/src/internal.cpp ${sources}/cadical/src/probe.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB xlsx ${sources}/libxlsxwriter/src/*.c)
list(APPEND xlsx ${sources}/libxlsxwriter/third_party/minizip/zip.c ${sources}/libxlsxwriter/third_party/minizip/ioapi.c)
set_source_files_properties(${xlsx} PROPERTIES COMPILE_DEFINITIONS "USE_STANDARD_TMPFILE;USE_NO_MD5;NOCRYPT;NOUNCRYPT")
set(expat xmlparse xmlrole xmltok)
list(TRANSFORM expat REPLACE ".+" "${sources}/expat/expat/lib/\\0.c")
file(CONFIGURE OUTPUT ${headers}/expat_config.h CONTENT "#define BYTEORDER 1234\n#define XML_POOR_ENTROPY 1\n")

# libzip's own build runs probes, which give wrong sizes under Emscripten. Banns never shows its messages.
file(GLOB zip ${sources}/libzip/lib/*.c)
list(FILTER zip EXCLUDE REGEX "/zip_[a-z0-9_]*(crypto|win32|winzip|uwp|bzip2|xz)[a-z0-9_]*[.]c$")
file(CONFIGURE OUTPUT zip/config.h CONTENT [[
#include "zipconf.h"
#define SIZEOF_OFF_T 8
#define SIZEOF_SIZE_T 4
]])
file(CONFIGURE OUTPUT zip/messages.c CONTENT [[
const char* const _zip_err_str[1] = {""};
const int _zip_err_type[1] = {0};
const int _zip_nerr_str = 0;
]])
list(APPEND zip ${PROJECT_BINARY_DIR}/zip/messages.c)
set(zip_finds FILENO FSEEKO FTELLO LOCALTIME_R SNPRINTF STDBOOL_H STRCASECMP STRDUP STRINGS_H STRTOLL STRTOULL UNISTD_H)
list(TRANSFORM zip_finds PREPEND HAVE_)
set_source_files_properties(${zip} PROPERTIES COMPILE_DEFINITIONS "${zip_finds}" INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/zip)

add_library(libraries STATIC ${zlib} ${zip} ${xlsx} ${expat} ${PROJECT_BINARY_DIR}/lemon.cpp
  ${sources}/fmtlib/src/format.cc ${sources}/simdjson/singleheader/simdjson.cpp ${sources}/utf8proc/utf8proc.c)
set_target_properties(libraries PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS ON)
target_compile_options(libraries PRIVATE -w)
target_link_libraries(libraries PUBLIC cadical)
target_include_directories(libraries SYSTEM PUBLIC ${headers} ${sources}/cadical/src ${sources}/expat/expat/lib ${sources}/fmtlib/include
  ${sources}/libxlsxwriter/include ${sources}/libzip/lib ${sources}/simdjson/singleheader ${sources}/utf8proc ${sources}/zlib)
