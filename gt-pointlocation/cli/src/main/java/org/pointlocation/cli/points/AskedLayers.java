package org.pointlocation.cli.points;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.layer.LayerNames;
import org.pointlocation.cli.layer.PointTransform;
import org.pointlocation.server.lookup.LayerLookup;
import org.pointlocation.server.lookup.Question;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Measure;
import org.pointlocation.store.Stores;

/**
 * The layers that a command asks, open on one commit. GeoTools is loaded only for a filter or to
 * transform points.
 */
public final class AskedLayers implements AutoCloseable {
  private final Path store;
  private final Question question;
  private final Console console;
  private final List<Locator> locators;
  private final List<LayerLookup> lookups = new ArrayList<>();

  /**
   * Opens the named layers, or the store's only one if none is named.
   *
   * @param where a filter in CQL, or null
   * @throws InputException if a name, the filter or the question's distance does not suit the store
   */
  public AskedLayers(
      Path store, List<String> names, Question question, @Nullable String where, Console console)
      throws IOException {
    this.store = store;
    this.question = question;
    this.console = console;
    List<String> chosen =
        names.isEmpty()
            ? List.of(LayerNames.choose(store, null))
            : names.stream().distinct().map(name -> LayerNames.choose(store, name)).toList();
    locators = Stores.openLocators(store, chosen);
    try {
      List<IntPredicate> tests =
          where == null
              ? Collections.nCopies(locators.size(), feature -> true)
              : WhereOption.tests(where, store, locators, console);
      for (int layer = 0; layer < locators.size(); layer++) {
        lookups.add(lookup(locators.get(layer), tests.get(layer)));
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private LayerLookup lookup(Locator locator, IntPredicate eligible) {
    try {
      return new LayerLookup(locator, question, eligible);
    } catch (IllegalArgumentException unsuitableDistance) {
      throw new InputException(
          question.reach() + ": " + unsuitableDistance.getMessage(), unsuitableDistance);
    }
  }

  /**
   * Prepares for points, east then north. They are in the CRS that the user names, else in that of
   * their file, else in the first layer's.
   *
   * @param withStatistics whether the blocks that each lookup touches are counted
   */
  public PointMatcher from(
      @Nullable String namedCrs, @Nullable String fileCrs, boolean withStatistics)
      throws IOException {
    List<UnaryOperator<double[]>> toLayers = new ArrayList<>();
    for (Locator layer : locators) {
      String crs = namedCrs != null || !hasCrs(layer) ? namedCrs : fileCrs;
      if (crs != null) {
        toLayers.add(
            isIn(layer, crs)
                ? toAxesOf(layer)
                : PointTransform.toLayer(store, layer.layerName(), crs, console));
      } else {
        toLayers.add(fileCrs != null ? toAxesOf(layer) : fromFirstTo(layer));
      }
    }
    return new PointMatcher(question, lookups, toLayers, withStatistics);
  }

  private UnaryOperator<double[]> fromFirstTo(Locator layer) throws IOException {
    Locator first = locators.get(0);
    String code = first.crsCode();
    if (layer.layerName().equals(first.layerName())
        || (code != null && isIn(layer, code))
        || (!hasCrs(first) && !hasCrs(layer))) {
      return toAxesOf(layer);
    }
    if (!hasCrs(first) || !hasCrs(layer)) {
      throw new InputException(
          "only one of the layers %s and %s has a CRS, so no point can be placed in both. Import the other with --crs."
              .formatted(first.layerName(), layer.layerName()));
    }
    UnaryOperator<double[]> toFirst = toAxesOf(first);
    UnaryOperator<double[]> onwards =
        PointTransform.betweenLayers(store, first.layerName(), layer.layerName(), console);
    return point -> onwards.apply(toFirst.apply(point));
  }

  private static boolean hasCrs(Locator layer) {
    return layer.crsCode() != null || layer.measure() != Measure.LAYER_UNITS;
  }

  private static boolean isIn(Locator layer, String crs) {
    return crs.equalsIgnoreCase(layer.crsCode()) || ("EPSG:" + crs).equals(layer.crsCode());
  }

  private static UnaryOperator<double[]> toAxesOf(Locator layer) {
    return layer.isNorthFirst() ? point -> new double[] {point[1], point[0]} : point -> point;
  }

  @Override
  public void close() {
    locators.forEach(Locator::close);
  }
}
