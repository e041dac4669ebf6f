package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.filter.text.ecql.ECQL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.io.WKTReader;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Stores;

class ConsumerTest {
  @Test
  void editsALayerAndQueriesIt(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("lots.mapdb");
    DataStore store =
        DataStoreFinder.getDataStore(Map.of("dbtype", "pointlocation", "database", file.toFile()));
    store.createSchema(DataUtilities.createType("lots", "geom:Polygon,owner:String"));
    SimpleFeatureStore lots = (SimpleFeatureStore) store.getFeatureSource("lots");
    String lot = "POLYGON ((0 0, 2 0, 0 2, 0 0))|town";
    lots.addFeatures(DataUtilities.collection(DataUtilities.createFeature(lots.getSchema(), lot)));
    Filter here = ECQL.toFilter("pointInFace(geom, POINT (2 2)) = true");
    assertEquals(0, lots.getFeatures(here).size());

    lots.modifyFeatures(
        "geom", new WKTReader().read("POLYGON ((0 0, 9 0, 0 9, 0 0))"), Filter.INCLUDE);
    assertEquals(1, lots.getFeatures(here).size());
    store.dispose();

    try (Locator locator = Stores.openLocator(file, "lots")) {
      assertEquals("town", locator.attribute(locator.locate(2, 2), "owner"));
    }
  }
}
