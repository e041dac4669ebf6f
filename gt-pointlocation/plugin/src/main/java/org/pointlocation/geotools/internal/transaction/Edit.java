package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.function.Supplier;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.filter.Filter;

/**
 * One call's change to a layer. It happens wholly or not at all.
 *
 * @param kind what listeners are told that it did
 * @param subject what listeners are told that it was done to; asked for after the work
 */
public record Edit(FeatureEvent.Type kind, Work work, Supplier<Filter> subject) {
  /** The change itself. */
  @FunctionalInterface
  public interface Work {
    void run(Editor editor) throws IOException;
  }
}
