package org.pointlocation.geotools.internal.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The commits that wait for the write lock. Whoever holds it may take some of them along, so that
 * they share its sync. Threads may share the queue.
 *
 * <p>A commit's thread {@linkplain #enter enters}, asks for the lock as if it were alone, and then
 * {@linkplain Ticket#leave leaves}, which tells whether its work has been done meanwhile.
 */
public final class CommitQueue {
  /** What a commit would store. Only those who queue it know more of it. */
  public interface Cargo {}

  private final List<Ticket> waiting = new ArrayList<>();

  /** One waiting commit. */
  public final class Ticket {
    private final Cargo cargo;

    /** Whether it was stored. Null until a holder of the lock has taken it. */
    private @Nullable CompletableFuture<Boolean> outcome;

    private Ticket(Cargo cargo) {
      this.cargo = cargo;
    }

    /**
     * Leaves the queue, and tells whether the commit has been stored. If it is being stored, this
     * waits for that.
     *
     * @throws IOException if the commit that took it along failed
     */
    public boolean leave() throws IOException {
      CompletableFuture<Boolean> taken;
      synchronized (CommitQueue.this) {
        waiting.remove(this);
        taken = outcome;
      }
      try {
        return taken != null && taken.join();
      } catch (CompletionException e) {
        Throwable failure = Objects.requireNonNull(e.getCause());
        throw new IOException(failure.getMessage(), failure);
      }
    }
  }

  public synchronized Ticket enter(Cargo cargo) {
    Ticket ticket = new Ticket(cargo);
    waiting.add(ticket);
    return ticket;
  }

  public synchronized boolean isEmpty() {
    return waiting.isEmpty();
  }

  /**
   * Takes the commits that pass a test, oldest first, for the holder of the lock.
   *
   * @param outcome which the caller must complete: with whether they were stored, or else with the
   *     failure of the attempt
   */
  public synchronized void take(Predicate<Cargo> fits, CompletableFuture<Boolean> outcome) {
    for (Ticket ticket : waiting) {
      if (ticket.outcome == null && fits.test(ticket.cargo)) {
        ticket.outcome = outcome;
      }
    }
  }
}
