package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The names of a store's files, and how a whole file comes into being: as a draft beside its place,
 * which is synced and then renamed. A crash leaves either the old file or the new one.
 */
final class StoreFiles {
  /** As many symbolic links as Linux follows. */
  private static final int MOST_LINKS = 40;

  private StoreFiles() {}

  static Path journalOf(Path store) {
    return withSuffix(store, ".journal");
  }

  static Path lockOf(Path store) {
    return withSuffix(store, ".lock");
  }

  static Path draftOf(Path store) {
    return withSuffix(store, ".draft-pointlocation");
  }

  private static Path withSuffix(Path store, String suffix) {
    // The first use of + on strings in a JVM takes longer than all the rest of opening a store.
    return store.getFileSystem().getPath(store.toString().concat(suffix));
  }

  static Path folderOf(Path store) {
    return Objects.requireNonNull(store.getParent());
  }

  /** The path without links, also for a file that is yet to be made. */
  static Path realPath(Path file) throws IOException {
    if (Files.exists(file)) {
      return file.toRealPath();
    }
    Path target = file.toAbsolutePath();
    for (int i = 0; i < MOST_LINKS && Files.isSymbolicLink(target); i++) {
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return folderOf(target).toRealPath().resolve(target.getFileName());
  }

  /** What tells this file from another that takes its name, or null if it is missing. */
  static @Nullable Object keyOf(Path file) throws IOException {
    try {
      Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      // Windows has no keys, but there an open file cannot be replaced.
      return key == null ? file : key;
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  /** Whether the file has hard links. */
  static boolean hasSeveralNames(Path file) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix")
        && Files.getAttribute(file, "unix:nlink") instanceof Integer links
        && links > 1;
  }

  /** Gives a new file the permissions of a store, and as far as allowed its group and owner. */
  static void copyAccess(Path store, Path file) throws IOException {
    PosixFileAttributeView view =
        Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    if (view == null) {
      return;
    }
    try {
      PosixFileAttributes wanted = Files.readAttributes(store, PosixFileAttributes.class);
      Set<PosixFilePermission> permissions = EnumSet.of(PosixFilePermission.OWNER_WRITE);
      permissions.addAll(wanted.permissions());
      view.setPermissions(permissions);
      view.setGroup(wanted.group());
      view.setOwner(wanted.owner());
    } catch (FileSystemException e) {
      // There is no store yet, or only a privileged user may give the file away.
    }
  }

  /**
   * Writes the draft of a store with no blocks, whose last commit has the given number.
   *
   * @param model the file whose permissions the draft takes, if it exists
   */
  static Path writeDraft(Disk disk, Path store, Path model, int version, long commitNumber)
      throws IOException {
    removeDraft(disk, store);
    Path draft = draftOf(store);
    try (Disk.File file = disk.open(draft, true)) {
      copyAccess(model, draft);
      PageChanges changes = new PageChanges(file, page -> new byte[Pages.SIZE], 0);
      Records records = new Records(draft, changes);
      ThreadLocalRandom random = ThreadLocalRandom.current();
      records.add(new Identity(version, random.nextLong()).encode());
      records.add(new byte[Pages.SIZE]);
      if (version > 1) {
        records.add(Arrays.copyOf(Notice.NONE.encode(), Pages.SIZE));
      }
      records.finish();
      int header = Pages.checksum(changes.read(0), Pages.SIZE);
      CommitRecord commit =
          new CommitRecord(
              commitNumber, random.nextLong(), changes.flush(), 0, 0, 0, 0, 0, 0, header);
      changes.replace(CommitRecord.PAGE, commit.encode());
      changes.spill();
      file.sync();
    }
    return draft;
  }

  /** Puts a complete draft in the store's place. The caller holds the write lock. */
  static void install(Disk disk, Path store) throws IOException {
    // An earlier file's journal must be gone for good before the new file can be seen.
    disk.delete(journalOf(store));
    disk.syncFolder(folderOf(store));
    disk.rename(draftOf(store), store);
    disk.syncFolder(folderOf(store));
  }

  /** Removes what a failed or interrupted creation, compaction or backup left. */
  static void removeDraft(Disk disk, Path store) throws IOException {
    Path draft = draftOf(store);
    for (Path left : new Path[] {journalOf(draft), lockOf(draft), draft}) {
      if (Files.exists(left)) {
        disk.delete(left);
      }
    }
  }
}
