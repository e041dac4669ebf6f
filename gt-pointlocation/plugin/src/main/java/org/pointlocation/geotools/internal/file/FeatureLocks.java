package org.pointlocation.geotools.internal.file;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.geotools.api.data.FeatureLock;
import org.geotools.api.data.FeatureLockException;
import org.geotools.api.data.LockingManager;
import org.geotools.api.data.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * The feature locks of one file. They live in memory and never wait: a feature that is locked
 * already is refused.
 *
 * <p>A lock belongs either to an authorization, until it expires or is released, or to a
 * transaction, until that ends. GeoTools' {@code InProcessLockingManager} is not used because it
 * does not enforce the second kind.
 */
public final class FeatureLocks implements LockingManager {
  private final Map<Target, Lock> locks = new ConcurrentHashMap<>();

  private record Target(String layer, String fid) {}

  /** Either the owner or the authorization is set. A duration of 0 never ends. */
  private record Lock(
      @Nullable Transaction owner, @Nullable String authorization, long nanos, long since) {
    boolean hasExpired() {
      return nanos > 0 && System.nanoTime() - since >= nanos;
    }

    boolean admits(Transaction transaction) {
      return owner != null
          ? owner.equals(transaction)
          : transaction != Transaction.AUTO_COMMIT
              && transaction.getAuthorizations().contains(authorization);
    }
  }

  public boolean isEmpty() {
    return locks.isEmpty();
  }

  /** Refuses a feature that is locked, unless the transaction holds its lock. */
  public void requireAccess(String layer, String fid, Transaction transaction)
      throws FeatureLockException {
    Lock lock = locks.get(new Target(layer, fid));
    if (lock != null && !lock.hasExpired() && !lock.admits(transaction)) {
      throw new FeatureLockException(fid + " is locked, and the lock was not presented", fid);
    }
  }

  /** The features of a layer that have locks, expired ones included. */
  public List<String> lockedFids(String layer) {
    return locks.keySet().stream()
        .filter(target -> target.layer().equals(layer))
        .map(Target::fid)
        .toList();
  }

  /** Drops the locks of a layer that has been removed or replaced. */
  public synchronized void forget(String layer) {
    locks.keySet().removeIf(target -> target.layer().equals(layer));
  }

  /** Locks a feature, unless it is locked already. */
  public synchronized boolean tryLock(
      String layer, String fid, Transaction transaction, FeatureLock request)
      throws FeatureLockException {
    Target target = new Target(layer, fid);
    Lock held = locks.get(target);
    if (held != null && !held.hasExpired()) {
      return false;
    }
    if (!FeatureLock.TRANSACTION.equals(request)) {
      long nanos = TimeUnit.MILLISECONDS.toNanos(request.getDuration());
      locks.put(target, new Lock(null, request.getAuthorization(), nanos, System.nanoTime()));
      return true;
    }
    if (transaction == Transaction.AUTO_COMMIT) {
      throw new FeatureLockException(
          "Cannot lock " + fid + ": set a transaction, or a FeatureLock with a duration", fid);
    }
    if (transaction.getState(this) == null) {
      transaction.putState(this, new ReleaseAtEnd(transaction));
    }
    locks.put(target, new Lock(transaction, null, 0, 0));
    return true;
  }

  @Override
  public void lockFeatureID(String layer, String fid, Transaction transaction, FeatureLock request)
      throws FeatureLockException {
    if (!tryLock(layer, fid, transaction, request)) {
      throw new FeatureLockException(fid + " is locked already", fid);
    }
  }

  @Override
  public synchronized void unLockFeatureID(
      String layer, String fid, Transaction transaction, @Nullable FeatureLock request)
      throws FeatureLockException {
    requireAccess(layer, fid, transaction);
    locks.remove(new Target(layer, fid));
  }

  @Override
  public synchronized boolean exists(@Nullable String authorization) {
    locks.values().removeIf(Lock::hasExpired);
    return authorization != null
        && locks.values().stream().anyMatch(lock -> authorization.equals(lock.authorization()));
  }

  @Override
  public synchronized boolean release(String authorization, Transaction transaction)
      throws IOException {
    return isPresented(authorization, transaction)
        && locks.values().removeIf(lock -> authorization.equals(lock.authorization()));
  }

  @Override
  public synchronized boolean refresh(String authorization, Transaction transaction)
      throws IOException {
    if (!isPresented(authorization, transaction)) {
      return false;
    }
    locks.replaceAll(
        (target, lock) ->
            authorization.equals(lock.authorization())
                ? new Lock(null, authorization, lock.nanos(), System.nanoTime())
                : lock);
    return true;
  }

  /** Whether the authorization has locks. If it has, the transaction must carry it. */
  private boolean isPresented(String authorization, Transaction transaction)
      throws FeatureLockException {
    if (!exists(authorization)) {
      return false;
    }
    if (!new Lock(null, authorization, 0, 0).admits(transaction)) {
      throw new FeatureLockException("The transaction lacks the authorization " + authorization);
    }
    return true;
  }

  /** Releases a transaction's locks when it commits, rolls back or closes. */
  private final class ReleaseAtEnd implements Transaction.State {
    private final Transaction owner;

    ReleaseAtEnd(Transaction owner) {
      this.owner = owner;
    }

    @Override
    public void setTransaction(@Nullable Transaction transaction) {
      if (transaction == null) {
        rollback();
      }
    }

    @Override
    public void addAuthorization(String authorization) {
      // Authorizations are read from the transaction when they are needed.
    }

    @Override
    public void commit() {
      rollback();
    }

    @Override
    public void rollback() {
      locks.values().removeIf(lock -> owner.equals(lock.owner()));
    }
  }
}
