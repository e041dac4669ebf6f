package org.pointlocation.cli.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DefaultTransaction;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Progress;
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
 * @param limit the most features that may be removed or lose their polygons, if the user has said
 * @param dryRun whether the differences are only listed, from a store that is opened for reading
 * @param addAttributes whether attributes that only the source has are added to the layer
 */
public record LayerSync(
    SourceOptions source,
    Path store,
    @Nullable String layer,
    Duration writeWait,
    @Nullable RemovalLimit limit,
    boolean dryRun,
    boolean addAttributes) {

  /** Applies the differences, and reports them. */
  public void run(Console console) throws IOException {
    String name = LayerNames.choose(store, layer);
    try (SurveyedSource input = new SurveyedSource(source, console)) {
      long features = input.survey().features();
      input.requireWhole();
      try (PointLocationDataStore data =
              dryRun
                  ? PointLocationDataStore.openReadOnly(store)
                  : PointLocationDataStore.open(store, writeWait);
          Transaction transaction = new DefaultTransaction("sync")) {
        SimpleFeatureSource committed = data.getFeatureSource(name);
        SimpleFeatureType type =
            addAttributes
                ? NewAttributes.add(input, committed.getSchema(), console)
                : committed.getSchema();
        FeatureMapping mapping = mapping(input, committed, type, console);
        Differences differences =
            new Differences(
                committed,
                dryRun
                    ? new ListedEdits(console)
                    : edits(data, committed.getSchema(), type, transaction));
        try (FeatureCursor cursor = input.features().read();
            Progress progress = new Progress(console, "comparing", features)) {
          differences.addAndChange(() -> mapping.next(cursor), progress);
          differences.removeOthers(input.survey().ids());
          SyncGuard.checkLosses(name, differences, input.survey(), limit, console);
          if (!dryRun) {
            progress.finishWith("committing");
            transaction.commit();
          }
        }
        console.say(
            dryRun
                ? "dry run of " + name + ": " + differences.summary() + "; nothing was stored"
                : report(name, differences, data.editCounts()));
      }
    }
  }

  private static FeatureMapping mapping(
      SurveyedSource input, SimpleFeatureSource layer, SimpleFeatureType type, Console console)
      throws IOException {
    SyncGuard.requireSameCoordinates(input, layer);
    input.checkCoordinates(layer.getSchema().getCoordinateReferenceSystem());
    FeatureMapping mapping = new FeatureMapping(input, type);
    if (input.survey().features() > 0 && !mapping.absentAttributes().isEmpty()) {
      console.warn(
          "the source lacks these attributes, so they are left empty: "
              + String.join(", ", mapping.absentAttributes()));
    }
    return mapping;
  }

  private static StoredEdits edits(
      PointLocationDataStore data,
      SimpleFeatureType stored,
      SimpleFeatureType wanted,
      Transaction transaction)
      throws IOException {
    String name = stored.getTypeName();
    if (wanted.getAttributeCount() > stored.getAttributeCount()) {
      return new StoredEdits(data.updateSchema(name, wanted, transaction));
    }
    SimpleFeatureStore pending = (SimpleFeatureStore) data.getFeatureSource(name);
    pending.setTransaction(transaction);
    return new StoredEdits(pending);
  }

  private static String report(String name, Differences differences, EditCounts counts) {
    return String.format(
        Locale.ROOT,
        "synced %s: %s; segments %,d added, %,d removed",
        name,
        differences.summary(),
        counts.segmentsAdded(),
        counts.segmentsRemoved());
  }
}
