package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * A store's file with its journal: the commit protocol, and recovery from it.
 *
 * <p>A transaction writes its blocks to pages that the last commit does not use. The few pages that
 * must change in place wait as images. A commit then
 *
 * <ol>
 *   <li>syncs the file, which also makes the images of earlier commits durable;
 *   <li>starts the journal anew with its images and syncs that, at which moment it has happened;
 *   <li>writes the images to the file.
 * </ol>
 *
 * <p>A small commit leaves out the first step. It appends to the journal instead, with images of
 * its new pages too, so that it costs one sync of neighbouring pages.
 *
 * <p>Until they are known to be durable, reads take the images in place of the file's pages. So a
 * failure in the last step does not fail the commit, and a read-only open needs no recovery.
 *
 * <p>Its monitor orders commits, audits and closing.
 */
final class JournalledFile {
  private final Disk disk;
  private final Path path;
  private final Path journalPath;
  private final Identity identity;
  private final long fileId;
  private final Disk.File reader;
  private Disk.@Nullable File writer;
  private @Nullable JournalWriter journal;

  /** The latest image of each page that the file may lack. */
  private final Map<Integer, byte[]> images = new HashMap<>();

  /** Whether the images have been written to the file since a sync last failed. */
  private boolean applied;

  /** Opens a file for reading, and changes nothing. */
  JournalledFile(Disk disk, Path path) throws IOException {
    this.disk = disk;
    this.path = path;
    journalPath = StoreFiles.journalOf(path);
    reader = disk.open(path, false);
    try {
      identity = Identity.read(path, reader);
      fileId = identity.fileId();
      List<JournalEntry> found = JournalEntry.read(disk, journalPath);
      if (!found.isEmpty()) {
        requireOwn(found);
        found.forEach(entry -> images.putAll(entry.images()));
      }
    } catch (IOException | RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  private void requireOwn(List<JournalEntry> found) throws IOException {
    if (found.get(0).fileId() != fileId || !continues(found)) {
      throw new StoreException(
          journalPath
              + " is the journal of another file, or of another copy of "
              + path
              + ". Put it back beside that file, or delete it if that file is no longer wanted.");
    }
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

  /** Maps the file as the last commit left it. */
  synchronized Mapping map(long length) throws IOException {
    return Mapping.EMPTY.extendedTo(length, reader).withImages(images);
  }

  Path path() {
    return path;
  }

  Identity identity() {
    return identity;
  }

  Disk.File reader() {
    return reader;
  }

  /** Where a transaction writes the pages that the last commit does not use. */
  synchronized Disk.File writer() {
    if (writer == null) {
      throw Failures.replaced(path);
    }
    return writer;
  }

  /** A copy of a page as the last commit left it. */
  synchronized byte[] read(int page) throws IOException {
    byte[] image = images.get(page);
    if (image != null) {
      return image.clone();
    }
    byte[] bytes = new byte[Pages.SIZE];
    reader.read(Pages.position(page), bytes);
    return bytes;
  }

  /** Reads the last commit's record, and holds the file's length and first page against it. */
  synchronized CommitRecord readCommit() throws IOException {
    CommitRecord commit = CommitRecord.decode(read(CommitRecord.PAGE));
    long length = reader.length();
    if (length < (commit == null ? Pages.position(CommitRecord.PAGE + 1) : commit.fileLength())) {
      throw Failures.damaged(path, "it was truncated to " + length + " bytes");
    }
    if (commit == null) {
      throw Failures.damaged(path, "its commit record fails its checksum");
    }
    if (Pages.checksum(read(0), Pages.SIZE) != commit.mapDbChecksum()) {
      throw Failures.damaged(path, "its MapDB header fails its checksum");
    }
    return commit;
  }

  /** Allows commits, first finishing those that a crash may have left in the journal. */
  synchronized void startWriting() throws IOException {
    if (!images.isEmpty()) {
      // A killed process may have left the journal in the operating system's cache only.
      try (Disk.File left = disk.open(journalPath, true)) {
        left.sync();
      }
    }
    if (writer == null) {
      writer = disk.open(path, true);
    }
    checkpoint();
  }

  /**
   * Writes the images again if that, or a sync, has failed. It must precede each transaction, since
   * an image may be of a page that is now free, and that the transaction is going to write.
   */
  synchronized void catchUp() throws IOException {
    if (!applied) {
      write(images);
      applied = true;
    }
  }

  /**
   * Commits a transaction's pages.
   *
   * @throws IOException if nothing was committed
   * @throws StoreException if only opening the file again can tell
   */
  synchronized void commit(long previousStamp, PageChanges changes) throws IOException {
    Map<Integer, byte[]> all = changes.allPagesIfFew();
    JournalEntry entry = all == null ? null : new JournalEntry(fileId, previousStamp, all);
    JournalWriter target = journal;
    if (entry == null || target == null || !target.canAppend(entry)) {
      entry = new JournalEntry(fileId, previousStamp, changes.images());
      target = restartJournal();
    } else if (target.entries() == 1) {
      // The first entry lacks its new pages. Only its record in the file shows that they are there.
      syncFile();
    }
    target.append(entry);
    images.putAll(entry.images());
    try {
      write(changes.images());
    } catch (IOException e) {
      // The commit is safe in the journal. The next one applies it again, or reports the cause.
      applied = false;
    }
  }

  private JournalWriter restartJournal() throws IOException {
    syncFile();
    if (journal == null) {
      journal = new JournalWriter(disk, path);
    }
    journal.restart();
    return journal;
  }

  private void write(Map<Integer, byte[]> pages) throws IOException {
    for (Map.Entry<Integer, byte[]> page : pages.entrySet()) {
      writer().write(Pages.position(page.getKey()), page.getValue(), Pages.SIZE);
    }
  }

  private void syncFile() throws IOException {
    try {
      writer().sync();
    } catch (IOException e) {
      // A failed sync may discard what it could not write, which readers would then miss.
      applied = false;
      try {
        catchUp();
      } catch (IOException again) {
        // The next transaction tries once more.
      }
      throw e;
    }
    images.clear();
  }

  /** Makes the file complete in itself, and removes the journal. */
  synchronized void checkpoint() throws IOException {
    if (!images.isEmpty()) {
      catchUp();
      syncFile();
    }
    closeJournal();
    if (Files.exists(journalPath)) {
      disk.delete(journalPath);
    }
  }

  /** Ends writing for good. If that fails, the journal stays for the next open. */
  synchronized void stopWriting() throws IOException {
    try {
      if (writer != null) {
        checkpoint();
      }
    } finally {
      abandon();
    }
  }

  /** Ends writing as a crash would, leaving the journal for the next open. */
  synchronized void abandon() throws IOException {
    try (Disk.File stopped = writer) {
      writer = null;
      closeJournal();
    }
  }

  private void closeJournal() throws IOException {
    JournalWriter open = journal;
    journal = null;
    if (open != null) {
      open.close();
    }
  }

  synchronized void close() throws IOException {
    try (reader) {
      stopWriting();
    }
  }
}
