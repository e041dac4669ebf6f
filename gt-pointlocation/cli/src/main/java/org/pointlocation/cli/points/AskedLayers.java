package org.pointlocation.cli.points;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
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
   * @param grids the grids for datum shifts, as {@code --grid} names them
   * @param withStatistics whether the blocks that each lookup touches are counted
   */
  public PointMatcher from(
      @Nullable String namedCrs,
      @Nullable String fileCrs,
      List<String> grids,
      boolean withStatistics)
      throws IOException {
    List<Placement> placements = new ArrayList<>();
    PointTransform.Factory transforms = null;
    boolean usesGrids = false;
    for (Locator layer : locators) {
      String crs = namedCrs != null || !hasCrs(layer) ? namedCrs : fileCrs;
      PointTransform transform = null;
      if (crs != null ? !isIn(layer, crs) : fileCrs == null && differsFromFirst(layer)) {
        transforms = transforms == null ? new PointTransform.Factory(store, grids) : transforms;
        transform = transform(transforms, namedCrs, fileCrs, layer.layerName());
      }
      usesGrids |= transform != null && transform.usesGrids();
      placements.add(new Placement(layer, transform));
    }
    if (!grids.isEmpty() && !usesGrids) {
      console.warn("--grid has no effect: no grid lies between the datums of points and layer");
    }
    return new PointMatcher(question, lookups, placements, withStatistics);
  }

  private @Nullable PointTransform transform(
      PointTransform.Factory transforms,
      @Nullable String namedCrs,
      @Nullable String fileCrs,
      String layer)
      throws IOException {
    if (namedCrs != null) {
      return transforms.fromOption(namedCrs, layer);
    }
    return fileCrs != null
        ? transforms.fromFile(fileCrs, layer)
        : transforms.fromLayer(locators.get(0).layerName(), layer);
  }

  private boolean differsFromFirst(Locator layer) {
    Locator first = locators.get(0);
    if (hasCrs(first) != hasCrs(layer)) {
      throw new InputException(
          "only one of the layers %s and %s has a CRS, so no point can be placed in both. Import the other with --crs."
              .formatted(first.layerName(), layer.layerName()));
    }
    String code = first.crsCode();
    return hasCrs(layer)
        && !layer.layerName().equals(first.layerName())
        && (code == null || !isIn(layer, code));
  }

  private static boolean hasCrs(Locator layer) {
    return layer.crsCode() != null || layer.measure() != Measure.LAYER_UNITS;
  }

  private static boolean isIn(Locator layer, String crs) {
    return crs.equalsIgnoreCase(layer.crsCode()) || ("EPSG:" + crs).equals(layer.crsCode());
  }

  @Override
  public void close() {
    locators.forEach(Locator::close);
  }
}
