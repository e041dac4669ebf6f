package org.pointlocation.cli.source;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.text.Names;
import org.pointlocation.cli.text.TextInput;

/**
 * A file to read, with what the user said about it.
 *
 * @param path where the bytes are
 * @param label what messages call the file
 * @param encoding the encoding of its text, if the user named one
 * @param table the table or archive member to take, if the user named one
 * @param geometryColumn the column or member that holds the geometry, if the user named one
 * @param warnings takes what the user should know, possibly more than once
 * @param reading what is wanted of its geometry
 */
public record SourceFile(
    Path path,
    String label,
    @Nullable Charset encoding,
    @Nullable String table,
    @Nullable String geometryColumn,
    Consumer<String> warnings,
    Reading reading) {

  /** What a file is read for. */
  public enum Reading {
    /** Its polygons, mended where they must be. */
    POLYGONS,
    /** Its polygons, and a refusal for whatever would be mended or left out. */
    STRICT_POLYGONS,
    /** Its {@link Points}. */
    POINTS
  }

  /** A copy or a member of this file, to be read in the same way. */
  public SourceFile standIn(Path path, String label, @Nullable String table) {
    return new SourceFile(path, label, encoding, table, geometryColumn, warnings, reading);
  }

  /** Whether readers hand over {@link Points} in place of polygons. */
  public boolean wantsPoints() {
    return reading == Reading.POINTS;
  }

  /** A file name without its extension and any {@code .gz} after that. */
  public static String stem(String fileName) {
    return fileName.replaceFirst("(?i)(?<=.)(\\.[^.]*?)?(\\.gz)?$", "");
  }

  /** A file name's extension in lower case, without its dot or any {@code .gz} after it. */
  public static String extension(String fileName) {
    String rest = fileName.substring(stem(fileName).length()).toLowerCase(Locale.ROOT);
    return rest.replaceFirst("\\.gz$", "").replace(".", "");
  }

  /** The file's name, without folder and extension. */
  public String stem() {
    return stem(String.valueOf(path.getFileName()));
  }

  /** Opens the file as text. */
  public Reader openText() throws IOException {
    return TextInput.open(Files.newInputStream(path), label, encoding, warnings);
  }

  /** The file beside this one that has another extension, in any letter case; else null. */
  public @Nullable Path sibling(String extension) throws IOException {
    String stem = stem();
    String wanted = stem + "." + extension;
    if (Files.exists(path.resolveSibling(wanted))) {
      return path.resolveSibling(wanted);
    }
    try (Stream<Path> files = Files.list(path.toAbsolutePath().resolveSibling(""))) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).equalsIgnoreCase(wanted))
          .max(Comparator.comparing(file -> String.valueOf(file.getFileName()).startsWith(stem)))
          .orElse(null);
    }
  }

  /** The text of a small {@link #sibling}, or null if it is missing or blank. */
  public @Nullable String siblingText(String extension) throws IOException {
    Path file = sibling(extension);
    String text = file == null ? "" : TextInput.readSmall(file);
    return text.isEmpty() ? null : text;
  }

  /**
   * The table that the user named, or else the only one that fits the reading.
   *
   * @param whole what the format calls a file, and {@code part} what it calls a table
   */
  public String choose(String whole, String part, Collection<String> all, List<String> fitting) {
    String kind = wantsPoints() ? "point" : "polygon";
    if (fitting.isEmpty()) {
      throw new InputException("the %s has no %s of %ss".formatted(whole, part, kind));
    }
    List<String> candidates = table == null ? fitting : Names.matching(all, table);
    if (candidates.size() != 1) {
      throw new InputException(
          "choose one of the %s's %s %ss with --table: %s"
              .formatted(whole, kind, part, String.join(", ", fitting)));
    }
    return candidates.get(0);
  }

  /** Warns about this file. */
  public void warn(String message) {
    warnings.accept(label + ": " + message);
  }
}
