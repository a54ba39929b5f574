//! The types of the `geo` crates go in and come out.

use equidist::{Clip, Euclidean, FigureDiagram, Voronoi};
use geo_types::{Geometry, Line, Point, Rect};

#[test]
fn points_polygons_and_geometries_convert() {
    let field = Rect::new((0.0, 0.0), (4.0, 1.0));
    let clip = Clip::polygons([field.to_polygon().into()]).unwrap();
    let diagram = Voronoi::new(Euclidean, [Point::new(0.0, 0.0), Point::new(2.0, 0.0)]).unwrap();
    let cell = geo_types::Polygon::from(diagram.tiling(&clip).unwrap().polygons(0).remove(0));
    assert_eq!(
        cell,
        geo_types::Polygon::new(
            vec![(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].into(),
            vec![]
        )
    );

    let figures =
        [Geometry::from(Line::new((5.0, 0.0), (5.0, 1.0))).into(), Geometry::from(field).into()];
    assert_eq!(
        FigureDiagram::new(Euclidean, &figures, 0.5).unwrap().tiling(&clip).unwrap().polygons(1)[0]
            .area(),
        4.0
    );
}
