package org.pointlocation.internal.storage.mapdb;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mapdb.DBException;
import org.pointlocation.store.StoreException;

/**
 * The pages of the last commit of a file that may be damaged anywhere. It changes nothing.
 *
 * <p>A file that opens is read through a snapshot, so that writers leave its pages alone. One that
 * is refused for its length, its MapDB header or a flipped bit in its first two records can have no
 * writer, and is read directly.
 */
final class DamagedFile implements Closeable {
  /** Mending a page takes some milliseconds, and so many bad pages are not flipped bits. */
  private static final int MOST_MENDINGS = 256;

  private final PageChanges.Source pages;
  private final CommitRecord commit;
  private final @Nullable JournalledFile opened;
  private final Closeable release;
  private int mendings;

  private DamagedFile(
      PageChanges.Source pages,
      CommitRecord commit,
      @Nullable JournalledFile opened,
      Closeable release) {
    this.pages = pages;
    this.commit = commit;
    this.opened = opened;
    this.release = release;
  }

  static DamagedFile open(Disk disk, Path path) throws IOException {
    try (MapDbBlockStore store = MapDbBlockStore.open(disk, path, false)) {
      CommitFinder finder = store.shared().finder();
      PageChanges.Source pages = finder.through(finder.find().images());
      MapDbBlockStore.Pinned snapshot = store.pin();
      Closeable release =
          () -> {
            try (snapshot) {
              snapshot.requireIntact();
            }
          };
      return new DamagedFile(pages, snapshot.table().commit(), store.shared().file(), release);
    } catch (StoreException refusal) {
      if (!Files.isRegularFile(path)) {
        throw refusal;
      }
      Disk.File file = disk.open(path, false);
      try {
        return openDirectly(disk, StoreFiles.realPath(path), file, refusal);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    }
  }

  private static DamagedFile openDirectly(
      Disk disk, Path path, Disk.File file, StoreException refusal) throws IOException {
    Map<Integer, byte[]> images = new HashMap<>();
    PageChanges.Source pages =
        page -> {
          byte[] bytes = new byte[Pages.SIZE];
          file.read(Pages.position(page), bytes);
          return images.getOrDefault(page, bytes).clone();
        };
    byte[] first = pages.read(Identity.PAGE);
    boolean damaged = !Pages.isSealed(first);
    if (damaged && !mend(first, Pages::isSealed)) {
      throw catalogGone(refusal);
    }
    Identity identity = Identity.decode(path, file, first);
    CommitRecord stored = CommitRecord.decode(pages.read(CommitRecord.PAGE));
    for (JournalEntry entry : JournalEntry.read(disk, StoreFiles.journalOf(path))) {
      if (entry.fileId() != identity.fileId()) {
        throw refusal;
      }
      images.putAll(entry.images());
    }
    byte[] second = pages.read(CommitRecord.PAGE);
    if (!Pages.isSealed(second)) {
      damaged = true;
      mend(second, Pages::isSealed);
    }
    CommitRecord commit = CommitRecord.decode(second);
    if (commit == null) {
      throw catalogGone(refusal);
    }
    damaged |= file.length() < commit.fileLength();
    damaged |= Pages.checksum(pages.read(0), Pages.SIZE) != commit.mapDbChecksum();
    if (!damaged || (stored != null && stored.number() > commit.number())) {
      throw refusal;
    }
    return new DamagedFile(pages, commit, null, file);
  }

  private static StoreException catalogGone(StoreException refusal) {
    return new StoreException(
        "The catalog is gone, so nothing can be salvaged. " + refusal.getMessage(), refusal);
  }

  CommitRecord commit() {
    return commit;
  }

  /** A page as it is, or zeros if the disk cannot read it. */
  byte[] unverified(int page) {
    try {
      return page > 0 ? pages.read(page) : new byte[Pages.SIZE];
    } catch (IOException badSector) {
      return new byte[Pages.SIZE];
    }
  }

  /** The page that a pointer names, or null if it fails its checksum. */
  byte @Nullable [] verified(long pointer) {
    byte[] page = unverified(Pages.pageOf(pointer));
    return matches(page, pointer) ? page : null;
  }

  /**
   * As {@link #verified}, but puts one flipped bit right. One garbled page in 130,000 looks like
   * that too, so this is for content whose reader would notice.
   */
  byte @Nullable [] mended(long pointer) {
    byte[] page = unverified(Pages.pageOf(pointer));
    return matches(page, pointer)
            || (mendings++ < MOST_MENDINGS && mend(page, tried -> matches(tried, pointer)))
        ? page
        : null;
  }

  /**
   * The pages that hold the commit's blocks and block table, according to MapDB's index and the
   * free list. It is empty if those cannot be read.
   */
  BitSet livePages() {
    if (opened == null) {
      return new BitSet();
    }
    try {
      PageChanges none = new PageChanges(opened.reader(), pages, commit.fileLength());
      BitSet live = new Records(opened.path(), none).pages();
      FreePages free = FreePages.read(opened.path(), pages, commit);
      live.andNot(free.pages());
      live.clear(0, (opened.identity().isOutdated() ? CommitRecord.PAGE : Notice.PAGE) + 1);
      for (int page : free.chain()) {
        live.clear(page);
      }
      return live;
    } catch (IOException | UncheckedIOException | StoreException | DBException unreadable) {
      return new BitSet();
    }
  }

  @Override
  public void close() throws IOException {
    release.close();
  }

  private static boolean matches(byte[] page, long pointer) {
    return Pages.checksum(page, Pages.SIZE) == (int) pointer;
  }

  /** Flips the one bit that makes a page sound, and tells whether there is one. */
  private static boolean mend(byte[] page, Predicate<byte[]> sound) {
    for (int bit = 0; bit < Pages.SIZE * Byte.SIZE; bit++) {
      byte mask = (byte) (1 << (bit % Byte.SIZE));
      page[bit / Byte.SIZE] ^= mask;
      if (sound.test(page)) {
        return true;
      }
      page[bit / Byte.SIZE] ^= mask;
    }
    return false;
  }
}
