package org.pointlocation.internal.layer.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.feature.Attribute;
import org.pointlocation.internal.layer.feature.AttributeType;
import org.pointlocation.internal.layer.feature.Constant;
import org.pointlocation.internal.layer.feature.GeometryColumn;
import org.pointlocation.internal.layer.feature.GeometryKind;
import org.pointlocation.internal.layer.feature.LayerSchema;
import org.pointlocation.store.Boundary;

/** The whole content of a store of parcels, as a value: its layers and features in their order. */
record Cadastre(List<District> districts) {
  static final Cadastre EMPTY = new Cadastre(List.of());

  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** If it is zoned, each parcel has a second attribute, whose value is {@link #ZONE}. */
  record District(String name, List<Parcel> parcels, boolean zoned, List<String> indexes) {
    static final int ZONE = 7;

    District(String name, List<Parcel> parcels) {
      this(name, parcels, false, List.of());
    }

    LayerSchema schema() {
      Attribute owner = new Attribute("owner", AttributeType.STRING);
      Attribute zone =
          new Attribute(
              "zone",
              AttributeType.INTEGER,
              false,
              0,
              null,
              Constant.of(AttributeType.INTEGER, ZONE),
              List.of(),
              0);
      return new LayerSchema(
          name,
          new GeometryColumn("geom", 0, GeometryKind.POLYGON, false),
          null,
          zoned ? List.of(owner, zone) : List.of(owner),
          indexes);
    }

    Object[] values(Parcel parcel) {
      return zoned ? new Object[] {parcel.owner(), ZONE} : new Object[] {parcel.owner()};
    }
  }

  record Parcel(String id, String owner, Polygon polygon) {
    private static final int COLUMNS = 20;

    /** One parcel in this many is invalid, so that most steps change the cell tree too. */
    private static final int SPIKED_SHARE = 5;

    /** A cell of a grid, with a roof that overlaps the cell above if its height is over 1. */
    static Polygon cell(int cell, double height, int roofVertices) {
      double x = cell % COLUMNS;
      double y = Math.floorDiv(cell, COLUMNS);
      List<Coordinate> ring = new ArrayList<>();
      ring.add(new Coordinate(x, y));
      ring.add(new Coordinate(x + 1, y));
      if (cell % SPIKED_SHARE == 0 && roofVertices == 1) {
        ring.add(new Coordinate(x + 0.75, y));
        ring.add(new Coordinate(x + 1, y));
      }
      ring.add(new Coordinate(x + 1, y + 1));
      for (int i = roofVertices; i > 0; i--) {
        ring.add(new Coordinate(x + i / (roofVertices + 1.0), y + height));
      }
      ring.add(new Coordinate(x, y + 1));
      ring.add(new Coordinate(x, y));
      return FACTORY.createPolygon(ring.toArray(Coordinate[]::new));
    }
  }

  /** Reads every feature, and requires the index to find each at a point inside it. */
  static Cadastre read(Store store) {
    try (StoreSnapshot snapshot = store.snapshot()) {
      return new Cadastre(
          snapshot.layerNames().stream().map(name -> district(snapshot.layer(name))).toList());
    }
  }

  private static District district(Layer layer) {
    LayerSchema schema = layer.schema();
    District district =
        new District(
            schema.name(), parcels(layer), schema.attributes().size() == 2, schema.indexes());
    for (Parcel parcel : district.parcels()) {
      assertThat(layer.attributes(layer.number(parcel.id()))).isEqualTo(district.values(parcel));
    }
    return district;
  }

  private static List<Parcel> parcels(Layer layer) {
    List<Parcel> parcels = new ArrayList<>();
    for (PrimitiveIterator.OfInt numbers = layer.numbers(); numbers.hasNext(); ) {
      int feature = numbers.nextInt();
      Polygon polygon = (Polygon) layer.geometry(feature, FACTORY);
      Coordinate corner = polygon.getCoordinate();
      assertThat(layer.locateAll(corner.x + 0.5, corner.y + 0.4, Boundary.ALL))
          .containsExactly(feature);
      parcels.add(new Parcel(layer.id(feature), (String) layer.attribute(feature, 0), polygon));
    }
    assertThat(layer.info().looseParts())
        .isGreaterThanOrEqualTo(
            parcels.stream().filter(parcel -> !parcel.polygon().isValid()).count());
    return parcels;
  }

  @Override
  public String toString() {
    return districts.stream()
        .map(d -> "%s: %d parcels, hash %x".formatted(d.name(), d.parcels().size(), d.hashCode()))
        .toList()
        .toString();
  }
}
