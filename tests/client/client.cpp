#include <iostream>
#include <shopc/shopc.hpp>

int main(int argc, char** argv) try {
  const shopc::Answer answer = shopc::Shop::load(argc > 1 ? argv[1] : "-").solve();
  for (const std::string& job : answer.sequence()) std::cout << job << ' ';
  std::cout << "costs " << answer.rental_cost() << '\n';
} catch (const shopc::InputError& error) {
  std::cerr << error.what();
  return 1;
}
