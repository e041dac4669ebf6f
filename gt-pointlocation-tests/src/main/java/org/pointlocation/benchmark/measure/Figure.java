package org.pointlocation.benchmark.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.benchmark.data.DataSet;
import org.pointlocation.benchmark.engine.Engine;

/**
 * One measurement, in the units that its {@link Measure} names.
 *
 * @param detail NaN if the measure has none
 * @param compared the answers that were cross-checked
 * @param differing those that differed, which they may only do about invalid polygons
 */
public record Figure(Key key, double value, double detail, int compared, int differing) {
  /** Names the columns of {@link #line}. */
  public static final String HEADER =
      "data\tmeasure\tengine\tpoints\tvalue\tdetail\tcompared\tdiffering";

  /** What was measured. */
  public record Key(DataSet data, Measure measure, Engine engine, Spread spread) {}

  /** Reads the lines of a file, but for a header and comments that start with #. */
  public static List<Figure> read(Path file) throws IOException {
    List<Figure> figures = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      if (!line.startsWith("#") && !line.equals(HEADER)) {
        try {
          figures.add(parse(line.split("\t", -1)));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
          throw new IOException(file + " has a line that is not a figure: " + line, e);
        }
      }
    }
    return figures;
  }

  private static Figure parse(String[] fields) {
    Key key =
        new Key(
            DataSet.valueOf(fields[0]),
            Measure.valueOf(fields[1]),
            Engine.valueOf(fields[2]),
            Spread.valueOf(fields[3]));
    return new Figure(
        key,
        Double.parseDouble(fields[4]),
        Double.parseDouble(fields[5]),
        Integer.parseInt(fields[6]),
        Integer.parseInt(fields[7]));
  }

  /** The figure as tab-separated fields. */
  public String line() {
    return String.join(
        "\t",
        key.data().name(),
        key.measure().name(),
        key.engine().name(),
        key.spread().name(),
        Double.toString(value),
        Double.toString(detail),
        Integer.toString(compared),
        Integer.toString(differing));
  }
}
