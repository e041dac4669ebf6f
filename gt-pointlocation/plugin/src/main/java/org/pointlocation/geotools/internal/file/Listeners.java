package org.pointlocation.geotools.internal.file;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.data.FeatureListener;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.util.logging.Logging;

/** The feature listeners on one file. A listener that throws is logged and harms no edit. */
public final class Listeners {
  private static final Logger LOGGER = Logging.getLogger(Listeners.class);

  private final List<Registration> registrations = new CopyOnWriteArrayList<>();

  private record Registration(SimpleFeatureSource source, FeatureListener listener) {
    String layer() {
      return source.getName().getLocalPart();
    }

    Transaction transaction() {
      return source instanceof SimpleFeatureStore store
          ? store.getTransaction()
          : Transaction.AUTO_COMMIT;
    }
  }

  public void add(SimpleFeatureSource source, FeatureListener listener) {
    registrations.add(new Registration(source, listener));
  }

  /** Removes a listener from a layer, through whichever feature source it was added. */
  public void remove(String layer, FeatureListener listener) {
    registrations.removeIf(one -> one.layer().equals(layer) && one.listener().equals(listener));
  }

  /** Removes the listeners of a data store that has been disposed. */
  public void removeAll(Object dataStore) {
    registrations.removeIf(one -> dataStore.equals(one.source().getDataStore()));
  }

  public boolean hasAny(String layer) {
    return registrations.stream().anyMatch(one -> one.layer().equals(layer));
  }

  /**
   * Tells a layer's listeners of an event.
   *
   * @param audience chooses listeners by the transaction that their feature source is in
   * @param event makes the event for a listener's feature source
   */
  public void fire(
      String layer,
      Predicate<Transaction> audience,
      Function<SimpleFeatureSource, FeatureEvent> event) {
    for (Registration one : registrations) {
      if (one.layer().equals(layer) && audience.test(one.transaction())) {
        try {
          one.listener().changed(event.apply(one.source()));
        } catch (RuntimeException | Error e) {
          LOGGER.log(Level.WARNING, "A listener on " + layer + " failed", e);
        }
      }
    }
  }
}
