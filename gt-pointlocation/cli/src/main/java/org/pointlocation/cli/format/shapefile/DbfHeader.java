package org.pointlocation.cli.format.shapefile;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.cli.console.InputException;

/**
 * The header of a dBASE table, little-endian.
 *
 * <pre>
 * file    4 row count, 8 header length, 10 row length, 29 language driver, 32 columns, then 0x0D
 * column  32 bytes: 0 name, 11 type, 16 width, 17 decimals
 * row     '*' if deleted, then the cells
 * </pre>
 */
record DbfHeader(long rows, int length, int rowLength, int languageDriver, List<Column> columns) {
  private static final int ENTRY_BYTES = 32;
  private static final int NAME_BYTES = 11;
  private static final byte END_OF_COLUMNS = 0x0D;

  /** A column. Its name is kept as bytes until the encoding is known. */
  record Column(ByteBuffer name, char type, int offset, int width, int decimals) {
    /** This column's cell of a row, up to any zero byte and without trailing spaces. */
    ByteBuffer cell(byte[] row) {
      return text(row, offset, width);
    }
  }

  static DbfHeader read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      ByteBuffer start = ByteBuffer.wrap(in.readNBytes(ENTRY_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
      require(start.limit() == ENTRY_BYTES);
      int length = start.getChar(8);
      int rowLength = start.getChar(10);
      require(length >= ENTRY_BYTES);
      byte[] entries = in.readNBytes(length - ENTRY_BYTES);
      List<Column> columns = new ArrayList<>();
      int offset = 1;
      for (int at = 0;
          at + ENTRY_BYTES <= entries.length && entries[at] != END_OF_COLUMNS;
          at += ENTRY_BYTES) {
        char type = Character.toUpperCase((char) Byte.toUnsignedInt(entries[at + 11]));
        int width = Byte.toUnsignedInt(entries[at + 16]);
        int decimals = Byte.toUnsignedInt(entries[at + 17]);
        columns.add(new Column(text(entries, at, NAME_BYTES), type, offset, width, decimals));
        offset += width;
      }
      require(offset <= rowLength && entries.length == length - ENTRY_BYTES);
      long rows = Integer.toUnsignedLong(start.getInt(4));
      return new DbfHeader(rows, length, rowLength, Byte.toUnsignedInt(start.get(29)), columns);
    }
  }

  /** Opens the file at its first row. */
  InputStream openRows(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    in.skipNBytes(length);
    return in;
  }

  private static ByteBuffer text(byte[] bytes, int offset, int width) {
    int length = 0;
    while (length < width && bytes[offset + length] != 0) {
      length++;
    }
    while (length > 0 && bytes[offset + length - 1] == ' ') {
      length--;
    }
    return ByteBuffer.wrap(bytes, offset, length).slice();
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new InputException("the header of its .dbf file is damaged");
    }
  }
}
