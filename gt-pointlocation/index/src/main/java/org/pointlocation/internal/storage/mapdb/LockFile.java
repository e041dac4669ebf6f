package org.pointlocation.internal.storage.mapdb;

import static org.pointlocation.internal.storage.mapdb.FileLocks.RELEASE_1;
import static org.pointlocation.internal.storage.mapdb.FileLocks.WIDTH;
import static org.pointlocation.internal.storage.mapdb.LockPage.MEMBERS;
import static org.pointlocation.internal.storage.mapdb.LockPage.MEMBERS_END;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.system.Mappings;

/**
 * One opening of the file beside a store in which its writers agree, through a {@link LockPage}.
 * The first writer makes it and the last removes it. Readers only look. It belongs to a {@link
 * StoreName}, whose monitor guards it.
 *
 * <p>A process that the page names counts as alive on either of two grounds: it is seen running, or
 * it holds the operating system's lock on a byte of its own in this file. The first survives the
 * loss of its locks, and the second reaches across containers. Both end with the process, so what a
 * crash leaves in the page means nothing.
 */
final class LockFile implements Closeable {
  private static final long SIGNS_OF_LIFE = 1L << 60;

  private final Path path;
  private final Object key;
  private final RandomAccessFile file;
  private final FileLocks locks;
  private final Mappings mappings = new Mappings();
  private @Nullable LockPage page;
  private long mark;

  private LockFile(Path path, Object key, RandomAccessFile file) {
    this.path = path;
    this.key = key;
    this.file = file;
    locks = new FileLocks(path, file);
  }

  /** Opens the file only to look at it, or returns null if that is impossible. */
  static @Nullable LockFile peek(Path store) throws IOException {
    Path path = StoreFiles.lockOf(store);
    Object key = Files.isRegularFile(path) ? StoreFiles.keyOf(path) : null;
    try {
      return key == null ? null : new LockFile(path, key, new RandomAccessFile(path.toFile(), "r"));
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  /** Opens or makes the file, and enters this process as one of the store's writers. */
  static LockFile join(Path store) throws IOException {
    Path path = StoreFiles.lockOf(store);
    while (true) {
      create(store, path);
      Object key = StoreFiles.keyOf(path);
      if (key != null) {
        LockFile lock = new LockFile(path, key, new RandomAccessFile(path.toFile(), "rw"));
        boolean joined = false;
        try {
          lock.enter();
          // The last writer may have removed it in the meantime.
          joined = lock.isInPlace();
        } finally {
          if (!joined) {
            lock.close();
          }
        }
        if (joined) {
          return lock;
        }
      }
    }
  }

  private static void create(Path store, Path path) throws IOException {
    if (!Files.exists(path)) {
      try {
        Files.createFile(path);
        StoreFiles.copyAccess(store, path);
      } catch (FileAlreadyExistsException e) {
        // Another process was quicker, which does as well, unless this is a link to nowhere.
        if (Files.isSymbolicLink(path)) {
          throw e;
        }
      }
    }
  }

  private void enter() throws IOException {
    if (file.length() < Pages.SIZE) {
      // Writing makes a full disk fail here. The last byte is the top of a counter, so it stays 0.
      file.seek(Pages.SIZE - 1);
      file.write(0);
    }
    LockPage mapped =
        new LockPage(
            mappings.map(file.getChannel(), FileChannel.MapMode.READ_WRITE, 0, Pages.SIZE));
    page = mapped;
    mark = ProcessMark.own(key.hashCode());
    StoreLocks.repeat(() -> locks.tryLock(signOfLife(mark), false) != null);
    for (int word = MEMBERS; word < MEMBERS_END; word++) {
      long member = mapped.get(word);
      if ((member == mark || !isAlive(member)) && mapped.replace(word, member, mark)) {
        return;
      }
    }
  }

  /** The page of a file that was joined. */
  LockPage page() {
    if (page == null) {
      throw new IllegalStateException(path + " is not open for writing");
    }
    return page;
  }

  /** This process's mark, in a file that was joined. */
  long mark() {
    return mark;
  }

  FileLocks locks() {
    return locks;
  }

  /** A copy of the words before the members. Those that the file lacks are 0. */
  ByteBuffer head() throws IOException {
    byte[] head = new byte[MEMBERS * Long.BYTES];
    file.seek(0);
    return Pages.wrap(file.read(head) == head.length ? head : new byte[head.length]);
  }

  boolean isInPlace() throws IOException {
    return key.equals(StoreFiles.keyOf(path));
  }

  boolean isAlive(long process) throws IOException {
    return process != 0
        && (process == mark
            || locks.isLockedExclusively(signOfLife(process), WIDTH)
            || ProcessMark.isRunning(process, key.hashCode()));
  }

  private static long signOfLife(long process) {
    return SIGNS_OF_LIFE + WIDTH * (process & ((1L << 56) - 1));
  }

  /** Whether another process has the store open for writing. */
  boolean hasOtherWriters() throws IOException {
    for (int word = MEMBERS; word < MEMBERS_END; word++) {
      if (page().get(word) != mark && isAlive(page().get(word))) {
        return true;
      }
    }
    return false;
  }

  /** Takes the page's write lock if it is free, or its holder has died. */
  boolean tryOwn() throws IOException {
    long owner = page().get(LockPage.OWNER);
    return (owner == mark || !isAlive(owner)) && page().replace(LockPage.OWNER, owner, mark);
  }

  void disown() {
    page().replace(LockPage.OWNER, mark, 0);
  }

  /** Closes a file that was joined, and removes it if no other process needs it. */
  void leave() throws IOException {
    boolean refused = false;
    try {
      for (int word = MEMBERS; word < MEMBERS_END; word++) {
        page().replace(word, mark, 0);
      }
      if (!hasOtherWriters() && tryOwn()) {
        boolean last = !hasOtherWriters() && isInPlace() && !locks.isLocked(RELEASE_1, 1);
        refused = last && !path.toFile().delete();
        // A removed file stays owned, so that one who has only just joined looks for the next.
        if (!last || refused) {
          disown();
        }
      }
    } finally {
      close();
    }
    if (refused) {
      // Windows removes a file only when no one has it open. Failing that, it does no harm.
      var unused = path.toFile().delete();
    }
  }

  @Override
  public void close() throws IOException {
    page = null;
    mappings.unmap();
    locks.close();
  }
}
