package org.pointlocation.internal.mapdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
 *   <li>syncs the file, which also makes the previous commit's images durable;
 *   <li>writes its images to the journal and syncs that, at which moment it has happened;
 *   <li>writes the images to the file.
 * </ol>
 *
 * Until they are known to be durable, reads take the images in place of the file's pages. So a
 * failure in the last step does not fail the commit, and a read-only open needs no recovery.
 *
 * <p>Its monitor orders commits, audits and closing.
 */
final class JournalledFile {
  private final Disk disk;
  private final Path path;
  private final Path journalPath;
  private final long fileId;
  private final Disk.File reader;
  private Disk.@Nullable File writer;
  private Disk.@Nullable File journal;

  /** The last commit's images, while the file may lack them. */
  private Map<Integer, byte[]> images = Map.of();

  /** Whether the images have been written to the file since a sync last failed. */
  private boolean applied;

  /** Opens a file for reading, and changes nothing. */
  JournalledFile(Disk disk, Path path) throws IOException {
    this.disk = disk;
    this.path = path;
    journalPath = StoreFiles.journalOf(path);
    reader = disk.open(path, false);
    try {
      fileId = Identity.readFileId(path, reader);
      Journal found = Journal.read(disk, journalPath);
      if (found != null) {
        requireOwn(found);
        images = found.images();
      }
    } catch (IOException | RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  private void requireOwn(Journal found) throws IOException {
    byte[] image = found.images().get(CommitRecord.PAGE);
    CommitRecord journalled = image == null ? null : CommitRecord.decode(image);
    if (found.fileId() != fileId || journalled == null || !continues(found, journalled)) {
      throw new StoreException(
          journalPath
              + " is the journal of another file, or of another copy of "
              + path
              + ". Put it back beside that file, or delete it if that file is no longer wanted.");
    }
  }

  /** Whether the file stands at the journal's commit, or just before it with its blocks written. */
  private boolean continues(Journal found, CommitRecord journalled) throws IOException {
    CommitRecord stored = CommitRecord.decode(read(CommitRecord.PAGE));
    if (stored != null && stored.stamp() != found.previousStamp()) {
      return stored.stamp() == journalled.stamp();
    }
    long table = journalled.table();
    return table == 0 || Pages.checksum(read(Pages.pageOf(table)), Pages.SIZE) == (int) table;
  }

  Path path() {
    return path;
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

  /** Allows commits, first finishing the one that a crash may have left in the journal. */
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
   * Commits the pages written so far, and the images.
   *
   * @throws IOException if nothing was committed
   * @throws StoreException if only opening the file again can tell
   */
  synchronized void commit(long previousStamp, Map<Integer, byte[]> changed) throws IOException {
    byte[] bytes = new Journal(fileId, previousStamp, changed).encode();
    syncFile();
    Disk.File target = openJournal();
    try {
      target.write(0, bytes, bytes.length);
      target.sync();
    } catch (IOException e) {
      withdraw(target);
      throw e;
    }
    images = changed;
    applied = false;
    try {
      apply();
    } catch (IOException e) {
      // The commit is safe in the journal. The next one applies it again, or reports the cause.
      applied = false;
    }
  }

  /** Empties a failed commit's journal, which may be whole, before its pages are used again. */
  private void withdraw(Disk.File failed) {
    try {
      failed.setLength(0);
      failed.sync();
    } catch (IOException e) {
      throw Failures.inDoubt(path, e);
    }
  }

  private Disk.File openJournal() throws IOException {
    if (journal == null) {
      Disk.File created = disk.open(journalPath, true);
      try {
        StoreFiles.copyAccess(path, journalPath);
        disk.syncFolder(StoreFiles.folderOf(path));
      } catch (IOException e) {
        created.close();
        throw e;
      }
      journal = created;
    }
    return journal;
  }

  private void apply() throws IOException {
    for (Map.Entry<Integer, byte[]> image : images.entrySet()) {
      writer().write(Pages.position(image.getKey()), image.getValue(), Pages.SIZE);
    }
    applied = true;
  }

  private void syncFile() throws IOException {
    if (!applied) {
      apply();
    }
    // A failed sync may discard what it could not write, so the images would be written again.
    applied = false;
    writer().sync();
    images = Map.of();
  }

  /** Makes the file complete in itself, and removes the journal. */
  synchronized void checkpoint() throws IOException {

    if (!images.isEmpty()) {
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
    Disk.File open = journal;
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
