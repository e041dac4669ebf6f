package org.pointlocation.internal.storage.mapdb;

import java.nio.file.Path;

/** Names a store's content, so that a copy of it can be told from copies of any other. */
public final class CommitName {
  private CommitName() {}

  /**
   * The name of a file's last commit, in digits, letters and hyphens. It has the commit's random
   * stamp, so it also differs between copies of a file that have gone separate ways.
   */
  public static String of(Path file) {
    try (MapDbBlockStore store = MapDbBlockStore.open(file, false);
        MapDbBlockStore.Pinned last = store.pin()) {
      long fileId = store.shared().file().identity().fileId();
      return "%016x-%s-%016x".formatted(fileId, last.commit(), last.table().commit().stamp());
    }
  }
}
