package org.pointlocation.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.geoparquet.GeoParquetSource;
import org.pointlocation.cli.format.geoparquet.ParquetRows;
import org.pointlocation.cli.format.json.JsonDialect;
import org.pointlocation.cli.format.parquet.ParquetFile;
import org.pointlocation.cli.format.xlsx.SheetRows;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Rows;
import org.pointlocation.cli.text.Table;
import org.pointlocation.cli.text.TextInput;

/**
 * Opens a file of points as rows, by what it starts with. Delimited text is streamed even from a
 * pipe; any other format goes from a pipe to a temporary file, which closing deletes.
 */
public final class OpenRows implements Closeable {
  private static final int SIGNATURE_BYTES = 16;
  private static final int FIRST_CHARS = 256;
  private static final String ZIP = "PK\3\4";

  /** The container of .xls files, and of workbooks with a password. */
  private static final String OLE = "\u00D0\u00CF\u0011\u00E0";

  private static final String SHAPEFILE = "\0\0'\n";
  private static final Pattern BINARY_LAYER =
      Pattern.compile(SHAPEFILE + "|SQLite format 3|fgb\3|" + ParquetFile.SIGNATURE);
  private static final Pattern JSON_OR_XML =
      Pattern.compile(JsonDialect.BLANK + "((\\[\\s*)?\\{\\s*\"|<(\\?xml|kml|gpx))");

  private final TemporaryFolder temporary = new TemporaryFolder();

  /** What must be closed, the newest first. */
  private final Deque<Closeable> held = new ArrayDeque<>();

  private final Rows.Header header;
  private final Rows rows;

  /**
   * Opens the rows at their header.
   *
   * @param file the file, which {@link SourceFile#wantsPoints}
   * @param piped the bytes, if they are not to be read from the file's path
   * @throws InputException if it cannot be read or has no such header
   */
  public OpenRows(SourceFile file, @Nullable InputStream piped, Rows.Header header)
      throws IOException {
    this.header = header;
    if (piped == null && Files.isDirectory(file.path())) {
      throw new InputException(file.label() + " is a folder");
    }
    InputStream in = hold(piped == null ? Files.newInputStream(file.path()) : piped);
    try {
      rows = hold(open(file, in, piped == null && Files.isRegularFile(file.path())));
    } catch (InputException | IOException e) {
      close();
      String reason = Messages.reason(e);
      throw new InputException(
          reason.startsWith(file.label()) ? reason : file.label() + ": " + reason, e);
    }
  }

  /** The rows below the header. */
  public Rows rows() {
    return rows;
  }

  private <T extends Closeable> T hold(T resource) {
    held.push(resource);
    return resource;
  }

  private Rows open(SourceFile given, InputStream bytes, boolean canReopen) throws IOException {
    InputStream in = new BufferedInputStream(bytes);
    in.mark(SIGNATURE_BYTES);
    String signature = new String(in.readNBytes(SIGNATURE_BYTES), ISO_8859_1);
    in.reset();
    if (signature.startsWith(OLE)) {
      throw new InputException(
          "this is an .xls workbook, or one with a password. Save it as plain .xlsx or as CSV.");
    }
    if (!signature.startsWith(ZIP) && !BINARY_LAYER.matcher(signature).lookingAt()) {
      return text(given, in, canReopen);
    }
    SourceFile file = given;
    if (!canReopen) {
      Path copy = temporary.path().resolve(signature.startsWith(SHAPEFILE) ? "piped.shp" : "piped");
      Files.copy(in, copy);
      file = given.standIn(copy, given.label(), given.table());
    }
    if (signature.startsWith(ParquetFile.SIGNATURE)) {
      return parquet(file);
    }
    if (!signature.startsWith(ZIP)) {
      return layer(file);
    }
    if (SheetRows.isWorkbook(file.path())) {
      return SheetRows.open(file, header);
    }
    SourceFile member = ZipArchive.extract(file, temporary.path());
    InputStream unpacked = hold(Files.newInputStream(member.path()));
    return SourceFile.extension(String.valueOf(member.path().getFileName())).matches("[ct]sv")
        ? text(member, unpacked, true)
        : layer(member);
  }

  private Rows text(SourceFile file, InputStream in, boolean canReopen) throws IOException {
    Reader text =
        new BufferedReader(TextInput.open(in, file.label(), file.encoding(), file.warnings()));
    if (!JSON_OR_XML.matcher(start(text)).lookingAt()) {
      if (file.table() != null) {
        file.warn("--table is ignored, since the file holds only one table");
      }
      return Rows.of(Table.open(text, header.test(), header.wanted()));
    }
    if (canReopen) {
      return layer(file);
    }
    Path copy = temporary.path().resolve("piped");
    try (Writer out = Files.newBufferedWriter(copy, UTF_8)) {
      out.write('\uFEFF'); // The mark outranks the encoding that the user may have named.
      text.transferTo(out);
    }
    return layer(file.standIn(copy, file.label(), file.table()));
  }

  private static CharSequence start(Reader text) throws IOException {
    StringBuilder start = new StringBuilder();
    text.mark(FIRST_CHARS + 1);
    int next;
    while (start.length() < FIRST_CHARS && (next = text.read()) >= 0) {
      start.append((char) next);
    }
    text.reset();
    return start;
  }

  private Rows parquet(SourceFile file) throws IOException {
    ParquetFile parquet = new ParquetFile(file.path());
    return GeoParquetSource.hasGeometry(file, parquet) ? layer(file) : new ParquetRows(parquet);
  }

  private Rows layer(SourceFile file) throws IOException {
    return new FeatureRows(hold(new OpenSource(file)).source(), file);
  }

  @Override
  public void close() throws IOException {
    try {
      while (!held.isEmpty()) {
        held.pop().close();
      }
    } finally {
      temporary.close();
    }
  }
}
