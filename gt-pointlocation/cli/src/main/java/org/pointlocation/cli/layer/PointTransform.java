package org.pointlocation.cli.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.TransformException;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.server.datum.DatumShift;
import org.pointlocation.server.datum.Grids;
import org.pointlocation.server.datum.Reprojection;

/** Takes query points from another CRS to a layer's coordinates. Threads may share it. */
public final class PointTransform {
  private final Reprojection reprojection;
  private final boolean startsNorthFirst;
  private final boolean startsInDegrees;

  private PointTransform(
      CoordinateReferenceSystem from, CoordinateReferenceSystem to, Grids grids) {
    try {
      reprojection = new Reprojection(from, to, grids);
    } catch (FactoryException e) {
      throw new InputException(
          "points cannot be transformed from %s to %s"
              .formatted(ReferenceSystems.describe(from), ReferenceSystems.describe(to)),
          e);
    }
    startsNorthFirst = ReferenceSystems.isNorthFirst(from);
    startsInDegrees = from instanceof GeographicCRS;
  }

  /** Makes the transforms to the layers of one store. Each is null if it would change nothing. */
  public static final class Factory {
    private final Path store;
    private final Grids grids;

    /** Reads the grids, as {@code --grid} names them. */
    public Factory(Path store, List<String> grids) throws IOException {
      this.store = store;
      this.grids = Grids.read(grids);
    }

    /** From the CRS of {@code --points-crs}. */
    public @Nullable PointTransform fromOption(String crs, String layer) throws IOException {
      return to(layer, ReferenceSystems.ofOption("--points-crs", crs));
    }

    /** From the CRS that the file of points states. */
    public @Nullable PointTransform fromFile(String crs, String layer) throws IOException {
      CoordinateReferenceSystem from = ReferenceSystems.ofSource(crs, warning -> {});
      if (from == null) {
        throw new InputException(
            "the points' CRS %s is not understood. Name it with --points-crs."
                .formatted(Messages.quote(crs)));
      }
      return to(layer, from);
    }

    /** From the CRS of another layer. */
    public @Nullable PointTransform fromLayer(String other, String layer) throws IOException {
      return to(layer, crsOf(other));
    }

    private @Nullable PointTransform to(String layer, CoordinateReferenceSystem from)
        throws IOException {
      CoordinateReferenceSystem to = crsOf(layer);
      return ReferenceSystems.same(from, to) ? null : new PointTransform(from, to, grids);
    }

    private CoordinateReferenceSystem crsOf(String layer) throws IOException {
      try (PointLocationDataStore data = PointLocationDataStore.openReadOnly(store)) {
        CoordinateReferenceSystem crs = data.getSchema(layer).getCoordinateReferenceSystem();
        if (crs == null) {
          throw new InputException(
              "the layer " + layer + " has no CRS to transform points to. Import it with --crs.");
        }
        return crs;
      }
    }
  }

  /** Whether the points are longitude and latitude. */
  public boolean startsInDegrees() {
    return startsInDegrees;
  }

  /** Whether one of the user's grids lies on a way between the two datums. */
  public boolean usesGrids() {
    return reprojection.usesGrids();
  }

  /**
   * Turns a point, east then north, into the layer's x and y, in place.
   *
   * @return the datum shift that it took, if any
   * @throws InputException if one of the two systems has no place for it
   */
  public @Nullable DatumShift apply(double[] point) {
    if (startsNorthFirst) {
      double east = point[0];
      point[0] = point[1];
      point[1] = east;
    }
    try {
      return reprojection.apply(point);
    } catch (TransformException e) {
      throw new InputException("the point cannot be transformed: " + Messages.reason(e), e);
    }
  }
}
