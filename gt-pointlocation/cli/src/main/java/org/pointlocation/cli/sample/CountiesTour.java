package org.pointlocation.cli.sample;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.FilterFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.factory.CommonFactoryFinder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.layer.LayerImport;
import org.pointlocation.cli.layer.SourceOptions;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.store.EditCounts;

/**
 * What {@code demo} does: it loads the US counties, then locates towns and moves a border through
 * the GeoTools API, telling each step.
 */
public final class CountiesTour {
  private static final String SAMPLE = "counties.geojson.gz";
  private static final String LAYER = "counties";

  private record Place(String name, double longitude, double latitude) {
    Coordinate position() {
      return new Coordinate(longitude, latitude);
    }
  }

  private static final Place BORDER_TOWN = new Place("Louisville", -85.76, 38.25);
  private static final List<Place> PLACES =
      List.of(
          new Place("Seattle", -122.33, 47.61),
          new Place("Chicago", -87.63, 41.88),
          new Place("Honolulu", -157.83, 21.33),
          new Place("Toronto", -79.38, 43.65),
          BORDER_TOWN);

  private final FilterFactory filters = CommonFactoryFinder.getFilterFactory();
  private final SimpleFeatureStore counties;
  private final Console console;

  private CountiesTour(SimpleFeatureStore counties, Console console) {
    this.counties = counties;
    this.console = console;
  }

  /** Runs the tour in a folder, and returns the store that it leaves there. */
  public static Path run(Path folder, Console console) throws IOException {
    Path source = folder.resolve(SAMPLE);
    Path store = folder.resolve(LAYER + ".mapdb");
    try (InputStream sample = CountiesTour.class.getResourceAsStream(SAMPLE)) {
      Files.copy(sample, source);
    }
    console.print("1. Load the counties of the United States (US Census Bureau, public domain).\n");
    new LayerImport(
            SourceOptions.of(source, "key"),
            store,
            LAYER,
            false,
            false,
            List.of(),
            LayerImport.DEFAULT_WAIT)
        .run(console);
    try (PointLocationDataStore data = PointLocationDataStore.open(store)) {
      CountiesTour tour =
          new CountiesTour((SimpleFeatureStore) data.getFeatureSource(LAYER), console);
      console.print("\n2. Ask GeoTools for INTERSECTS(geom, point).\n");
      for (Place place : PLACES) {
        tour.show(place);
      }
      console.print(
          "\n3. Move the border vertex nearest to " + BORDER_TOWN.name() + " past the town.\n");
      tour.moveBorderPast(BORDER_TOWN.position());
      EditCounts edit = data.editCounts();
      console.print(
          "   One commit changed %s counties: %s segments deleted, %s inserted, of %s.\n"
              .formatted(
                  edit.featuresChanged(),
                  edit.segmentsRemoved(),
                  edit.segmentsAdded(),
                  String.format(Locale.ROOT, "%,d", data.indexShares(LAYER).segments())));
      console.print("\n4. Ask again.\n");
      tour.show(BORDER_TOWN);
    }
    return store;
  }

  private List<SimpleFeature> at(Coordinate point) throws IOException {
    Geometry literal = Polygons.FACTORY.createPoint(point);
    return DataUtilities.list(
        counties.getFeatures(
            filters.intersects(filters.property("geom"), filters.literal(literal))));
  }

  private void show(Place place) throws IOException {
    List<String> names =
        at(place.position()).stream()
            .map(county -> county.getAttribute("name") + " (" + county.getID() + ")")
            .toList();
    console.print(
        String.format(
            Locale.ROOT,
            "   %-10s %8.2f %6.2f   %s\n",
            place.name(),
            place.longitude(),
            place.latitude(),
            names.isEmpty() ? "in no county" : String.join(", ", names)));
  }

  /** Mirrors the nearest vertex in the town, in every county that has that vertex. */
  private void moveBorderPast(Coordinate town) throws IOException {
    Geometry home = (Geometry) at(town).get(0).getDefaultGeometry();
    Coordinate from =
        Arrays.stream(home.getCoordinates())
            .min(Comparator.comparingDouble(town::distance))
            .orElseThrow();
    Coordinate to = new Coordinate(2 * town.x - from.x, 2 * town.y - from.y);
    try (Transaction transaction = new DefaultTransaction("move a border")) {
      counties.setTransaction(transaction);
      for (SimpleFeature county : at(from)) {
        Geometry moved = moved((Geometry) county.getDefaultGeometry(), from, to);
        counties.modifyFeatures("geom", moved, filters.id(county.getIdentifier()));
      }
      transaction.commit();
      counties.setTransaction(Transaction.AUTO_COMMIT);
    }
  }

  private static Geometry moved(Geometry geometry, Coordinate from, Coordinate to) {
    Geometry copy = geometry.copy();
    for (CoordinateSequence ring : Polygons.allRings(copy)) {
      for (int i = 0; i < ring.size(); i++) {
        if (ring.getX(i) == from.x && ring.getY(i) == from.y) {
          ring.setOrdinate(i, CoordinateSequence.X, to.x);
          ring.setOrdinate(i, CoordinateSequence.Y, to.y);
        }
      }
    }
    copy.geometryChanged();
    return copy;
  }
}
