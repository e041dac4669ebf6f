package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pointlocation.internal.storage.system.Uninterrupted;

/**
 * A background thread that {@linkplain SharedFile#tend tends} every open file twice a second. It
 * ends when no file is open.
 */
final class Caretaker implements Runnable {
  private static final int PERIOD_MILLIS = 500;
  private static final Set<SharedFile> FILES = new HashSet<>();
  private static boolean running;

  private Caretaker() {}

  static synchronized void add(SharedFile file) {
    FILES.add(file);
    if (!running) {
      Uninterrupted.daemon("pointlocation-caretaker", new Caretaker()).start();
      running = true;
    }
  }

  static synchronized void remove(SharedFile file) {
    FILES.remove(file);
  }

  private static synchronized List<SharedFile> nextRound() {
    running = !FILES.isEmpty();
    return List.copyOf(FILES);
  }

  @Override
  public void run() {
    do {
      Uninterrupted.pause(PERIOD_MILLIS);
    } while (tendAll());
  }

  private static boolean tendAll() {
    List<SharedFile> files = nextRound();
    for (SharedFile file : files) {
      try {
        file.tend();
      } catch (IOException | RuntimeException | InternalError | OutOfMemoryError e) {
        // The file's users meet the same failure, and report it.
      }
    }
    return !files.isEmpty();
  }
}
