package org.pointlocation.geotools.internal.file;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.geotools.api.data.FeatureLock;
import org.geotools.api.data.FeatureLockException;
import org.geotools.api.data.Transaction;
import org.geotools.data.InProcessLockingManager;
import org.jspecify.annotations.Nullable;

/**
 * The feature locks of one file. They live in memory and never wait: a feature that is locked
 * already is refused.
 *
 * <p>A lock belongs either to an authorization, until it expires or is released, or to a
 * transaction, until that ends. Nothing of the superclass is used, because it does not enforce the
 * second kind. It is extended because GeoServer asks only that class whether an authorization has
 * expired. So an expired lock stays listed until its feature is locked again, or any authorization
 * is released.
 */
public final class FeatureLocks extends InProcessLockingManager {
  private final Map<Target, Held> locks = new ConcurrentHashMap<>();

  private record Target(String layer, String fid) {}

  /** Either the owner or the authorization is set. A duration of 0 never ends. */
  private final class Held implements Lock {
    private final Target target;
    private final @Nullable Transaction owner;
    private final @Nullable String authorization;
    private final long nanos;
    private volatile long since = System.nanoTime();

    Held(Target target, @Nullable Transaction owner, @Nullable String authorization, long nanos) {
      this.target = target;
      this.owner = owner;
      this.authorization = authorization;
      this.nanos = nanos;
    }

    @Override
    public boolean isExpired() {
      return nanos > 0 && System.nanoTime() - since >= nanos;
    }

    @Override
    public boolean isMatch(@Nullable String other) {
      return authorization != null && authorization.equals(other);
    }

    @Override
    public boolean isAuthorized(Transaction transaction) {
      return owner != null ? owner.equals(transaction) : presents(transaction, authorization);
    }

    @Override
    public void refresh() {
      since = System.nanoTime();
    }

    @Override
    public void release() {
      locks.remove(target, this);
    }
  }

  @Override
  public Set<Lock> allLocks() {
    return new HashSet<>(locks.values());
  }

  @Override
  public Map<String, Lock> locks(String layer) {
    Map<String, Lock> byFid = new HashMap<>();
    locks.forEach(
        (target, lock) -> {
          if (target.layer().equals(layer)) {
            byFid.put(target.fid(), lock);
          }
        });
    return byFid;
  }

  @Override
  protected @Nullable Lock getLock(String layer, String fid) {
    Lock lock = locks.get(new Target(layer, fid));
    return lock == null || lock.isExpired() ? null : lock;
  }

  public boolean isEmpty() {
    return locks.isEmpty();
  }

  /** Refuses a feature that is locked, unless the transaction holds its lock. */
  @Override
  public void assertAccess(String layer, String fid, Transaction transaction)
      throws FeatureLockException {
    Lock lock = getLock(layer, fid);
    if (lock != null && !lock.isAuthorized(transaction)) {
      throw new FeatureLockException(fid + " is locked, and the lock was not presented", fid);
    }
  }

  /** Drops the locks of a layer that has been removed or replaced. */
  public synchronized void forget(String layer) {
    locks.keySet().removeIf(target -> target.layer().equals(layer));
  }

  /** Locks a feature, unless it is locked already. A negative duration only asks. */
  public synchronized boolean tryLock(
      String layer, String fid, Transaction transaction, FeatureLock request)
      throws FeatureLockException {
    Target target = new Target(layer, fid);
    if (isLocked(layer, fid)) {
      return false;
    }
    if (!FeatureLock.TRANSACTION.equals(request)) {
      long nanos = TimeUnit.MILLISECONDS.toNanos(request.getDuration());
      if (nanos >= 0) {
        locks.put(target, new Held(target, null, request.getAuthorization(), nanos));
      }
      return true;
    }
    if (transaction == Transaction.AUTO_COMMIT) {
      throw new FeatureLockException(
          "Cannot lock " + fid + ": set a transaction, or a FeatureLock with a duration", fid);
    }
    if (transaction.getState(this) == null) {
      transaction.putState(this, new ReleaseAtEnd(transaction));
    }
    locks.put(target, new Held(target, transaction, null, 0));
    return true;
  }

  @Override
  public synchronized void lockFeatureID(
      String layer, String fid, Transaction transaction, FeatureLock request)
      throws FeatureLockException {
    if (!tryLock(layer, fid, transaction, request)) {
      throw new FeatureLockException(fid + " is locked already", fid);
    }
  }

  @Override
  public synchronized void unLockFeatureID(
      String layer, String fid, Transaction transaction, @Nullable FeatureLock request)
      throws FeatureLockException {
    assertAccess(layer, fid, transaction);
    locks.remove(new Target(layer, fid));
  }

  @Override
  public synchronized boolean exists(@Nullable String authorization) {
    return locks.values().stream()
        .anyMatch(lock -> lock.isMatch(authorization) && !lock.isExpired());
  }

  @Override
  public synchronized boolean release(String authorization, Transaction transaction)
      throws IOException {
    return isPresented(authorization, transaction)
        && locks.values().removeIf(lock -> lock.isMatch(authorization) || lock.isExpired());
  }

  @Override
  public synchronized boolean refresh(String authorization, Transaction transaction)
      throws IOException {
    if (!isPresented(authorization, transaction)) {
      return false;
    }
    locks.values().stream()
        .filter(lock -> lock.isMatch(authorization) && !lock.isExpired())
        .forEach(Lock::refresh);
    return true;
  }

  /** Whether the authorization has locks. If it has, the transaction must carry it. */
  private boolean isPresented(String authorization, Transaction transaction)
      throws FeatureLockException {
    if (!exists(authorization)) {
      return false;
    }
    if (!presents(transaction, authorization)) {
      throw new FeatureLockException("The transaction lacks the authorization " + authorization);
    }
    return true;
  }

  private static boolean presents(Transaction transaction, @Nullable String authorization) {
    return transaction != Transaction.AUTO_COMMIT
        && transaction.getAuthorizations().contains(authorization);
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
      locks.values().removeIf(lock -> owner.equals(lock.owner));
    }
  }
}
