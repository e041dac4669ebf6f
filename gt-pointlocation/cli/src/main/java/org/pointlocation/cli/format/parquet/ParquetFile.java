package org.pointlocation.cli.format.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;

/**
 * What a Parquet file's footer says: the columns, the row groups, and texts by key.
 *
 * <pre>
 * "PAR1", the row groups, the footer, its length (little-endian), "PAR1"
 * </pre>
 */
public final class ParquetFile {
  /** The first and last bytes of a file. */
  static final String MAGIC = "PAR1";

  /** The magic, and the first byte of a page's header or of the footer, which no text has. */
  public static final String SIGNATURE = MAGIC + '\u0015';

  private static final int TAIL_BYTES = 8;

  /** A footer has about 100 bytes for each column of each row group. */
  private static final int LARGEST_FOOTER = 100 << 20;

  /** A few bytes can stand for billions of empty rows, but real rows differ in some column. */
  private static final long MOST_ROWS_A_BYTE = 1000;

  private final Path path;
  private final FileMetaData footer;
  private final Field root;

  /**
   * Reads the footer.
   *
   * @throws InputException if it is damaged or passes a limit
   */
  public ParquetFile(Path path) throws IOException {
    this.path = path;
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      footer = parse(footerBytes(file));
      root = Field.root(footer.getSchema());
      checkRowGroups(file.length());
    }
  }

  private static byte[] footerBytes(RandomAccessFile file) throws IOException {
    long room = file.length() - MAGIC.length() - TAIL_BYTES;
    byte[] magic = new byte[MAGIC.length()];
    int length = 0;
    if (room > 0) {
      file.seek(file.length() - TAIL_BYTES);
      length = Integer.reverseBytes(file.readInt());
      file.readFully(magic);
    }
    String end = new String(magic, StandardCharsets.ISO_8859_1);
    if (end.equals("PARE")) {
      throw new InputException("the Parquet file is encrypted");
    }
    if (!end.equals(MAGIC)) {
      throw new InputException("it does not end as Parquet does; it may be an incomplete copy");
    }
    require(length > 0 && length <= Math.min(room, LARGEST_FOOTER), "its footer is too long");
    byte[] bytes = new byte[length];
    file.seek(file.length() - TAIL_BYTES - length);
    file.readFully(bytes);
    return bytes;
  }

  private static FileMetaData parse(byte[] bytes) {
    try {
      return Util.readFileMetaData(new ByteArrayInputStream(bytes), bytes.length);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw damaged("its footer cannot be parsed", e);
    }
  }

  private void checkRowGroups(long fileBytes) {
    if (footer.isSetEncryption_algorithm()) {
      throw new InputException("the Parquet file is encrypted");
    }
    long rowsLeft = MOST_ROWS_A_BYTE * fileBytes;
    for (RowGroup group : footer.getRow_groups()) {
      require(
          group.getNum_rows() >= 0 && group.getNum_rows() <= rowsLeft,
          "it claims far more rows than it has bytes");
      require(group.getColumnsSize() == root.leaves().size(), "a row group lacks a column");
      rowsLeft -= group.getNum_rows();
      for (int leaf = 0; leaf < group.getColumnsSize(); leaf++) {
        // The footer has no checksum, so what it says twice is compared.
        ColumnMetaData chunk = group.getColumns().get(leaf).getMeta_data();
        require(
            chunk == null || chunk.getType() == root.leaves().get(leaf).element.getType(),
            "a column has two types");
        require(
            chunk == null || group.getNum_rows() > 0 || chunk.getNum_values() == 0,
            "a column has more values than rows");
      }
    }
  }

  static void require(boolean holds, String fault) {
    if (!holds) {
      throw damaged(fault, null);
    }
  }

  static InputException damaged(String fault, @Nullable Throwable cause) {
    return new InputException("the Parquet file is damaged: " + fault, cause);
  }

  /** The columns. */
  public List<Field> columns() {
    return root.children();
  }

  /** The text that the file has under a key, or null. */
  public @Nullable String text(String key) {
    for (KeyValue pair :
        footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.<KeyValue>of()) {
      if (pair.getKey().equals(key)) {
        return pair.getValue();
      }
    }
    return null;
  }

  /** Starts at the first row. Only these columns are read. */
  public RowReader read(List<Field> columns) throws IOException {
    return new RowReader(path, footer.getRow_groups(), columns, root.leaves().size());
  }
}
