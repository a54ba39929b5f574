// Times CGAL's constrained triangulation, and prints the seconds and the number of triangles.
// Usage: cgal_mesh mesh FILE
// The file has pairs of native doubles: the number of points and the least angle, each point, and
// each segment. With an angle, the inside of the segments is refined.

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_mesh_face_base_2.h>
#include <CGAL/Delaunay_mesh_size_criteria_2.h>
#include <CGAL/Delaunay_mesher_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>
#include <utility>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Store = CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_2<Kernel>,
                                                   CGAL::Delaunay_mesh_face_base_2<Kernel>>;
using Triangulation = CGAL::Constrained_Delaunay_triangulation_2<Kernel, Store>;

int main(int count, char **values) {
  if (count != 3) {
    return 2;
  }
  std::ifstream file(values[2], std::ios::binary);
  std::array<double, 2> head{};
  std::array<double, 2> row{};
  std::vector<Kernel::Point_2> points;
  std::vector<std::pair<std::size_t, std::size_t>> segments;
  file.read(reinterpret_cast<char *>(head.data()), sizeof head);
  while (file.read(reinterpret_cast<char *>(row.data()), sizeof row)) {
    if (static_cast<double>(points.size()) < head[0]) {
      points.emplace_back(row[0], row[1]);
    } else {
      segments.emplace_back(static_cast<std::size_t>(row[0]), static_cast<std::size_t>(row[1]));
    }
  }

  const auto start = std::chrono::steady_clock::now();
  Triangulation result;
  result.insert_constraints(points.begin(), points.end(), segments.begin(), segments.end());
  if (head[1] > 0) {
    const double sine = std::sin(head[1] * CGAL_PI / 180);
    CGAL::refine_Delaunay_mesh_2(result, CGAL::Delaunay_mesh_size_criteria_2<Triangulation>(sine * sine));
  }
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  const auto triangles = std::count_if(result.finite_faces_begin(), result.finite_faces_end(),
                                       [&](const auto &face) { return head[1] == 0 || face.is_in_domain(); });
  std::cout << seconds.count() << ' ' << triangles << " 0\n";
  return 0;
}
