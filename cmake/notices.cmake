# Installs the licence of each library that Banns links, directly or through another, as Debian ships it.
function(banns_install_notices destination)
  install(FILES ${PROJECT_SOURCE_DIR}/docs/third-party.md DESTINATION ${destination})
  foreach(package libboost1.*-dev libbrotli1 libbz2-1.0 libcadical-dev libcli11-dev libcpp-httplib-dev libexpat1 libfmt-dev
                  liblemon-dev libminizip1* libsimdjson-dev libssl3* libutf8proc-dev libxlsxwriter-dev libzip-dev)
    file(GLOB notices /usr/share/doc/${package}/copyright)
    foreach(notice IN LISTS notices)
      get_filename_component(folder ${notice} DIRECTORY)
      get_filename_component(name ${folder} NAME)
      file(REAL_PATH ${notice} notice)
      install(FILES ${notice} DESTINATION ${destination} RENAME ${name}.txt)
    endforeach()
  endforeach()
  # Debian's notices point to this text instead of repeating it.
  install(FILES /usr/share/common-licenses/Apache-2.0 DESTINATION ${destination} RENAME Apache-2.0.txt OPTIONAL)
endfunction()
