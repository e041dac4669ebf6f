package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.geotools.api.data.Transaction;
import org.pointlocation.geotools.internal.file.CommitQueue;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.file.OpenFile;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.StoreWriter;

/**
 * Stores one draft's edits under the write lock, and with them those of small drafts that wait for
 * the lock. They become one commit, with the effect of one after the other.
 *
 * <p>A draft is taken along only if it has no conflict, with the last commit or within the group.
 * Any other stays in the {@link CommitQueue}, and learns of its conflict in its own turn.
 */
final class GroupCommit {
  /** The most edits of a group. Beyond these, the sync is a small share of a commit. */
  private static final int MOST_EDITS = 1000;

  /** The edited layers of a draft whose thread waits. */
  record Waiting(List<DraftLayer> layers) implements CommitQueue.Cargo {}

  /** A feature that the group changes, by its number, or adds, by its id. */
  private record Claim(String layer, Object feature) {}

  private final Connection connection;
  private final OpenFile file;
  private final StoreSnapshot latest;
  private final List<DraftLayer> taken = new ArrayList<>();
  private final Set<Claim> claims = new HashSet<>();

  /**
   * Prepares a commit on the file's last one, for the holder of its write lock, who must run it.
   */
  GroupCommit(Connection connection, OpenFile file) {
    this.connection = connection;
    this.file = file;
    latest = file.store().snapshot();
  }

  /** Stores all of a draft's edited layers, or none of them. */
  void run(List<DraftLayer> own, StoreWriter writer, Transaction transaction) throws IOException {
    CompletableFuture<Boolean> others = new CompletableFuture<>();
    try {
      try (latest) {
        check(own, transaction);
        if (!file.commitQueue().isEmpty() && claim(own)) {
          file.commitQueue().take(cargo -> admit((Waiting) cargo), others);
        }
        own.forEach(layer -> new LayerCommit(layer).apply(latest, writer));
        taken.forEach(layer -> new LayerCommit(layer).applyEach(writer));
        taken.forEach(layer -> layer.snapshot().requireIntact());
      } finally {
        // What the edits were made from, and checked against, must have been their own commit.
        own.forEach(layer -> layer.snapshot().requireIntact());
      }
      commit(writer, others);
    } finally {
      others.complete(false);
    }
  }

  /** A failure here may leave the outcome in doubt, so the others must not try again. */
  private void commit(StoreWriter writer, CompletableFuture<Boolean> others) {
    try {
      connection.count(writer.commit());
      others.complete(true);
    } catch (RuntimeException | Error e) {
      others.completeExceptionally(e);
      throw e;
    }
  }

  private void check(List<DraftLayer> edited, Transaction transaction) throws IOException {
    for (DraftLayer layer : edited) {
      new LayerCommit(layer).check(latest, file.shared().locks(), transaction);
    }
  }

  /** The draft is checked as one that has no rights to locked features. */
  private boolean admit(Waiting draft) {
    try {
      check(draft.layers(), Transaction.AUTO_COMMIT);
      return claim(draft.layers()) && taken.addAll(draft.layers());
    } catch (IOException | RuntimeException e) {
      // The draft's own thread finds out whether it fails too.
      return false;
    }
  }

  /**
   * Adds a draft to the group, unless it is large, alters a schema, or shares a feature with it.
   */
  private boolean claim(List<DraftLayer> edited) {
    long edits = edited.stream().mapToLong(layer -> layer.versions().history().size()).sum();
    if (claims.size() + edits > MOST_EDITS || edited.stream().anyMatch(DraftLayer::hasNewSchema)) {
      return false;
    }
    List<Claim> wanted = new ArrayList<>();
    for (DraftLayer layer : edited) {
      String name = layer.type().name();
      for (int number : layer.versions().touchedStored()) {
        wanted.add(new Claim(name, number));
      }
      layer.versions().liveAdded().forEach(added -> wanted.add(new Claim(name, layer.id(added))));
    }
    if (wanted.stream().anyMatch(claims::contains)) {
      return false;
    }
    claims.addAll(wanted);
    return true;
  }
}
