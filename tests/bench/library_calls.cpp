// The calls of python.py, in C++. For each name on its input it makes that call, and prints the
// seconds.

#include <iostream>

#include "bench/timing.hpp"
#include "coopguard/coopguard.hpp"

int main() {
  using namespace coopguard;
  return test::run_tool([] {
    const Floor floor = generate("office", {.vertices = 10'000});
    const std::vector<RationalPoint> eyes = [&] {
      std::vector<RationalPoint> vertices;
      for (const Floor::Ring& ring : floor.rings())
        vertices.insert(vertices.end(), ring.begin(), ring.end());
      return vertices;
    }();
    for (std::string name; std::cin >> name;) {
      std::vector<LookResult> looks;
      const Stopwatch stopwatch;
      if (name == "solve") solve(floor, {.fewest = true, .effort = 1, .threads = 1});
      if (name == "run") run(floor, {.threads = 1});
      for (std::size_t i = 0; name == "look" && i < eyes.size(); ++i)
        looks.push_back(look(floor, eyes[i]));
      std::cout << stopwatch.seconds() << std::endl;
    }
  });
}
