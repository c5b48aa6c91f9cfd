# The preset `fuzz` instruments all code. Only the parts of the protocol that are fuzzed are built.
add_executable(fuzz main.cpp ../targets.cpp
               "${PROJECT_SOURCE_DIR}/protocol/framing.cpp"
               "${PROJECT_SOURCE_DIR}/protocol/json_rpc.cpp")
lookahead_configure(fuzz)
target_link_libraries(fuzz PRIVATE lookahead_analysis nlohmann_json::nlohmann_json)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
