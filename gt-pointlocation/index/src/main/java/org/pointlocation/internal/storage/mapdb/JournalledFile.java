package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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
 * failure in the last step does not fail the commit.
 *
 * <p>Only the holder of the {@link WriteLock} changes anything. Readers use a {@link CommitFinder}.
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
    } catch (IOException | RuntimeException e) {
      reader.close();
      throw e;
    }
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

  /** Allows commits. */
  synchronized void startWriting() throws IOException {
    if (writer == null) {
      writer = disk.open(path, true);
    }
  }

  /** Drops this process's journal and images, since another process may have written. */
  synchronized void forgetJournal() throws IOException {
    images.clear();
    closeJournal();
  }

  /** Reads these images, from the journal that was found, in place of the file's pages. */
  synchronized void readThrough(Map<Integer, byte[]> found) {
    images.putAll(found);
    applied = false;
  }

  /** Finishes the commits of the journal that was found, and removes it. */
  synchronized void recover() throws IOException {
    if (!images.isEmpty()) {
      // A killed process may have left the journal in the operating system's cache only.
      try (Disk.File left = disk.open(journalPath, true)) {
        left.sync();
      }
    }
    checkpoint(true);
  }

  /** Whether the file, as other processes see it, has all commits. */
  synchronized boolean isApplied() {
    return applied;
  }

  /** The identity of the journal that this process is writing, or null. */
  synchronized @Nullable Object journalKey() {
    return journal == null ? null : journal.key();
  }

  /** Whether the journal beside the file is the one that this process is writing. */
  synchronized boolean ownsJournal() throws IOException {
    return journal != null && Objects.equals(journal.key(), StoreFiles.keyOf(journalPath));
  }

  boolean hasJournal() {
    return Files.exists(journalPath);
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

  /**
   * The commit record goes first and MapDB's header last. A process that reads meanwhile finds the
   * new record, and from its checksums whether the other pages have followed.
   */
  private void write(Map<Integer, byte[]> pages) throws IOException {
    write(CommitRecord.PAGE, pages);
    for (int page : pages.keySet()) {
      if (page != CommitRecord.PAGE && page != 0) {
        write(page, pages);
      }
    }
    write(0, pages);
  }

  private void write(int page, Map<Integer, byte[]> pages) throws IOException {
    byte[] image = pages.get(page);
    if (image != null) {
      writer().write(Pages.position(page), image, Pages.SIZE);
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

  /** Makes the file complete in itself, and if asked removes the journal. */
  synchronized void checkpoint(boolean removeJournal) throws IOException {
    if (!images.isEmpty()) {
      catchUp();
      syncFile();
    }
    closeJournal();
    if (removeJournal && hasJournal()) {
      try {
        disk.delete(journalPath);
      } catch (FileSystemException e) {
        // On Windows, another process has it open. A journal without entries does as well.
        JournalWriter kept = new JournalWriter(disk, path);
        try {
          kept.restart();
        } finally {
          kept.close();
        }
      }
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

  synchronized void close(boolean unmap) throws IOException {
    try (reader) {
      if (unmap) {
        reader.unmap();
      }
      abandon();
    }
  }
}
