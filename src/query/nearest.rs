//! The post-office problem: the sites nearest to a point.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashSet};

use crate::diagram::Voronoi;
use crate::engine::Sorted;
use crate::error::Error;
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::point::Coordinates;
use crate::space::{Site, Space, admit_all};
use crate::threads;

/// A hint is followed for this many steps before the search starts afresh.
const PATIENCE: usize = 8;

/// A vertex, ordered so that the nearest to the query is the greatest.
struct Candidate<'a, S, T: Scalar> {
    diagram: &'a Voronoi<S, T>,
    query: &'a Site<T>,
    vertex: u32,
}

impl<S: Space<T>, T: Scalar> Ord for Candidate<'_, S, T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.diagram.space.nearer(
            self.diagram.site_at(other.vertex),
            self.diagram.site_at(self.vertex),
            self.query,
        )
    }
}

impl<S: Space<T>, T: Scalar> PartialOrd for Candidate<'_, S, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S: Space<T>, T: Scalar> PartialEq for Candidate<'_, S, T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<S: Space<T>, T: Scalar> Eq for Candidate<'_, S, T> {}

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The site nearest to `point`, with its distance; of several, the least id. `None` if there are no sites.
    ///
    /// The choice is as exact as the space. It takes logarithmic expected time, after the first query or
    /// edit has built an index of a fifteenth of the diagram's size.
    ///
    /// ```
    /// use equidist::{L1, SiteId, Voronoi};
    ///
    /// let offices = Voronoi::new(L1, [[0, 0], [9, 2], [4, 7]])?;
    /// assert_eq!(offices.nearest([6, 1])?, Some((SiteId::new(1), 4.0)));
    /// assert_eq!(offices.within([6, 1], 7.0)?.len(), 2);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the point is not finite or not in the space's domain.
    pub fn nearest(
        &self,
        point: impl Coordinates<Scalar = T>,
    ) -> Result<Option<(SiteId, f64)>, Error> {
        let query = self.space.site(point)?;
        Ok(self.nearest_home(&query, None).map(|home| self.answer(home, &query)))
    }

    /// [`nearest`](Self::nearest), but faster if `hint` is a site close by, such as the last answer.
    ///
    /// # Errors
    ///
    /// As for [`nearest`](Self::nearest).
    pub fn nearest_from(
        &self,
        hint: impl Into<SiteId>,
        point: impl Coordinates<Scalar = T>,
    ) -> Result<Option<(SiteId, f64)>, Error> {
        let query = self.space.site(point)?;
        Ok(self
            .nearest_home(&query, self.cell(hint).map(|cell| cell.home()))
            .map(|home| self.answer(home, &query)))
    }

    /// [`nearest`](Self::nearest) for each of many points, several times faster and on all threads. If
    /// there are no sites, the list is empty.
    ///
    /// # Errors
    ///
    /// If a point is not finite or not in the space's domain. The error has its position.
    pub fn nearest_each<P: Coordinates<Scalar = T>>(
        &self,
        points: impl IntoIterator<Item = P>,
    ) -> Result<Vec<(SiteId, f64)>, Error> {
        let queries = admit_all(&self.space, points)?;
        if self.is_empty() {
            return Ok(Vec::new());
        }
        let Sorted { sites: queries, inputs: order, repeats } = Sorted::new(queries);
        let blocks = threads::blocks(order.len() - 1, |block| {
            let mut hint = None;
            let answers = queries[1..][block].iter().filter_map(|query| {
                hint = self.nearest_home(query, hint);
                Some(self.answer(hint?, query))
            });
            answers.collect::<Vec<_>>()
        });
        let mut answers = vec![(SiteId(0), f64::NAN); order.len() - 1 + repeats.len()];
        order[1..]
            .iter()
            .zip(blocks.into_iter().flatten())
            .for_each(|(&query, answer)| answers[query as usize] = answer);
        repeats.into_iter().for_each(|(query, place)| {
            answers[query as usize] = answers[order[place as usize] as usize]
        });
        Ok(answers)
    }

    /// The `k` sites nearest to `point`, or all if there are fewer, by distance and then by id. Repeats
    /// count as sites.
    ///
    /// # Errors
    ///
    /// As for [`nearest`](Self::nearest).
    pub fn k_nearest(
        &self,
        point: impl Coordinates<Scalar = T>,
        k: usize,
    ) -> Result<Vec<(SiteId, f64)>, Error> {
        Ok(self.by_distance(&self.space.site(point)?).take(k).collect())
    }

    /// The sites whose distance from `point` is at most `radius`, by distance and then by id.
    ///
    /// # Errors
    ///
    /// As for [`nearest`](Self::nearest), or if the radius is negative or NaN.
    pub fn within(
        &self,
        point: impl Coordinates<Scalar = T>,
        radius: f64,
    ) -> Result<Vec<(SiteId, f64)>, Error> {
        if radius.is_nan() || radius < 0.0 {
            return Err(Error::parameter("the radius", radius, "at least 0"));
        }
        Ok(self
            .by_distance(&self.space.site(point)?)
            .take_while(|found| found.1 <= radius)
            .collect())
    }

    #[inline]
    fn answer(&self, home: u32, query: &Site<T>) -> (SiteId, f64) {
        (self.owner(home), self.space.distance(self.site_at(home), query))
    }

    /// The home of the nearest site with the least id.
    #[inline]
    pub(crate) fn nearest_home(&self, query: &Site<T>, hint: Option<u32>) -> Option<u32> {
        let descend = |start, steps| {
            self.core.descend(
                start,
                steps,
                |vertex| self.home(vertex),
                |a, b| self.space.nearer(a, b, query),
            )
        };
        let end = match hint.map(|hint| descend(hint, PATIENCE)).filter(|end| end.is_nearest) {
            Some(end) => end,
            None => descend(self.home(self.core.vertex_near(&self.space, query)?), usize::MAX),
        };
        if end.is_tied {
            self.rings(query, Some(end.vertex))
                .next()?
                .into_iter()
                .min_by_key(|&home| self.owner(home))
        } else {
            Some(end.vertex)
        }
    }

    /// The homes in order of distance, those at one distance together. Each is next to an earlier one.
    #[inline(never)]
    fn rings<'a>(
        &'a self,
        query: &'a Site<T>,
        nearest: Option<u32>,
    ) -> impl Iterator<Item = Vec<u32>> {
        let candidate = move |vertex| Candidate { diagram: self, query, vertex };
        let (mut seen, mut frontier): (HashSet<u32>, BinaryHeap<_>) =
            (nearest.into_iter().collect(), nearest.into_iter().map(candidate).collect());
        std::iter::from_fn(move || {
            let (first, mut ring) = (frontier.peek()?.vertex, Vec::new());
            while let Some(vertex) = frontier
                .peek()
                .filter(|next| ring.is_empty() || **next == candidate(first))
                .map(|next| next.vertex)
            {
                frontier.pop();
                ring.push(vertex);
                frontier.extend(
                    self.adjacent(vertex).filter(|&other| seen.insert(other)).map(candidate),
                );
            }
            Some(ring)
        })
    }

    fn by_distance<'a>(&'a self, query: &'a Site<T>) -> impl Iterator<Item = (SiteId, f64)> {
        self.rings(query, self.nearest_home(query, None)).flat_map(move |ring| {
            let found = ring.into_iter().flat_map(|home| {
                let distance = self.answer(home, query).1;
                self.inputs_at(home).map(move |site| (site, distance))
            });
            let mut found: Vec<_> = found.collect();
            found.sort_unstable_by_key(|found| found.0);
            found
        })
    }
}
