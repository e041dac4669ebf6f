package org.pointlocation.cli.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DefaultTransaction;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Progress;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.store.EditCounts;

/**
 * Makes a layer equal to a source, by id and in one transaction.
 *
 * @param source the file and how to read it, with an id field
 * @param store the store
 * @param layer the layer's name, or null for the store's only one
 * @param writeWait how long to wait while another process writes to the store
 */
public record LayerSync(
    SourceOptions source, Path store, @Nullable String layer, Duration writeWait) {

  /** Applies the differences, and reports them. */
  public void run(Console console) throws IOException {
    String name = LayerNames.choose(store, layer);
    try (SurveyedSource input = new SurveyedSource(source, console)) {
      Survey survey = input.survey();
      input.requireWhole();
      try (PointLocationDataStore data = PointLocationDataStore.open(store, writeWait);
          Transaction transaction = new DefaultTransaction("sync")) {
        SimpleFeatureType type = data.getSchema(name);
        requireSameCrs(input, type);
        FeatureMapping mapping = new FeatureMapping(input, type);
        if (survey.features() > 0 && !mapping.absentAttributes().isEmpty()) {
          console.warn(
              "the source lacks these attributes, so they are left empty: "
                  + String.join(", ", mapping.absentAttributes()));
        }
        Differences differences = new Differences(data, name, transaction);
        try (FeatureCursor cursor = input.features().read();
            Progress progress = new Progress(console, "comparing", survey.features())) {
          differences.addAndChange(() -> mapping.next(cursor), progress);
          differences.removeOthers(survey.ids());
          progress.finishWith("committing");
          transaction.commit();
        }
        console.say(report(name, data.editCounts(), survey.features()));
      }
    }
  }

  private static void requireSameCrs(SurveyedSource input, SimpleFeatureType type)
      throws IOException {
    CoordinateReferenceSystem stored = type.getCoordinateReferenceSystem();
    if (ReferenceSystems.isNorthFirst(stored)) {
      throw new InputException(
          "the layer %s has its coordinates north first, and files have them east first"
              .formatted(type.getTypeName()));
    }
    CoordinateReferenceSystem given = stored == null ? null : input.crs();
    if (stored != null && given != null && !ReferenceSystems.same(stored, given)) {
      throw new InputException(
          "the source is in %s and the layer %s in %s. If the source is mislabelled, give --crs."
              .formatted(
                  ReferenceSystems.describe(given),
                  type.getTypeName(),
                  ReferenceSystems.describe(stored)));
    }
  }

  private static String report(String name, EditCounts counts, long features) {
    return String.format(
        Locale.ROOT,
        "synced %s: features %,d added, %,d changed, %,d removed, %,d unchanged;"
            + " segments %,d added, %,d removed",
        name,
        counts.featuresAdded(),
        counts.featuresChanged(),
        counts.featuresRemoved(),
        features - counts.featuresAdded() - counts.featuresChanged(),
        counts.segmentsAdded(),
        counts.segmentsRemoved());
  }
}
