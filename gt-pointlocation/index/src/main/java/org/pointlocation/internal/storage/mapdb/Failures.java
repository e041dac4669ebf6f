package org.pointlocation.internal.storage.mapdb;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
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

  static StoreException inUse(Path file, boolean writing) {
    return new StoreException(
        file
            + (writing ? " is in use by another process" : " is in use by a writing process")
            + ". A store has one writing process or any number of read-only ones. Stop the other"
            + " process, or work through it (over WFS, if it is a server).");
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
