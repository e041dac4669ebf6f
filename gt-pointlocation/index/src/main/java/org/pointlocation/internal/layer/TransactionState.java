package org.pointlocation.internal.layer;

import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/** Keeps a transaction from going on, or committing, after a change that failed halfway. */
final class TransactionState {
  private boolean changed;
  private boolean ended;
  private @Nullable Throwable failure;

  /** Runs a step that writes blocks. */
  void change(Runnable step) {
    changed = true;
    try {
      step.run();
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
      throw thrown;
    }
  }

  boolean hasChanges() {
    return changed;
  }

  void end() {
    ended = true;
  }

  void requireUsable() {
    if (ended) {
      throw new IllegalStateException("The transaction has ended");
    }
    if (failure != null) {
      throw new StoreException(
          "The transaction failed earlier, and nothing of it is stored: " + failure.getMessage(),
          failure);
    }
  }
}
