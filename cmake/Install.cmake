include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/weft)
get_property(modules GLOBAL PROPERTY WEFT_MODULES)
get_property(optional_modules GLOBAL PROPERTY WEFT_OPTIONAL_MODULES)

install(TARGETS ${modules} EXPORT weft)
install(EXPORT weft NAMESPACE weft:: FILE weftTargets.cmake DESTINATION ${package_folder})
foreach(name IN LISTS optional_modules)
  install(TARGETS weft_${name} EXPORT weft_${name})
  install(EXPORT weft_${name} NAMESPACE weft:: FILE weft_${name}Targets.cmake DESTINATION ${package_folder})
endforeach()
install(DIRECTORY include/weft TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)

configure_file(cmake/weftConfig.cmake.in weftConfig.cmake @ONLY)
write_basic_package_version_file(weftConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/weftConfig.cmake ${PROJECT_BINARY_DIR}/weftConfigVersion.cmake
  cmake/WeftEmbed.cmake DESTINATION ${package_folder})
