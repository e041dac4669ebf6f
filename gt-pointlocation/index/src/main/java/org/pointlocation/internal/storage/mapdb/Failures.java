package org.pointlocation.internal.storage.mapdb;

import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/** The messages for what can go wrong with a store's file. Each says what to do next. */
final class Failures {
  private Failures() {}

  static StoreException damaged(Path file, String finding) {
    return damaged(file, finding, null);
  }

  static StoreException damaged(Path file, String finding, @Nullable Throwable cause) {
    return new StoreException(
        file + " is damaged: " + finding + ". Restore it from a backup.", cause);
  }

  static StoreException io(String action, Path file, Exception cause) {
    return new StoreException("Cannot " + action + " " + file + ": " + describe(cause), cause);
  }

  static StoreException notWritten(Path file, Exception cause) {
    return new StoreException(
        "Cannot write to " + file + ": " + describe(cause) + ". The changes were not stored.",
        cause);
  }

  static StoreException inDoubt(Path file, Exception cause) {
    return new StoreException(
        "Cannot write to "
            + file
            + ": "
            + describe(cause)
            + ". The changes were stored either whole or not at all. Close the store and open it again to see which.",
        cause);
  }

  static StoreException notClosed(Path file, Exception cause) {
    return new StoreException(
        "Cannot finish writing to "
            + file
            + ": "
            + describe(cause)
            + ". Every commit is safe as long as "
            + StoreFiles.journalOf(file).getFileName()
            + " stays beside it.",
        cause);
  }

  static StoreException noStore(Path file) {
    if (!Files.exists(file)) {
      return new StoreException("There is no store at " + file + ": the file does not exist.");
    }
    String kind = Files.isDirectory(file) ? "a folder" : "a special file";
    return new StoreException(file + " is " + kind + ", not a point location store.");
  }

  static StoreException heldExclusively(Path file) {
    return new StoreException(
        file
            + " is in use by another process, which is compacting or upgrading it, or writing to it"
            + " with release 0.1.0. Try again when that has ended.");
  }

  static StoreException notAlone(Path file, boolean outdated) {
    return new StoreException(
        file
            + " is in use by another process, so it cannot be "
            + (outdated ? "upgraded from the format of release 0.1.0" : "compacted")
            + ". Stop the other process first. The store has not been changed.");
  }

  static StoreException otherName(Path file) {
    return new StoreException(
        file
            + " is in use under another name, or by another copy of gt-pointlocation in this JVM."
            + " Close the store there first.");
  }

  static StoreException busy(Path file, Duration waited, String holder) {
    return new StoreException(
        "Cannot write to "
            + file
            + ": "
            + holder
            + " is writing to it, and has not finished within "
            + BigDecimal.valueOf(waited.toMillis(), 3).stripTrailingZeros().toPlainString()
            + " s. The changes were not stored. Try again, or allow a longer wait.");
  }

  static StoreException lockLost(Path file) {
    return new StoreException(
        "Cannot write to "
            + file
            + ": another process has taken the write lock. The changes were not stored.");
  }

  static StoreException overtaken(Path file, long commit) {
    return new StoreException(
        "Commit "
            + commit
            + " of "
            + file
            + " can no longer be read, because another process has reused its space. This process"
            + " had lost its locks, which happens when it copies the store's file. Try again with"
            + " a new query, locator or transaction.");
  }

  static StoreException replaced(Path file) {
    return new StoreException(
        file + " was replaced, moved or removed while it was open. Open it again to change it.");
  }

  private static String describe(Throwable cause) {
    if (cause instanceof UncheckedIOException && cause.getCause() != null) {
      return describe(cause.getCause());
    }
    if (cause instanceof AccessDeniedException denied) {
      return "no permission for " + denied.getFile();
    }
    if (cause instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist";
    }
    return cause.getMessage() == null ? cause.toString() : cause.getMessage();
  }
}
