//! Farthest-site, order-k and power regions, and the regions of figures.

use std::sync::Arc;

use equidist::io::{Colors, Ink, Picture};
use equidist::{Domain, Error, Figure, FigureDiagram, Regions, Tiling};
use pyo3::prelude::*;

use crate::arrays::{Column, Points, column, either, ids};
use crate::call::{LONG, call};
use crate::ragged::Ragged;
use crate::shapes::{Region, Shapes, encode};
use crate::space::{AnySpace, Geometry};

enum Subdivision {
    Lifted(Regions, Domain),
    Figures(FigureDiagram<AnySpace<f64>>),
}

#[derive(Clone)]
#[pyclass(frozen, module = "equidist._native")]
pub struct Partition(Arc<Subdivision>);

impl Partition {
    fn tiling(&self, region: &Region) -> Result<Tiling<'_>, Error> {
        match &*self.0 {
            Subdivision::Lifted(regions, domain) => regions.tiling(&region.clip(*domain)?),
            Subdivision::Figures(figures) => {
                figures.tiling(&region.clip(figures.samples().space().domain())?)
            }
        }
    }
}

#[pymethods]
impl Partition {
    #[staticmethod]
    fn farthest(py: Python<'_>, space: Geometry, sites: Points) -> PyResult<Self> {
        let regions = either!(Points, sites, |sites| {
            let lift = space.lift()?;
            call(py, LONG, move || Regions::farthest(lift, sites))
        });
        Ok(Self(Arc::new(Subdivision::Lifted(regions?, space.space::<f64>().domain()))))
    }

    #[staticmethod]
    fn order(py: Python<'_>, space: Geometry, sites: Points, k: usize) -> PyResult<Self> {
        let regions = either!(Points, sites, |sites| {
            let lift = space.lift()?;
            call(py, LONG, move || Regions::order(lift, sites, k))
        });
        Ok(Self(Arc::new(Subdivision::Lifted(regions?, space.space::<f64>().domain()))))
    }

    #[staticmethod]
    fn power(py: Python<'_>, sites: Points<3>) -> PyResult<Self> {
        let regions = call(py, sites.size(), move || {
            either!(Points, sites, |sites| Regions::power(
                sites.into_iter().map(|[x, y, weight]| ([x, y], weight))
            ))
        });
        Ok(Self(Arc::new(Subdivision::Lifted(regions?, Domain::PLANE))))
    }

    #[staticmethod]
    fn figures(
        py: Python<'_>,
        space: Geometry,
        shapes: Shapes,
        spacing: Option<f64>,
    ) -> PyResult<Self> {
        call(py, LONG, move || {
            let figures = shapes.figures();
            let spacing = spacing.unwrap_or_else(|| Figure::default_spacing(&figures));
            Ok(Self(Arc::new(Subdivision::Figures(FigureDiagram::new(
                space.space(),
                &figures,
                spacing,
            )?))))
        })
    }

    /// The rows that each region belongs to, one region after another.
    fn owners(&self, py: Python<'_>) -> Column<i32> {
        py.detach(|| match &*self.0 {
            Subdivision::Lifted(regions, _) => {
                ids(regions.iter().flat_map(|region| region.sites()).map(|site| [site]))
            }
            Subdivision::Figures(figures) => column(0..figures.len() as i32),
        })
    }

    fn cells(&self, py: Python<'_>, region: Region) -> PyResult<Ragged> {
        let this = self.clone();
        call(py, LONG, move || Ok(Ragged::of(&this.tiling(&region)?)))
    }

    fn areas(&self, py: Python<'_>, region: Region) -> PyResult<Column<f64>> {
        let this = self.clone();
        call(py, LONG, move || match &*this.0 {
            Subdivision::Lifted(regions, domain) => {
                Ok(column(regions.measures(&region.clip(*domain)?)?.areas().to_vec()))
            }
            Subdivision::Figures(figures) => {
                let tiling = this.tiling(&region)?;
                let area = |ring: &[[f64; 2]]| figures.samples().space().polygon_area(ring);
                Ok(column(
                    tiling.iter().map(|cell| {
                        cell.iter().flat_map(|polygon| polygon.rings()).map(area).sum()
                    }),
                ))
            }
        })
    }

    fn picture(&self, py: Python<'_>, is_png: bool) -> PyResult<Vec<u8>> {
        let this = self.clone();
        let bytes = call(py, LONG, move || {
            let tiling = this.tiling(&Region::default())?;
            let mut picture = Picture::of(&tiling, &Colors::default());
            picture.outlines(tiling.iter().flatten(), Ink::Border);
            if let Subdivision::Figures(figures) = &*this.0 {
                picture.curves(figures.outlines(), Ink::Input);
            }
            Ok(encode(&picture, is_png))
        });
        Ok(bytes??)
    }
}
