package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.function.Function;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.filter.Filter;

/**
 * One call's change to a layer. It happens wholly or not at all.
 *
 * @param source the feature source that was called, which events name
 * @param subject for each kind of change, what listeners are told that it was done to; asked for
 *     after the work
 */
public record Edit(
    SimpleFeatureSource source, Work work, Function<FeatureEvent.Type, Filter> subject) {
  /** The change itself. */
  @FunctionalInterface
  public interface Work {
    void run(Editor editor) throws IOException;
  }
}
