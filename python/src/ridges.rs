//! scipy's lists of the Voronoi vertices at each ridge and round each site, in which −1 stands for infinity.
//!
//! Each function takes triangles, the neighbours opposite their corners, and the vertex of each triangle.

use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList};

use crate::arrays::{Column, Rows, column};
use crate::call::call;

/// Lists of lists, which share one object for each number from −1 up to `count`.
fn nested<'py, 'a>(
    py: Python<'py>,
    count: usize,
    lists: impl Iterator<Item = &'a [i32]>,
) -> PyResult<Bound<'py, PyList>> {
    let numbers: Vec<_> = (-1..count as i32).map(|number| PyInt::new(py, number)).collect();
    let all = PyList::empty(py);
    for (i, list) in lists.enumerate() {
        if i % 4096 == 0 {
            py.check_signals()?;
        }
        all.append(PyList::new(py, list.iter().map(|&number| &numbers[(number + 1) as usize]))?)?;
    }
    Ok(all)
}

/// The two sites and the two vertices of each ridge.
#[pyfunction]
pub fn ridges<'py>(
    py: Python<'py>,
    triangles: Rows<i32, 3>,
    neighbors: Rows<i32, 3>,
    vertices: Column<i32>,
) -> PyResult<(Rows<i32, 2>, Bound<'py, PyList>)> {
    let (vertices, mut sites, mut ends) = (vertices.0.into_flattened(), Vec::new(), Vec::new());
    py.detach(|| {
        for ((corners, neighbors), &own) in triangles.0.iter().zip(neighbors.0).zip(&vertices) {
            for (corner, neighbor) in neighbors.into_iter().enumerate() {
                // Each ridge is taken from its greater vertex, and a side within one circle is none.
                let across = usize::try_from(neighbor).map_or(-1, |neighbor| vertices[neighbor]);
                if across < own {
                    sites.push([corners[(corner + 1) % 3], corners[(corner + 2) % 3]]);
                    ends.push([across, own]);
                }
            }
        }
    });
    Ok((Rows(sites), nested(py, vertices.len(), ends.iter().map(|ends| &ends[..]))?))
}

/// The sites that are corners, in some order, and the vertices round each, counter-clockwise and with any −1 first.
#[pyfunction]
pub fn regions<'py>(
    py: Python<'py>,
    count: usize,
    triangles: Rows<i32, 3>,
    neighbors: Rows<i32, 3>,
    vertices: Column<i32>,
) -> PyResult<(Column<i32>, Bound<'py, PyList>)> {
    let (triangles, neighbors, vertices) = (triangles.0, neighbors.0, vertices.0);
    let vertex_count = vertices.len();
    let (sites, starts, lists) = call(py, count, move || {
        let (mut is_seen, mut sites, mut starts, mut lists) =
            (vec![false; count], Vec::new(), vec![0], Vec::new());
        // A fan on the hull must begin there, so those come first.
        for is_open in [true, false] {
            for (first, corner) in
                (0..triangles.len()).flat_map(|first| [0, 1, 2].map(|corner| (first, corner)))
            {
                let site = triangles[first][corner];
                if (neighbors[first][(corner + 2) % 3] < 0) != is_open
                    || std::mem::replace(&mut is_seen[site as usize], true)
                {
                    continue;
                }
                let next = |&triangle: &usize| {
                    let corner = triangles[triangle].iter().position(|&corner| corner == site)?;
                    usize::try_from(neighbors[triangle][(corner + 1) % 3])
                        .ok()
                        .filter(|&next| next != first)
                };
                let start = lists.len();
                lists.extend(is_open.then_some(-1));
                for triangle in std::iter::successors(Some(first), next) {
                    let [vertex] = vertices[triangle];
                    if !matches!(lists[start..], [.., last] if last == vertex)
                        && lists.get(start) != Some(&vertex)
                    {
                        lists.push(vertex);
                    }
                }
                sites.push(site);
                starts.push(lists.len());
            }
        }
        Ok((sites, starts, lists))
    })?;
    let lists = starts.windows(2).map(|span| &lists[span[0]..span[1]]);
    Ok((column(sites), nested(py, vertex_count, lists)?))
}
