# cmake -B build -DCMAKE_PREFIX_PATH=FOLDER_OF_PPL && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(shipping C)
find_package(ppl 1.0 REQUIRED)

add_executable(shipping shipping.c)
target_link_libraries(shipping PRIVATE ppl::ppl)

# A statically linked host finds the bundled libraries in `plugins` beside itself.
add_executable(shipping-static shipping.c)
target_link_libraries(shipping-static PRIVATE ppl::static)
file(COPY "${ppl_PLUGIN_DIR}/" DESTINATION "${CMAKE_CURRENT_BINARY_DIR}/plugins")
