#pragma once

// What most source files include, compiled once. A file must still include what it uses: .ci/lint
// --changed compiles each without this header.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/geometry/geometries/polygon.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <variant>
#include <vector>
