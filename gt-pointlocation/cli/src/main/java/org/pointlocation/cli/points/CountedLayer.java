package org.pointlocation.cli.points;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.layer.StoredLayer;
import org.pointlocation.cli.source.ExportedLayer;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.Values;
import org.pointlocation.server.lookup.LayerLookup;
import org.pointlocation.store.Locator;

/**
 * The features that take part in a count, each with its count and sums. It takes 12 bytes a feature
 * and up to 44 a sum, and lasts as long as the layer's locator is open.
 */
public final class CountedLayer {
  private final Locator locator;
  private final List<String> summed;

  /** Ascending. The other arrays are in the same order. */
  private final int[] features;

  private final long[] counts;
  private final BigDecimal[][] sums;

  /** Starts at zero, with a sum for each of the named columns. */
  CountedLayer(LayerLookup layer, List<String> summed) {
    this.locator = layer.locator();
    this.summed = summed;
    this.features = layer.features();
    this.counts = new long[features.length];
    this.sums = new BigDecimal[summed.size()][features.length];
    for (BigDecimal[] sum : sums) {
      Arrays.fill(sum, BigDecimal.ZERO);
    }
  }

  /** One thread's way in. It adds many matches at a time, since that takes the layer's lock. */
  final class Gatherer {
    private static final int CAPACITY = 4096;

    private final int[] indexes = new int[CAPACITY];
    private final BigDecimal[][] amounts = new BigDecimal[sums.length][CAPACITY];
    private int size;

    /** Takes a point in a feature, with what it adds to each sum. {@link #handOver} must follow. */
    void add(int feature, BigDecimal[] ofPoint) {
      boolean gapless = features[features.length - 1] == features.length - 1;
      indexes[size] = gapless ? feature : Arrays.binarySearch(features, feature);
      for (int sum = 0; sum < sums.length; sum++) {
        amounts[sum][size] = ofPoint[sum];
      }
      if (++size == CAPACITY) {
        handOver();
      }
    }

    void handOver() {
      synchronized (CountedLayer.this) {
        for (int match = 0; match < size; match++) {
          int index = indexes[match];
          counts[index]++;
          for (int sum = 0; sum < sums.length; sum++) {
            sums[sum][index] = sums[sum][index].add(amounts[sum][match]);
          }
        }
      }
      size = 0;
    }
  }

  /** Prints a CSV row for each feature: its fid, attributes, count and sums. */
  public void print(CsvStyle style, Console console) throws IOException {
    List<String> header = new ArrayList<>(List.of("fid"));
    header.addAll(names(List.of("fid")));
    StringBuilder csv = new StringBuilder(style.line(header));
    for (int index = 0; index < features.length; index++) {
      List<String> cells = new ArrayList<>();
      cells.add(locator.layerName() + "." + locator.id(features[index]));
      locator.attributes(features[index]).forEach(value -> cells.add(Values.text(value)));
      cells.add(Long.toString(counts[index]));
      for (BigDecimal[] sum : sums) {
        cells.add(sum[index].stripTrailingZeros().toPlainString());
      }
      csv.append(style.line(cells));
      if (csv.length() >= ChunkPipeline.PIECE_CHARS) {
        console.print(csv);
        csv.setLength(0);
      }
    }
    console.print(csv);
  }

  /**
   * The names of the attributes, the count and the sums. An attribute gives way to the others, and
   * is then called by its layer too. Case is ignored, as databases do.
   */
  private List<String> names(List<String> reserved) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(reserved);
    List<String> added = new ArrayList<>(List.of("count"));
    summed.forEach(column -> added.add("sum_" + column));
    added.replaceAll(name -> Names.free(name, candidate -> !taken.add(candidate)));
    List<String> names = new ArrayList<>();
    for (String name : locator.attributeNames()) {
      names.add(
          taken.contains(name)
              ? Names.free(
                  locator.layerName() + "." + name,
                  candidate ->
                      locator.attributeNames().contains(candidate) || names.contains(candidate))
              : name);
    }
    names.addAll(added);
    return names;
  }

  /**
   * The counted features with their geometry, for a file with the stored layer's CRS and fields.
   */
  public ExportedLayer withShapes(ExportedLayer stored) {
    if (!List.copyOf(stored.fields().keySet()).equals(locator.attributeNames())) {
      throw new InputException("the layer " + stored.name() + " has just been changed. Try again.");
    }
    List<FieldType> types = new ArrayList<>(stored.fields().values());
    types.add(FieldType.LONG);
    summed.forEach(column -> types.add(FieldType.DOUBLE));
    Map<String, FieldType> fields = new LinkedHashMap<>();
    names(List.of()).forEach(name -> fields.put(name, types.get(fields.size())));
    return new ExportedLayer() {
      @Override
      public String name() {
        return stored.name();
      }

      @Override
      public long size() {
        return features.length;
      }

      @Override
      public Map<String, FieldType> fields() {
        return fields;
      }

      @Override
      public @Nullable String crsCode() {
        return stored.crsCode();
      }

      @Override
      public @Nullable String crsWkt() {
        return stored.crsWkt();
      }

      @Override
      public void forEach(Visitor visitor) throws IOException {
        for (int index = 0; index < features.length; index++) {
          visit(index, visitor);
        }
      }
    };
  }

  private void visit(int index, ExportedLayer.Visitor visitor) throws IOException {
    List<@Nullable Object> values = new ArrayList<>(locator.attributes(features[index]));
    values.add(counts[index]);
    for (BigDecimal[] sum : sums) {
      values.add(sum[index].doubleValue());
    }
    Geometry geometry = locator.geometry(features[index]);
    visitor.visit(
        locator.id(features[index]),
        geometry != null && locator.isNorthFirst() ? StoredLayer.swapped(geometry) : geometry,
        values);
  }
}
