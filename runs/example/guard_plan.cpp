// Guards a plan in two ways, with coopguard as a library.

#include <coopguard/coopguard.hpp>
#include <fstream>
#include <iostream>

int main(int argc, char** argv) try {
  const auto polygon = coopguard::read_polygon(argc > 1 ? argv[1] : "plan.wkt");
  const auto few = coopguard::solve(polygon, {.fewest = true});
  const auto ran = coopguard::run(polygon, {.algorithm = "waves"});

  std::cout << few.guards.size() << " guards suffice, such as " << to_text(few.guards[0]) << '\n';
  std::cout << ran.agents << " agents placed " << ran.guards.size() << " with no map\n";
  std::ofstream("few.json") << coopguard::to_json(few);
  std::ofstream("ran.json") << coopguard::to_json(ran);
  std::ofstream("few.svg") << coopguard::figure(few, {.legend = true});
  return few.verified() && ran.verified() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
