package org.pointlocation.cli.source;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;

/** One pass over a source. Whatever goes wrong in it is reported with the file and the place. */
public abstract class FeatureCursor implements Closeable {
  private final String label;
  private final SourceFile file;
  private final Repairs repairs;
  private final PolygonBuilder polygons;
  private boolean sawPolygons;
  private boolean atEnd;
  private long leftOut;
  private @Nullable String firstLeftOut;

  /** Creates a cursor over the part of a file that messages call {@code label}. */
  protected FeatureCursor(SourceFile file, String label) {
    this.file = file;
    repairs = new Repairs(file);
    polygons = new PolygonBuilder(file, repairs);
    this.label = label;
  }

  /** Reads the next feature, or returns null after the last. */
  protected abstract @Nullable WrittenFeature read() throws IOException;

  /** Where in the file the feature last begun is, as in "feature 7"; empty outside features. */
  public abstract String position();

  /** The features of points or lines that a pass for polygons has skipped so far. */
  public final long leftOut() {
    return leftOut;
  }

  /** The file and the position in it. */
  public final String place() {
    String position = atEnd ? "" : position();
    return position.isEmpty() ? label : label + ", " + position;
  }

  /**
   * The next feature, or null after the last. In a pass for polygons, features of points or lines
   * are skipped, and the end brings a warning for each kind of repair.
   *
   * @throws InputException if the file cannot be read or holds something that a layer cannot
   */
  public final @Nullable SourceFeature next() {
    try {
      return file.wantsPoints() ? nextPoints() : nextPolygons();
    } catch (InputException e) {
      throw e.at(place());
    } catch (IOException e) {
      throw new InputException(Messages.reason(e), e).at(place());
    } catch (OutOfMemoryError e) {
      // What the feature had taken is garbage by now, so there is room to say where it is.
      throw new InputException(
              "the feature does not fit the heap. Give Java more, as with JAVA_OPTS=-Xmx4g.")
          .at(place());
    }
  }

  private @Nullable SourceFeature nextPoints() throws IOException {
    WrittenFeature written = read();
    if (written == null) {
      return null;
    }
    Geometry points =
        written.shape() instanceof Shape.Dots dots ? Points.of(dots.xyzm(), Polygons.XYZM) : null;
    return new SourceFeature(written.ownId(), points, written.values());
  }

  private @Nullable SourceFeature nextPolygons() throws IOException {
    for (WrittenFeature written = read(); written != null; written = read()) {
      Shape shape = written.shape();
      Geometry geometry = shape == null ? null : polygons.build(shape);
      repairs.endFeature(this);
      sawPolygons |= geometry != null;
      if (shape == null || geometry != null) {
        return new SourceFeature(written.ownId(), geometry, written.values());
      }
      if (leftOut++ == 0) {
        firstLeftOut = position() + " is a " + shape.type();
      }
    }
    if (firstLeftOut != null && !sawPolygons) {
      atEnd = true;
      throw new InputException("there are only points or lines, and no polygons: " + firstLeftOut);
    }
    repairs.report();
    return null;
  }
}
