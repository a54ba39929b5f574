// Times CGAL on a file of native doubles. Prints the seconds, a count and a checksum.
// Usage: cgal delaunay|hyperbolic|hull FILE

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Hyperbolic_Delaunay_triangulation_2.h>
#include <CGAL/Hyperbolic_Delaunay_triangulation_traits_2.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/convex_hull_3.h>

#include <array>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <numeric>
#include <string>
#include <utility>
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
std::uint64_t fingerprint(std::uint64_t index) {
  const std::uint64_t mixed = (index + 1) * 0x9e3779b97f4a7c15U;
  return (mixed ^ (mixed >> 31U)) | 1U;
}

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

// Calls `insert` for so many points, and lists the `name` of each corner of each triangle.
template <class Triangulation, class Insert, class Name> void triangulate(std::size_t count, Insert insert, Name name) {
  // Small inputs are repeated, so that the clock can see them.
  const std::size_t repeats = 1 + 100000 / (count + 1);
  const auto start = Clock::now();
  for (std::size_t i = 1; i <= repeats; ++i) {
    Triangulation result;
    insert(result);
    std::vector<std::array<std::uint32_t, 3>> triangles;
    triangles.reserve(2 * count);
    for (auto face = result.finite_faces_begin(); face != result.finite_faces_end(); ++face) {
      triangles.push_back({name(face->vertex(0)), name(face->vertex(1)), name(face->vertex(2))});
    }
    if (i == repeats) {
      const double seconds = seconds_since(start) / static_cast<double>(repeats);
      const auto add = [](std::uint64_t sum, const auto &corners) {
        return sum + fingerprint(corners[0]) * fingerprint(corners[1]) * fingerprint(corners[2]);
      };
      std::cout << seconds << ' ' << triangles.size() << ' '
                << std::accumulate(triangles.begin(), triangles.end(), std::uint64_t{0}, add) << '\n';
    }
  }
}

// Sorting the points together with their indices is faster than CGAL's own insertion of such pairs.
void delaunay(const std::string &path) {
  using Vertex = CGAL::Triangulation_vertex_base_with_info_2<std::uint32_t, Kernel>;
  using Triangulation = CGAL::Delaunay_triangulation_2<Kernel, CGAL::Triangulation_data_structure_2<Vertex>>;
  using Numbered = std::pair<Kernel::Point_2, std::uint32_t>;
  using Order = CGAL::Spatial_sort_traits_adapter_2<Kernel, CGAL::First_of_pair_property_map<Numbered>>;
  const auto rows = read<2>(path);
  const auto insert = [&rows](Triangulation &result) {
    std::vector<Numbered> points(rows.size());
    for (std::uint32_t i = 0; i < rows.size(); ++i) {
      points[i] = {Kernel::Point_2(rows[i][0], rows[i][1]), i};
    }
    CGAL::spatial_sort(points.begin(), points.end(), Order());
    Triangulation::Face_handle hint;
    for (const auto &[point, index] : points) {
      const auto vertex = result.insert(point, hint);
      vertex->info() = index;
      hint = vertex->face();
    }
  };
  triangulate<Triangulation>(rows.size(), insert, [](auto vertex) { return vertex->info(); });
}

// This class takes no indices with its points. The addresses of the vertices stand in, which costs it less.
void hyperbolic(const std::string &path) {
  using Traits = CGAL::Hyperbolic_Delaunay_triangulation_traits_2<Kernel>;
  const auto rows = read<2>(path);
  std::vector<Traits::Point_2> points(rows.size());
  std::transform(rows.begin(), rows.end(), points.begin(),
                 [](const auto &row) { return Traits::Point_2(row[0], row[1]); });
  using Triangulation = CGAL::Hyperbolic_Delaunay_triangulation_2<Traits>;
  const auto insert = [&points](Triangulation &result) {
    // CGAL 5.5 reads the point of the infinite vertex without having set it, and may then crash. Only this kind of
    // cast reaches the private base.
    ((Triangulation::Base &)result).infinite_vertex()->set_point(Traits::Point_2(0, 0));
    result.insert(points.begin(), points.end());
  };
  triangulate<Triangulation>(points.size(), insert, [](auto vertex) {
    return static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(&*vertex));
  });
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
    delaunay(arguments[2]);
  } else if (arguments[1] == "hyperbolic") {
    hyperbolic(arguments[2]);
  } else {
    hull(arguments[2]);
  }
  return 0;
}
