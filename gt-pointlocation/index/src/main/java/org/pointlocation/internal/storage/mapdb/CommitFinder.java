package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pointlocation.store.StoreException;

/**
 * Finds a file's last commit, changing nothing and taking no lock, while other processes may be
 * committing, recovering or dying. Threads may share it.
 *
 * <p>While a living writer vouches for the file, the file alone tells. Otherwise the journal's
 * images stand in for the file's pages. If a writer did anything meanwhile, the search is repeated.
 */
final class CommitFinder {
  /** A writer may be in the middle of a page, so a failure counts only if it repeats. */
  private static final int ATTEMPTS = 3;

  private final Disk disk;
  private final Path path;
  private final Object key;
  private final StoreName name;
  private final Disk.File file;
  private final long fileId;

  /**
   * A commit as it was found.
   *
   * @param images the journal's images of the pages that the file may lack
   * @param fileStamp the stamp in the file's own commit record, which may lag or be torn
   */
  record Found(CommitRecord commit, Map<Integer, byte[]> images, long fileStamp) {}

  /** Reads more of a commit's pages that change in place, and throws if they do not match it. */
  interface Inspection {
    void run(CommitRecord commit, PageChanges.Source pages) throws IOException;
  }

  CommitFinder(Disk disk, Path path, Object key, StoreName name, JournalledFile file) {
    this.disk = disk;
    this.path = path;
    this.key = key;
    this.name = name;
    this.file = file.reader();
    fileId = file.identity().fileId();
  }

  Found find() throws IOException {
    return find((commit, pages) -> {});
  }

  /** Finds the last commit, of which the inspection has seen a consistent state. */
  Found find(Inspection inspection) throws IOException {
    for (int failures = 0; ; ) {
      StoreName.Standing standing = name.standing(key);
      long stamp = fileStamp();
      boolean applied = standing.journal() == StoreName.Journal.APPLIED;
      try {
        Map<Integer, byte[]> images = applied && failures == 0 ? Map.of() : images(standing);
        PageChanges.Source pages = through(images);
        CommitRecord commit = readCommit(pages);
        inspection.run(commit, pages);
        if (isUnchanged(standing, stamp)) {
          return new Found(commit, images, stamp);
        }
        failures = 0;
      } catch (StoreException e) {
        failures = isUnchanged(standing, stamp) ? failures + 1 : 0;
        if (failures == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** The file's pages, with these images in their place. */
  PageChanges.Source through(Map<Integer, byte[]> images) {
    return page -> images.containsKey(page) ? images.get(page).clone() : read(page);
  }

  private boolean isUnchanged(StoreName.Standing standing, long stamp) throws IOException {
    return stamp == fileStamp() && standing.equals(name.standing(key));
  }

  private long fileStamp() throws IOException {
    return Pages.wrap(read(CommitRecord.PAGE)).getLong(CommitRecord.STAMP_AT);
  }

  /** The latest image of each page in the file's journal. */
  Map<Integer, byte[]> images(StoreName.Standing standing) throws IOException {
    Map<Integer, byte[]> images = new HashMap<>();
    if (standing.journal() == StoreName.Journal.FOREIGN || !key.equals(StoreFiles.keyOf(path))) {
      return images;
    }
    Path journal = StoreFiles.journalOf(path);
    List<JournalEntry> found = JournalEntry.read(disk, journal);
    if (!found.isEmpty() && (found.get(0).fileId() != fileId || !continues(found))) {
      throw new StoreException(
          journal
              + " is the journal of another file, or of another copy of "
              + path
              + ". Put it back beside that file, or delete it if that file is no longer wanted.");
    }
    for (JournalEntry entry : found) {
      images.putAll(entry.images());
    }
    return images;
  }

  /**
   * Whether the file stands at one of the journal's commits, or just before its only one with its
   * blocks written.
   */
  private boolean continues(List<JournalEntry> found) throws IOException {
    CommitRecord last = found.get(found.size() - 1).commit();
    if (last == null) {
      return false;
    }
    CommitRecord stored = CommitRecord.decode(read(CommitRecord.PAGE));
    if (stored != null && stored.stamp() != found.get(0).previousStamp()) {
      return stored.stamp() == last.stamp()
          || found.stream().anyMatch(entry -> entry.previousStamp() == stored.stamp());
    }
    if (found.size() > 1) {
      return stored == null;
    }
    long table = last.table();
    return table == 0 || Pages.checksum(read(Pages.pageOf(table)), Pages.SIZE) == (int) table;
  }

  /** Reads a commit's record, and holds the file's length and first page against it. */
  CommitRecord readCommit(PageChanges.Source pages) throws IOException {
    CommitRecord commit = CommitRecord.decode(pages.read(CommitRecord.PAGE));
    long length = file.length();
    if (length < (commit == null ? Pages.position(CommitRecord.PAGE + 1) : commit.fileLength())) {
      throw Failures.damaged(path, "it was truncated to " + length + " bytes");
    }
    if (commit == null) {
      throw Failures.damaged(path, "its commit record fails its checksum");
    }
    if (Pages.checksum(pages.read(0), Pages.SIZE) != commit.mapDbChecksum()) {
      throw Failures.damaged(path, "its MapDB header fails its checksum");
    }
    return commit;
  }

  private byte[] read(int page) throws IOException {
    byte[] bytes = new byte[Pages.SIZE];
    file.read(Pages.position(page), bytes);
    return bytes;
  }
}
