package org.pointlocation.cli.format.shapefile;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.text.Encodings;

/**
 * Chooses the encoding of a dBASE table: the user's, else that of the {@code .cpg} file, else that
 * of the header's language driver, else a guess from the text.
 */
final class DbfEncoding {
  /** "The code page of this computer". Many writers put it there whatever they write. */
  private static final int ANSI_DRIVER = 0x57;

  private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
  private boolean utf8 = true;
  private boolean sawWholeCharacter;

  private DbfEncoding() {}

  static Charset choose(SourceFile file, Path dbf, DbfHeader header) throws IOException {
    if (file.encoding() != null) {
      return file.encoding();
    }
    String cpg = file.siblingText("cpg");
    Charset stated = cpg == null ? null : Encodings.named(cpg);
    if (cpg != null && stated == null) {
      file.warn("its .cpg file names an unknown encoding, " + Messages.quote(cpg));
    }
    if (stated == null) {
      stated = ofDriver(header.languageDriver());
    }
    return stated == null ? new DbfEncoding().guess(file, dbf, header) : stated;
  }

  private Charset guess(SourceFile file, Path dbf, DbfHeader header) throws IOException {
    header.columns().forEach(column -> take(column.name().duplicate()));
    try (InputStream in = header.openRows(dbf)) {
      byte[] row = new byte[header.rowLength()];
      while (sample.size() < Encodings.SAMPLE_BYTES
          && in.readNBytes(row, 0, row.length) == row.length) {
        for (DbfHeader.Column column : header.columns()) {
          if (column.type() == 'C') {
            take(column.cell(row));
          }
        }
      }
    }
    if (sample.size() == 0) {
      return StandardCharsets.UTF_8;
    }
    Charset guess =
        utf8 && sawWholeCharacter
            ? StandardCharsets.UTF_8
            : Encodings.guessCodePage(sample.toByteArray());
    if (header.languageDriver() != ANSI_DRIVER || !guess.equals(Encodings.WESTERN)) {
      file.warnings().accept(Encodings.guessWarning(file.label(), guess));
    }
    return guess;
  }

  /** Adds a cell to the sample, unless it is ASCII. */
  private void take(ByteBuffer cell) {
    byte[] text = new byte[cell.remaining()];
    cell.get(text);
    int high = 0;
    for (byte b : text) {
      high += b < 0 ? 1 : 0;
    }
    if (high > 0) {
      // "café" in a code page passes as UTF-8 cut short, so that alone is no evidence.
      utf8 &= Encodings.isUtf8(text);
      sawWholeCharacter |= high > 1;
      sample.writeBytes(text);
      sample.write(' ');
    }
  }

  private static @Nullable Charset ofDriver(int driver) {
    String codePage =
        switch (driver) {
          case 1, 11, 13, 15, 17, 21, 24, 25, 27 -> "437";
          case 2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55 -> "850";
          case 3, 88, 89 -> "1252";
          case 4 -> "x-MacRoman";
          case 8, 23, 102 -> "865";
          case 19, 123 -> "932";
          case 28, 108 -> "863";
          case 31, 34, 35, 64, 100, 135 -> "852";
          case 36 -> "860";
          case 38, 101 -> "866";
          case 77, 122 -> "936";
          case 78, 121 -> "949";
          case 79, 120 -> "950";
          case 80, 124 -> "874";
          case 103 -> "861";
          case 106, 134 -> "737";
          case 107, 136 -> "857";
          case 125 -> "1255";
          case 126 -> "1256";
          case 200 -> "1250";
          case 201 -> "1251";
          case 202 -> "1254";
          case 203 -> "1253";
          case 204 -> "1257";
          default -> null;
        };
    return codePage == null ? null : Encodings.named(codePage);
  }
}
