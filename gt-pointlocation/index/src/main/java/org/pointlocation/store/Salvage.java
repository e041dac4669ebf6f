package org.pointlocation.store;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What {@link Maintenance#salvage} achieved.
 *
 * @param layers the layers of the new store
 * @param kept the features of the new store
 * @param lost the features that those layers are known to have lost
 * @param warnings sentences on damage that cannot be told feature by feature, such as a lost layer
 */
public record Salvage(int layers, long kept, long lost, List<String> warnings) {
  /** Keeps its own copy of the warnings. */
  public Salvage {
    warnings = List.copyOf(warnings);
  }

  /**
   * A feature that could not be read.
   *
   * @param layer its layer's name
   * @param id its id, unless that is lost too
   * @param bounds the box of its geometry, if that is known
   */
  public record Loss(String layer, @Nullable String id, @Nullable Envelope bounds) {}
}
