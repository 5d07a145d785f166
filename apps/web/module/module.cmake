# The page's WebAssembly module: the core, the readers and the commands, with the libraries that apps/web/build fetched.
enable_language(C)
set(fetched ${PROJECT_SOURCE_DIR}/build/sources)
set(headers ${PROJECT_BINARY_DIR}/include)

# Emscripten must see these libraries' headers, but not the rest of the system's.
file(MAKE_DIRECTORY ${headers})
foreach(path boost eigen3/Eigen expat.h expat_external.h fmt gsl utf8proc.h zip.h zipconf.h)
  get_filename_component(name ${path} NAME)
  file(CREATE_LINK ${BIPHASE_INCLUDE}/${path} ${headers}/${name} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${headers} apps/web/module/libraries)

# Only what is called, since GSL has a thousand files.
set(gsl bspline/bspline cdf/gauss cdf/gaussinv cdf/tdist err/error err/stream qrng/qrng qrng/sobol qrng/inline
        ode-initval2/control ode-initval2/cscal ode-initval2/cstd ode-initval2/driver ode-initval2/evolve
        ode-initval2/rk8pd ode-initval2/step randist/gauss randist/gausszig randist/tdist rng/inline rng/rng rng/taus rng/mt
        specfunc/beta specfunc/elementary specfunc/erfc specfunc/exp specfunc/expint specfunc/gamma
        specfunc/gamma_inc specfunc/log specfunc/psi specfunc/trig specfunc/zeta sys/coerce sys/fdiv sys/infnan sys/pow_int
        block/init matrix/init matrix/matrix matrix/rowcol vector/init vector/vector vector/view)
list(TRANSFORM gsl REPLACE ".+" "${fetched}/gsl/\\0.c")
file(GLOB zip ${fetched}/libzip/lib/zip_*.c)
list(FILTER zip EXCLUDE REGEX "aes|bzip2|crypto|stdio|uwp|win32|xz|zstd|mkstemp|zip_(add|delete|dir|set)_")
set(expat xmlparse xmlrole xmltok)
list(TRANSFORM expat REPLACE ".+" "${fetched}/expat/expat/lib/\\0.c")
add_library(libraries STATIC ${gsl} ${zip} ${expat} ${fetched}/utf8proc/utf8proc.c
                             ${fetched}/fmtlib/src/format.cc)
target_include_directories(libraries PRIVATE ${fetched}/gsl)
target_compile_options(libraries PRIVATE -w $<$<COMPILE_LANGUAGE:CXX>:-fexceptions>)
target_compile_features(libraries PRIVATE cxx_std_20)
# What their configure scripts would find: GSL's, libzip's and Expat's.
file(CONFIGURE OUTPUT ${headers}/config.h CONTENT [[
#define HAVE_DECL_ISFINITE 1
#define HAVE_DECL_ISINF 1
#define HAVE_DECL_ISNAN 1
#define RETURN_IF_NULL(x) if (!(x)) return;
#define DISCARD_POINTER(x)
#define GSL_COERCE_DBL(x) (x)
#include <strings.h>
#define HAVE_FSEEKO
#define HAVE_FTELLO
#define HAVE_STDBOOL_H
#define HAVE_STRCASECMP
#define HAVE_UNISTD_H
#define SIZEOF_OFF_T 8
#define SIZEOF_SIZE_T 4
]])
file(CONFIGURE OUTPUT ${headers}/expat_config.h CONTENT [[
#define BYTEORDER 1234
#define XML_GE 1
#define XML_POOR_ENTROPY
]])

foreach(part CXX FORTRAN GUILE MATLAB OCTAVE PYTHON SWIG TESTS)
  set(NLOPT_${part} OFF CACHE BOOL "")
endforeach()
set(BUILD_SHARED_LIBS OFF CACHE BOOL "")
add_subdirectory(${fetched}/nlopt nlopt EXCLUDE_FROM_ALL)

add_executable(module ${core_sources} ${readers_sources} ${files_sources} ${commands_sources} ${web_sources})
biphase_compile_options(module)
target_include_directories(module PRIVATE apps)
target_compile_definitions(module PRIVATE BIPHASE_VERSION="${PROJECT_VERSION}")
# With WebAssembly's own exceptions, WebKit can skip a catch.
target_compile_options(module PRIVATE -fexceptions)
target_link_libraries(module PRIVATE libraries nlopt)
target_link_options(module PRIVATE -fexceptions --bind -sMODULARIZE -sEXPORT_NAME=loadModule -sENVIRONMENT=worker
                    -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB -sDYNAMIC_EXECUTION=0
                    -sEXPORTED_RUNTIME_METHODS=FS)
