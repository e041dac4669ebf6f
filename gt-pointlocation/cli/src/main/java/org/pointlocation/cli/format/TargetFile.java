package org.pointlocation.cli.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import org.pointlocation.cli.console.InputException;

/**
 * A file that a command writes, which appears only when it is complete.
 *
 * @param path the file, whose extension names the format
 * @param replace whether an existing file may be replaced
 */
public record TargetFile(Path path, boolean replace) {
  /** Writes the content. */
  public interface Writing {
    /** Writes it all to a file that does not exist yet. */
    void to(Path partial) throws IOException;
  }

  /** Whether the name ends, in any letter case, in a dot and what the expression matches. */
  public boolean hasExtension(String expression) {
    return path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(" + expression + ")");
  }

  /** Refuses a file that cannot be written, or that must not be while the store is read. */
  public void requireFree(Path store) throws IOException {
    if (!Files.isDirectory(path.toAbsolutePath().resolveSibling(""))) {
      throw new InputException(path + ": its folder does not exist");
    }
    if (Files.exists(path) && Files.isSameFile(path, store)) {
      throw new InputException(path + " is the store itself");
    }
    if (Files.exists(path) && !replace) {
      throw new InputException(path + " exists. Give --replace to write over the whole file.");
    }
  }

  /** Writes under another name, and renames the file if that succeeds. */
  public void write(Writing writing) throws IOException {
    Path partial =
        path.resolveSibling(path.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    partial.toFile().deleteOnExit();
    try {
      writing.to(partial);
      Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
