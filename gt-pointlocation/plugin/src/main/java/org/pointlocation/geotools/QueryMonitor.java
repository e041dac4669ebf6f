package org.pointlocation.geotools;

import org.geotools.util.factory.Hints;
import org.pointlocation.store.Outline;

/**
 * Follows a query as it runs, so that a server can bound its time and memory. Give it to the query
 * as the value of {@link #HINT}. It is called in the thread that reads or counts the results, and
 * ends the query by throwing an unchecked exception. Only queries outside transactions are sure to
 * be followed.
 */
public interface QueryMonitor {
  /** The key under which a query's hints hold its monitor. */
  Hints.Key HINT = new Hints.Key(QueryMonitor.class);

  /** Called before each feature that the filter has to pass, when the last is no longer needed. */
  void beforeFeature();

  /** Called whenever a filter or a result reads a value of that feature. */
  void beforeValue();

  /** Called before a whole geometry is decoded on the heap. */
  void beforeDecoding(long vertices);

  /**
   * Called with the stored geometry of each result, in the layer's coordinates, whether or not the
   * query asks for that property. The outline can be read until the query's iterator has reached
   * its end or is closed.
   */
  void found(Outline geometry);
}
