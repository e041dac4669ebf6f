package org.pointlocation.cli.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.geotools.PointLocationDataStore;

/** Takes query points, east then north, to a layer's coordinates. */
public final class PointTransform {
  private PointTransform() {}

  /** The transform from the CRS of {@code --points-crs}. Threads may share it. */
  public static UnaryOperator<double[]> toLayer(
      Path store, String layer, String pointsCrs, Console console) throws IOException {
    CoordinateReferenceSystem from = ReferenceSystems.ofOption("--points-crs", pointsCrs);
    CoordinateReferenceSystem to;
    try (PointLocationDataStore data = PointLocationDataStore.openReadOnly(store)) {
      to = data.getSchema(layer).getCoordinateReferenceSystem();
    }
    if (to == null) {
      throw new InputException(
          "the layer " + layer + " has no CRS to transform points to. Import it with --crs.");
    }

    MathTransform transform = find(from, to, console);
    return point -> apply(transform, point);
  }

  /** The transform from one layer's coordinates to another's. Both have a CRS. */
  public static UnaryOperator<double[]> betweenLayers(
      Path store, String from, String to, Console console) throws IOException {
    try (PointLocationDataStore data = PointLocationDataStore.openReadOnly(store)) {
      MathTransform transform =
          find(
              data.getSchema(from).getCoordinateReferenceSystem(),
              data.getSchema(to).getCoordinateReferenceSystem(),
              console);
      return point -> apply(transform, point);
    }
  }

  private static MathTransform find(
      CoordinateReferenceSystem from, CoordinateReferenceSystem to, Console console) {
    String ends = ReferenceSystems.describe(from) + " to " + ReferenceSystems.describe(to);
    try {
      return CRS.findMathTransform(from, to, false);
    } catch (FactoryException noDatumShift) {
      try {
        MathTransform rough = CRS.findMathTransform(from, to, true);
        console.warn(
            "no datum shift is known from " + ends + "; points may be off by 100 m or more");
        return rough;
      } catch (FactoryException e) {
        throw new InputException("points cannot be transformed from " + ends, e);
      }
    }
  }

  private static double[] apply(MathTransform transform, double[] point) {
    double[] result = new double[2];
    try {
      transform.transform(point, 0, result, 0, 1);
    } catch (TransformException e) {
      throw new InputException("the point cannot be transformed: " + Messages.reason(e), e);
    }
    return result;
  }
}
