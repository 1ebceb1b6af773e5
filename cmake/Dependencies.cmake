# How each third-party library is found, by the name of its imported target. The build and the installed
# package both use this file.

# The targets that pkg-config defines are PkgConfig::PERRON_<module in upper case>.
set(PERRON_PKG_CONFIG_MODULES clp gmpxx gmp libzip pugixml zlib RapidJSON)

# Sets `result` to the pkg-config module behind such a target, or to nothing.
function(perron_module_of target result)
  set(${result} "" PARENT_SCOPE)
  foreach(module IN LISTS PERRON_PKG_CONFIG_MODULES)
    string(TOUPPER ${module} upper)
    if(target STREQUAL "PkgConfig::PERRON_${upper}")
      set(${result} ${module} PARENT_SCOPE)
    endif()
  endforeach()
endfunction()

# Looks for the given targets, and sets `missing` to those that stay undefined.
function(perron_find_targets missing)
  set(absent "")
  foreach(target IN LISTS ARGN)
    string(REGEX MATCH "^[^:]+" package ${target})
    perron_module_of(${target} module)
    if(TARGET ${target} OR package STREQUAL "perron")
      # There is nothing to look for.
    elseif(module)
      find_package(PkgConfig QUIET)
      string(TOUPPER ${module} upper)
      if(PKG_CONFIG_FOUND)
        pkg_check_modules(PERRON_${upper} QUIET IMPORTED_TARGET ${module})
      endif()
    elseif(package STREQUAL "Eigen3")
      find_package(Eigen3 3.4 QUIET NO_MODULE)
    elseif(package STREQUAL "Boost")
      find_package(Boost 1.74 QUIET NO_MODULE)
    elseif(package STREQUAL "Python3")
      find_package(Python3 3.9 QUIET COMPONENTS Interpreter Development.Module)
    elseif(package STREQUAL "pybind11")
      set(PYBIND11_NOPYTHON ON)
      find_package(pybind11 2.10 QUIET NO_MODULE HINTS ${pybind11_HINT})
    else()
      find_package(${package} QUIET)
    endif()
    if(NOT TARGET ${target})
      list(APPEND absent ${target})
    endif()
  endforeach()
  set(${missing} ${absent} PARENT_SCOPE)
endfunction()

# Sets `result` to the Debian packages that provide the given targets.
function(perron_debian_packages result)
  set(providers Eigen3=libeigen3-dev hwy=libhwy-dev Boost=libboost-dev FastFloat=libfast-float-dev fmt=libfmt-dev
      CLI11=libcli11-dev Python3=python3-dev pybind11=pybind11-dev gmp=libgmp-dev gmpxx=libgmp-dev libzip=libzip-dev
      zlib=zlib1g-dev RapidJSON=rapidjson-dev)
  set(packages "")
  foreach(target IN LISTS ARGN)
    perron_module_of(${target} name)
    if(NOT name)
      string(REGEX MATCH "^[^:]+" name ${target})
    elseif(NOT PKG_CONFIG_EXECUTABLE)
      list(APPEND packages pkg-config)
    endif()
    if(";${providers}" MATCHES ";${name}=([^;]+)")
      list(APPEND packages ${CMAKE_MATCH_1})
    endif()
  endforeach()
  set(${result} ${packages} PARENT_SCOPE)
endfunction()

# Sets `result` to the targets that a user of `target` must link too.
function(perron_linked_targets target result)
  get_target_property(links ${target} INTERFACE_LINK_LIBRARIES)
  list(FILTER links EXCLUDE REGEX "BUILD_INTERFACE")
  string(REGEX MATCHALL "[A-Za-z0-9_]+::[A-Za-z0-9_]+" targets "${links}")
  set(${result} ${targets} PARENT_SCOPE)
endfunction()
