package org.pointlocation.server.crs;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.pointlocation.server.datum.DatumShift;
import org.pointlocation.server.datum.Grids;

/**
 * The grids with which a server shifts datums, and the log that hears once of each shift that it
 * takes. Threads may share it.
 */
public final class ShiftSettings {
  private final Grids grids;
  private final Consumer<String> log;
  private final Set<DatumShift> logged = ConcurrentHashMap.newKeySet();

  /** Creates the settings of one server. */
  public ShiftSettings(Grids grids, Consumer<String> log) {
    this.grids = grids;
    this.log = log;
  }

  Grids grids() {
    return grids;
  }

  void note(DatumShift shift) {
    if (!logged.contains(shift) && logged.add(shift)) {
      log.accept((shift.isRough() ? "warning: " : "") + shift.description());
    }
  }
}
