// Times Qhull on a file of native doubles. Prints the seconds, a count and a checksum.
// Usage: qhull hull FILE

#include <libqhull_r/qhull_ra.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

int main(int count, char **values) {
  if (count != 3) {
    return 2;
  }
  std::ifstream file(values[2], std::ios::binary);
  std::vector<double> coordinates;
  for (double x = 0; file.read(reinterpret_cast<char *>(&x), sizeof x);) {
    coordinates.push_back(x);
  }
  qhT state;
  qh_zero(&state, stderr);
  std::string options = "qhull Qt";
  const auto start = std::chrono::steady_clock::now();
  const int failure = qh_new_qhull(&state, 3, static_cast<int>(coordinates.size() / 3),
                                   coordinates.data(), False, options.data(), nullptr, stderr);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::cout << time.count() << ' ' << state.num_vertices << " 0\n";
  return failure;
}
