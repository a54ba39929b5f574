// Times CGAL on a file of native doubles. Prints the seconds, a count and a checksum.
// Usage: cgal delaunay|hyperbolic|hull FILE

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Hyperbolic_Delaunay_triangulation_2.h>
#include <CGAL/Hyperbolic_Delaunay_triangulation_CK_traits_2.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_3.h>

#include <array>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Clock = std::chrono::steady_clock;

template <std::size_t N> std::vector<std::array<double, N>> read(const std::string &path) {
  std::ifstream file(path, std::ios::binary);
  std::vector<std::array<double, N>> rows;
  std::array<double, N> row{};
  while (file.read(reinterpret_cast<char *>(row.data()), sizeof row)) {
    rows.push_back(row);
  }
  return rows;
}

// The same as `fingerprint` in planar.rs.
template <class Point> std::uint64_t fingerprint(const Point &point) {
  const std::array<double, 2> coordinates{CGAL::to_double(point.x()), CGAL::to_double(point.y())};
  std::array<std::uint64_t, 2> bits{};
  std::memcpy(bits.data(), coordinates.data(), sizeof bits);
  const std::uint64_t mixed = (bits[0] * 0x9e3779b97f4a7c15U + bits[1]) * 0xbf58476d1ce4e5b9U;
  return mixed ^ (mixed >> 31U);
}

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

template <class Triangulation> void triangulate(const std::string &path) {
  const auto rows = read<2>(path);
  using Point = typename Triangulation::Point;
  std::vector<Point> points(rows.size());
  std::transform(rows.begin(), rows.end(), points.begin(),
                 [](const auto &row) { return Point(row[0], row[1]); });
  // Small inputs are repeated, so that the clock can see them.
  const std::size_t repeats = 1 + 100000 / (points.size() + 1);
  const auto start = Clock::now();
  for (std::size_t i = 1; i < repeats; ++i) {
    Triangulation().insert(points.begin(), points.end());
  }
  Triangulation result;
  result.insert(points.begin(), points.end());
  const double seconds = seconds_since(start) / static_cast<double>(repeats);
  std::uint64_t count = 0;
  std::uint64_t checksum = 0;
  for (auto face = result.finite_faces_begin(); face != result.finite_faces_end(); ++face) {
    ++count;
    checksum += fingerprint(face->vertex(0)->point()) * fingerprint(face->vertex(1)->point()) *
                fingerprint(face->vertex(2)->point());
  }
  std::cout << seconds << ' ' << count << ' ' << checksum << '\n';
}

void hull(const std::string &path) {
  const auto rows = read<3>(path);
  std::vector<Kernel::Point_3> points(rows.size());
  std::transform(rows.begin(), rows.end(), points.begin(),
                 [](const auto &row) { return Kernel::Point_3(row[0], row[1], row[2]); });
  CGAL::Surface_mesh<Kernel::Point_3> result;
  const auto start = Clock::now();
  CGAL::convex_hull_3(points.begin(), points.end(), result);
  std::cout << seconds_since(start) << ' ' << result.number_of_vertices() << " 0\n";
}

} // namespace

int main(int count, char **values) {
  const std::vector<std::string> arguments(values, values + count);
  if (arguments.size() != 3) {
    return 2;
  }
  if (arguments[1] == "delaunay") {
    triangulate<CGAL::Delaunay_triangulation_2<Kernel>>(arguments[2]);
  } else if (arguments[1] == "hyperbolic") {
    using Traits = CGAL::Hyperbolic_Delaunay_triangulation_CK_traits_2<>;
    triangulate<CGAL::Hyperbolic_Delaunay_triangulation_2<Traits>>(arguments[2]);
  } else {
    hull(arguments[2]);
  }
  return 0;
}
