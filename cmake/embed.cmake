# cmake -DOUTPUT=assets.cpp -DFILES=a|b -P embed.cmake: writes the definition of banns::web::assets().
string(REPLACE "|" ";" FILES "${FILES}")
set(entries "")
foreach(path IN LISTS FILES)
  get_filename_component(name "${path}" NAME)
  file(READ "${path}" hex HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  string(APPEND entries "    {\"${name}\", \"${escaped}\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"assets.hpp\"

const std::map<std::string_view, std::string_view>& banns::web::assets() {
  static const std::map<std::string_view, std::string_view> files{
${entries}  };
  return files;
}
")
