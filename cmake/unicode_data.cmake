# Embeds the parts of the Unicode Character Database that \p{...} needs, without their comments and
# blanks. analysis/text/unicode_classes.cpp reads them.
find_path(LOOKAHEAD_UNICODE_DIR Scripts.txt REQUIRED
          PATHS /usr/share/unicode /usr/share/unicode/ucd
          DOC "The Unicode Character Database (Debian: unicode-data)")

function(lookahead_unicode_table result name)
  set(table "")
  foreach(part IN LISTS ARGN)
    file(READ "${LOOKAHEAD_UNICODE_DIR}/${part}" text)
    string(REGEX REPLACE "#[^\n]*" "" text "${text}")
    string(REGEX REPLACE "[ _-]" "" text "${text}")
    string(REGEX REPLACE "\n+" "\n" text "${text}")
    string(TOLOWER "${text}" text)
    string(APPEND table "${text}")
  endforeach()
  set(${result} "${${result}}extern const char* const ${name} = R\"(${table})\";\n" PARENT_SCOPE)
endfunction()

set(unicode_source "${PROJECT_BINARY_DIR}/unicode_tables.cpp")
if("${CMAKE_CURRENT_LIST_FILE}" IS_NEWER_THAN "${unicode_source}"
   OR "${LOOKAHEAD_UNICODE_DIR}/Scripts.txt" IS_NEWER_THAN "${unicode_source}")
  set(tables "")
  lookahead_unicode_table(tables categories extracted/DerivedGeneralCategory.txt)
  lookahead_unicode_table(tables scripts Scripts.txt)
  lookahead_unicode_table(tables blocks Blocks.txt)
  lookahead_unicode_table(tables properties
                          PropList.txt DerivedCoreProperties.txt emoji/emoji-data.txt)
  lookahead_unicode_table(tables aliases PropertyValueAliases.txt PropertyAliases.txt)
  lookahead_unicode_table(tables case_folding CaseFolding.txt)
  file(WRITE "${unicode_source}" "namespace lookahead::ucd {\n${tables}}\n")
endif()
target_sources(lookahead_analysis PRIVATE "${unicode_source}")
set_source_files_properties("${unicode_source}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
