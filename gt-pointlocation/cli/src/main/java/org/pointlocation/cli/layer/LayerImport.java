package org.pointlocation.cli.layer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.console.Progress;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.geotools.PointLocationDataStore.LoadOption;
import org.pointlocation.store.Stores;

/**
 * Loads a source as a layer, in one commit.
 *
 * @param source the file and how to read it
 * @param store the store, which is made if it is missing
 * @param layer the layer's name, or null for the source's
 * @param replace whether a layer of that name may be replaced
 * @param multi whether each Polygon is stored as a MultiPolygon
 * @param indexes the attributes to index
 * @param writeWait how long to wait while another process writes to the store
 */
public record LayerImport(
    SourceOptions source,
    Path store,
    @Nullable String layer,
    boolean replace,
    boolean multi,
    List<String> indexes,
    Duration writeWait) {
  /** The wait of a command that is given none. */
  public static final Duration DEFAULT_WAIT = Duration.ofSeconds(60);

  /** Imports the layer, and reports on it. */
  public void run(Console console) throws IOException {
    try (SurveyedSource input = new SurveyedSource(source, console)) {
      String name = layer == null ? LayerNames.ofSource(input.features().name()) : layer;
      boolean existed = Files.exists(store);
      if (existed && !replace && Files.size(store) > 0 && Stores.layerNames(store).contains(name)) {
        throw new InputException(
            "%s already has the layer %s. Give --replace to load it anew, --layer for another name,"
                    .formatted(store, name)
                + " or use sync to apply only the differences.");
      }
      SimpleFeatureType type = schema(name, input);
      input.warnIfPartial();
      try (PointLocationDataStore data = PointLocationDataStore.open(store, writeWait)) {
        load(data, type, input, console);
        report(data, type, input.survey(), console);
      }
    }
  }

  private SimpleFeatureType schema(String name, SurveyedSource input) throws IOException {
    Survey survey = input.survey();
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(name);
    CoordinateReferenceSystem crs = input.crs();
    input.checkCoordinates(crs);
    builder.setCRS(crs);
    // Not Polygon even if all are, since a later edit may split one.
    boolean allMulti = multi || !survey.hasSinglePolygons();
    builder.add(SurveyedSource.GEOMETRY, allMulti ? MultiPolygon.class : Geometry.class);
    for (Map.Entry<String, String> names :
        input.attributeNames(SurveyedSource.GEOMETRY).entrySet()) {
      FieldType type = Objects.requireNonNull(survey.fields().get(names.getValue()));
      builder.add(names.getKey(), type.binding());
    }
    return builder.buildFeatureType();
  }

  private void load(
      PointLocationDataStore data, SimpleFeatureType type, SurveyedSource input, Console console)
      throws IOException {
    List<LoadOption> options = new ArrayList<>();
    if (replace) {
      options.add(LoadOption.REPLACE);
    }
    if (input.survey().ids().areProvided()) {
      options.add(LoadOption.KEEP_IDS);
    }
    FeatureMapping mapping = new FeatureMapping(input, type);
    try (FeatureCursor cursor = input.features().read();
        Progress progress = new Progress(console, "loading", input.survey().features())) {
      Iterator<SimpleFeature> features =
          Stream.generate(
                  () -> {
                    SimpleFeature feature = mapping.next(cursor);
                    progress.advance(1);
                    if (feature == null) {
                      progress.finishWith("building the index");
                    }
                    return feature;
                  })
              .takeWhile(Objects::nonNull)
              .iterator();
      data.load(type, features, indexes, options.toArray(LoadOption[]::new));
    }
  }

  private void report(
      PointLocationDataStore data, SimpleFeatureType type, Survey survey, Console console)
      throws IOException {
    String name = type.getTypeName();
    CoordinateReferenceSystem crs = type.getCoordinateReferenceSystem();
    console.say(
        "imported %s (%s, %s) into the layer %s of %s"
            .formatted(
                Messages.count(data.featureCount(name), "feature"),
                Messages.count(data.indexShares(name).segments(), "segment"),
                ReferenceSystems.describe(crs),
                name,
                store));
    long crossings = Extents.isLongitudeLatitude(crs, survey.bounds()) ? survey.crossings() : 0;
    console.say(LayerFlaws.summary(data, name, crossings));
  }
}
