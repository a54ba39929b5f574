//! Nearest-site queries: one site, the k nearest, or all within a radius.

use crate::diagram::{Erased, Voronoi};
use crate::engine::{BestFirst, Descent, Predicates, Query, Sorted};
use crate::error::Error;
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::point::Coordinates;
use crate::space::{Site, Space, admit_all};
use crate::support::progress::{Step, checkpoint};
use crate::support::threads;

/// A hint is followed for this many steps before the search starts afresh.
const HINT_STEPS: usize = 8;

const MAX_ANSWERS: u64 = 500_000_000;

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
        Ok(self.erased().nearest_site(&self.space.site(point)?, None))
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
        let hint = self.cell(hint).map(|cell| cell.canonical());
        Ok(self.erased().nearest_site(&self.space.site(point)?, hint))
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
        Ok(self.erased().nearest_to_each(admit_all(&self.space, points)?, 1))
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
        Ok(self.erased().by_distance(&self.space.site(point)?, k, f64::INFINITY))
    }

    /// [`k_nearest`](Self::k_nearest) for each of many points, several times faster and on all threads. The
    /// answers are in one list, `k` for each point in turn, or as many as there are sites if that is fewer.
    ///
    /// ```
    /// use equidist::{Euclidean, Voronoi};
    ///
    /// let stops = Voronoi::new(Euclidean, [[0, 0], [3, 0], [9, 0]])?;
    /// let found = stops.k_nearest_each([[1, 0], [8, 0]], 2)?;
    /// assert!(found.iter().map(|(site, _)| site.index()).eq([0, 1, 2, 1]));
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`nearest_each`](Self::nearest_each), or if there would be over 500 million answers.
    pub fn k_nearest_each<P: Coordinates<Scalar = T>>(
        &self,
        points: impl IntoIterator<Item = P>,
        k: usize,
    ) -> Result<Vec<(SiteId, f64)>, Error> {
        let points = admit_all(&self.space, points)?;
        Error::check_limit("answers", points.len() as u64 * k.min(self.len()) as u64, MAX_ANSWERS)?;
        Ok(self.erased().nearest_to_each(points, k))
    }

    /// The sites whose distance to `point` is at most `radius`, by distance and then by id.
    ///
    /// # Errors
    ///
    /// As for [`nearest`](Self::nearest), or if the radius is negative or NaN.
    #[doc(alias = "range_search")]
    pub fn within(
        &self,
        point: impl Coordinates<Scalar = T>,
        radius: f64,
    ) -> Result<Vec<(SiteId, f64)>, Error> {
        if radius.is_nan() || radius < 0.0 {
            return Err(Error::parameter("the radius", radius, "at least 0"));
        }
        Ok(self.erased().by_distance(&self.space.site(point)?, usize::MAX, radius))
    }
}

impl<T: Scalar> Erased<'_, T> {
    fn nearest_site(&self, point: &Site<T>, hint: Option<u32>) -> Option<(SiteId, f64)> {
        let canonical = self.nearest_vertex(point, hint)?;
        Some((self.owner(canonical), self.space.distance(self.site_at(canonical), point)))
    }

    /// The canonical vertex of the nearest site; of several, that of the least id.
    pub(crate) fn nearest_vertex(&self, point: &Site<T>, hint: Option<u32>) -> Option<u32> {
        let query = Query { predicates: &Predicates::new(&self.space), point };
        let end = self.descend(&query, hint)?;
        if !end.is_tied {
            return Some(end.vertex);
        }
        let mut found = Vec::new();
        self.list(&mut BestFirst::new(), &query, end.vertex, (1, f64::INFINITY), &mut found);
        self.cell(found.first()?.0).map(|cell| cell.canonical())
    }

    /// Finds some nearest site, from the hint if that is quick and else down the hierarchy.
    #[inline]
    fn descend(&self, query: &Query<'_, T>, hint: Option<u32>) -> Option<Descent> {
        let (space, point) = (&self.space, query.point);
        let canonical = |vertex| self.canonical(vertex);
        let descend = |start, steps| {
            self.triangulation
                .descend(space, point, start, steps, canonical, |a, b| space.nearer(a, b, point))
        };
        hint.map(|hint| descend(hint, HINT_STEPS)).filter(|end| end.is_nearest).or_else(|| {
            Some(descend(
                canonical(self.triangulation.vertex_near(query.predicates, point)?),
                usize::MAX,
            ))
        })
    }

    fn by_distance(&self, point: &Site<T>, k: usize, radius: f64) -> Vec<(SiteId, f64)> {
        let query = Query { predicates: &Predicates::new(&self.space), point };
        let mut found = Vec::new();
        if let Some(end) = self.descend(&query, None) {
            self.list(&mut BestFirst::new(), &query, end.vertex, (k, radius), &mut found);
        }
        found
    }

    /// Appends up to `k` sites within `radius`, by distance and then by id. The search starts at
    /// the vertex that is `nearest` to the query.
    fn list<'a>(
        &self,
        search: &mut BestFirst<'a, T>,
        query: &'a Query<'a, T>,
        nearest: u32,
        (k, radius): (usize, f64),
        found: &mut Vec<(SiteId, f64)>,
    ) {
        let canonical = |vertex| self.canonical(vertex);
        let canonical = self.is_periodic().then_some(&canonical as &dyn Fn(u32) -> u32);
        let (end, has_repeats) = (found.len().saturating_add(k), self.may_have_repeats());
        // The sites from here on are all equally far.
        let mut tied = found.len();
        search.start(&self.triangulation, query, nearest);
        while tied < end
            && let Some(next) = search.next(&self.triangulation, canonical)
        {
            if has_repeats {
                let inputs = self.inputs_at(next.vertex).take(end - tied);
                found.extend(inputs.map(|site| (site, next.distance)));
            } else {
                found.push((self.owner(next.vertex), next.distance));
            }
            if !search.is_tied_with(&next) {
                found[tied..].sort_unstable_by_key(|found| found.0);
                if let Some(beyond) = found[tied..].iter().position(|found| found.1 > radius) {
                    return found.truncate(tied + beyond);
                }
                tied = found.len();
            }
        }
        found.truncate(end);
    }

    /// The points are taken in spatial order, so that each search starts where the last one ended.
    fn nearest_to_each(&self, points: Vec<Site<T>>, k: usize) -> Vec<(SiteId, f64)> {
        let (k, predicates) = (k.min(self.len()), &Predicates::new(&self.space));
        if k == 0 {
            return Vec::new();
        }
        let _counting = Step::Queries.begin(points.len());
        let Sorted { sites: points, inputs: order, repeats } = Sorted::new(points);
        let blocks = threads::lazy_map(threads::ranges(order.len() - 1), |block| {
            let queries: Vec<_> =
                points[1..][block].iter().map(|point| Query { predicates, point }).collect();
            let (mut search, mut hint) = (BestFirst::new(), None);
            let mut found = Vec::with_capacity(k * queries.len());
            for query in &queries {
                checkpoint();
                let Some(Descent { vertex, is_tied, .. }) = self.descend(query, hint) else {
                    break;
                };
                if k == 1 && !is_tied {
                    let distance = self.space.distance(self.site_at(vertex), query.point);
                    found.push((self.owner(vertex), distance));
                } else {
                    self.list(&mut search, query, vertex, (k, f64::INFINITY), &mut found);
                }
                hint = Some(vertex);
            }
            Step::Queries.advance(queries.len());
            found
        });
        let count = k * (order.len() - 1 + repeats.len());
        let mut answers = threads::generate(count, |_| (SiteId(0), f64::NAN));
        let span = |point: u32| k * point as usize..k * (point as usize + 1);
        for (points, lists) in order[1..].chunks(threads::BLOCK).zip(blocks) {
            for (&point, list) in points.iter().zip(lists.chunks_exact(k)) {
                answers[span(point)].copy_from_slice(list);
            }
        }
        for (point, place) in repeats {
            answers.copy_within(span(order[place as usize]), span(point).start);
        }
        answers
    }
}
