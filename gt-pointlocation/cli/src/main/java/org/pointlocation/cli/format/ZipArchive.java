package org.pointlocation.cli.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.SourceFile;

/** Takes one source, with the files that belong to it, out of any folder of a zip archive. */
final class ZipArchive {
  private static final Set<String> COMPANIONS = Set.of("dbf", "shx", "prj", "cpg", "csvt");
  private static final Set<String> SURELY_SPATIAL =
      Set.of("shp", "gpkg", "fgb", "geojson", "topojson", "parquet");

  /** Even a table of blank cells shrinks less, and deflate cannot pass twice this. */
  private static final int MOST_EXPANSION = 500;

  private static final long ALWAYS_ALLOWED_BYTES = 64L << 20;

  private ZipArchive() {}

  /** Extracts into {@code folder}. Only the last part of a member's name is used as a path. */
  static SourceFile extract(SourceFile archive, Path folder) throws IOException {
    try (ZipFile zip = open(archive.path())) {
      List<? extends ZipEntry> entries =
          zip.stream().filter(e -> !e.isDirectory() && !fileName(e).startsWith(".")).toList();
      List<? extends ZipEntry> sources = withExtension(entries, SURELY_SPATIAL);
      if (sources.isEmpty() || archive.table() != null) {
        sources = withExtension(entries, OpenSource.EXTENSIONS);
      }
      if (sources.isEmpty()) {
        throw noSource(entries, archive.path());
      }
      ZipEntry chosen = choose(sources, archive);
      for (ZipEntry entry : withExtension(entries, COMPANIONS)) {
        if (withoutExtension(entry).equalsIgnoreCase(withoutExtension(chosen))) {
          copy(zip, entry, folder);
        }
      }
      boolean hasTables = SourceFile.extension(fileName(chosen)).equals("gpkg");
      return archive.standIn(
          copy(zip, chosen, folder),
          archive.label() + ", " + chosen.getName(),
          hasTables && sources.size() == 1 ? archive.table() : null);
    } catch (ZipException | IllegalArgumentException e) {
      throw new InputException("the zip archive cannot be read: " + Messages.reason(e), e);
    }
  }

  /** Archives from Windows name their members in a code page, which Java refuses as UTF-8. */
  private static ZipFile open(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException e) {
      return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }
  }

  private static InputException noSource(List<? extends ZipEntry> entries, Path archive) {
    String own = UnreadFormats.named(String.valueOf(archive.getFileName()));
    if (own != null) {
      return UnreadFormats.refusal(own, archive.toString());
    }
    // Metadata in XML comes with many formats, so it names the format only if nothing else does.
    for (ZipEntry entry :
        entries.stream().sorted(Comparator.comparing(e -> e.getName().endsWith(".xml"))).toList()) {
      String format = UnreadFormats.named(fileName(entry));
      if (format != null) {
        String member =
            entry
                .getName()
                .replaceFirst("/[^/]*\\.gdbtable$", "")
                .replaceFirst("(?i)\\.map$", ".tab");
        return UnreadFormats.refusal(format, "/vsizip/" + archive + "/" + member);
      }
    }
    return new InputException("the zip archive holds no Shapefile or other polygon file");
  }

  private static ZipEntry choose(List<? extends ZipEntry> sources, SourceFile archive) {
    String wanted = archive.table();
    if (sources.size() == 1 && (wanted == null || fileName(sources.get(0)).endsWith(".gpkg"))) {
      return sources.get(0);
    }
    List<? extends ZipEntry> named =
        sources.stream()
            .filter(
                entry ->
                    List.of(entry.getName(), fileName(entry), SourceFile.stem(fileName(entry)))
                        .stream()
                        .anyMatch(name -> name.equalsIgnoreCase(wanted)))
            .toList();
    if (named.size() != 1) {
      throw new InputException(
          "choose one of the archive's files with --table: "
              + String.join(", ", sources.stream().map(ZipEntry::getName).toList()));
    }
    return named.get(0);
  }

  private static List<? extends ZipEntry> withExtension(
      List<? extends ZipEntry> entries, Set<String> extensions) {
    return entries.stream()
        .filter(entry -> extensions.contains(SourceFile.extension(fileName(entry))))
        .toList();
  }

  private static String fileName(ZipEntry entry) {
    return entry.getName().replaceFirst("(?s).*[/\\\\:]", "");
  }

  private static String withoutExtension(ZipEntry entry) {
    return entry.getName().replaceFirst("\\.[^.]*$", "");
  }

  /** Copies no more than the member's stated size, so that one which lies fails its checksum. */
  private static Path copy(ZipFile zip, ZipEntry entry, Path folder) throws IOException {
    if (entry.getSize() < 0
        || (entry.getSize() - ALWAYS_ALLOWED_BYTES) / MOST_EXPANSION
            > Files.size(Path.of(zip.getName()))) {
      throw new InputException(
          "%s would unpack to over %s times the archive's size. If that is right, unpack it first."
              .formatted(entry.getName(), MOST_EXPANSION));
    }
    Path target = folder.resolve(fileName(entry));
    CRC32 checksum = new CRC32();
    try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
      Files.copy(
          BoundedInputStream.builder().setInputStream(in).setMaxCount(entry.getSize()).get(),
          target,
          StandardCopyOption.REPLACE_EXISTING);
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new ZipException(entry.getName() + " is damaged");
    }
    return target;
  }
}
