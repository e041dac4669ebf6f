package org.pointlocation.geotools.internal.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongUnaryOperator;
import org.pointlocation.internal.layer.Layer;

/**
 * What the data stores and transactions on one file must agree on. There is one for each file in
 * use, under whatever names it was opened, and it lasts until its last user has gone.
 */
public final class FileCoordinator {
  private static final Map<Object, FileCoordinator> IN_USE = new HashMap<>();

  private final Object identity;
  private final FeatureLocks locks = new FeatureLocks();
  private final Listeners listeners = new Listeners();
  private final Map<Sequence, Long> lastIds = new ConcurrentHashMap<>();
  private int users;

  private record Sequence(String layer, long incarnation) {}

  private FileCoordinator(Object identity) {
    this.identity = identity;
  }

  static FileCoordinator acquire(Path file) throws IOException {
    Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    Object identity = key != null ? key : file.toRealPath();
    synchronized (IN_USE) {
      FileCoordinator shared = IN_USE.computeIfAbsent(identity, FileCoordinator::new);
      shared.users++;
      return shared;
    }
  }

  void release() {
    synchronized (IN_USE) {
      users--;
      if (users == 0) {
        IN_USE.remove(identity);
      }
    }
  }

  public FeatureLocks locks() {
    return locks;
  }

  public Listeners listeners() {
    return listeners;
  }

  /**
   * A number above all that this process has generated for the layer.
   *
   * @param claim given the least number that will do, returns one that no other process has
   */
  long nextId(Layer layer, LongUnaryOperator claim) {
    long stored = layer.nextGeneratedId();
    return lastIds.compute(
        new Sequence(layer.schema().name(), layer.incarnation()),
        (sequence, last) -> claim.applyAsLong(last == null ? stored : Math.max(last + 1, stored)));
  }
}
