#pragma once

// A colour means the same in a figure and in the replay. The bright ones are those of Okabe and
// Ito, which colour-blind readers tell apart. Marks also differ in darkness and shape, for print in
// grey.

namespace coopguard::palette {

inline constexpr const char* outside = "#c9cdd2";
inline constexpr const char* floor = "#fff";
inline constexpr const char* unexplored = "#f3e5c3";
inline constexpr const char* source = "#7d858e";
inline constexpr const char* wall = "#1c2127";
inline constexpr const char* diagonal = "#a6adb4";
inline constexpr const char* agent = "#0072b2";
inline constexpr const char* light = "#e69f00";
inline constexpr const char* seen = "#f0e442";
inline constexpr const char* channel = "#cc79a7";
inline constexpr const char* tree = "#009e73";
inline constexpr const char* straight = "#56b4e9";
inline constexpr const char* alarm = "#d55e00";
inline constexpr const char* drawn = "#7b52ab";

}  // namespace coopguard::palette
