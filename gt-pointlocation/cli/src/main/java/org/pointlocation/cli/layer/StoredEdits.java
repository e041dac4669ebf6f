package org.pointlocation.cli.layer;

import java.io.IOException;
import java.util.List;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.Name;
import org.geotools.data.DataUtilities;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** Writes the differences of a {@code sync} to a layer, in that layer's transaction. */
record StoredEdits(SimpleFeatureStore pending) implements Differences.Edits {
  @Override
  public void add(List<SimpleFeature> features) throws IOException {
    features.forEach(added -> added.getUserData().put(Hints.USE_PROVIDED_FID, true));
    pending.addFeatures(DataUtilities.collection(features));
  }

  @Override
  public void change(String fid, List<Name> names, List<@Nullable Object> values, boolean empties)
      throws IOException {
    pending.modifyFeatures(
        names.toArray(Name[]::new), values.toArray(), Differences.byId(List.of(fid)));
  }

  @Override
  public void remove(List<String> fids) throws IOException {
    pending.removeFeatures(Differences.byId(fids));
  }
}
