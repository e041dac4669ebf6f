package org.pointlocation.cli.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnreadFormatsTest {
  @TempDir Path folder;

  private Path zip(String name, String... members) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (String member : members) {
        zip.putNextEntry(new ZipEntry(member));
        zip.write(new byte[1000]);
      }
    }
    return folder.resolve(name);
  }

  @ParameterizedTest
  @CsvSource({
    "a.kml, <kml/>, KML",
    "a.json, <?xml version='1.0'?><wfs:FeatureCollection xmlns:gml='x'/>, GML",
    "a.tab, !table, a MapInfo file",
    "a.dxf, 0 SECTION, a DXF drawing"
  })
  void namesTheFormatAndTheConversion(String name, String content, String format) throws Exception {
    Path file = Files.writeString(folder.resolve(name), content);
    Sources.assertRefused(file, "this is " + format + ",", "ogr2ogr -f GPKG a.gpkg ", name);
  }

  @Test
  void knowsFoldersArchivesAndDatabases() throws Exception {
    Sources.assertRefused(
        Files.createDirectory(folder.resolve("it's.gdb")), "File Geodatabase", "'it'\\''s.gpkg'");
    Sources.assertRefused(
        zip("a.zip", "about.xml", "b.gdb/a1.gdbtable"),
        "File Geodatabase",
        "/vsizip/",
        "a.zip/b.gdb");
    Sources.assertRefused(zip("a.kmz", "doc.kml"), "KML", "a.gpkg");
    Sources.assertRefused(
        Files.writeString(folder.resolve("a.geojson"), "<!DOCTYPE html><html>"), "web page");
    try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("a.sqlite"));
        Statement sql = db.createStatement()) {
      sql.execute("CREATE TABLE geometry_columns (name)");
    }
    Sources.assertRefused(folder.resolve("a.sqlite"), "SQLite database", "ogr2ogr");
  }

  @Test
  void aZipMayNotExpandWithoutBound() throws IOException {
    Path file = zip("a.zip", "a.geojson");
    byte[] bytes = Files.readAllBytes(file);
    int size = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 24;
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(size, 1 << 30);
    Sources.assertRefused(Files.write(file, bytes), "would unpack to over 500 times");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(size, 10);
    Sources.assertRefused(Files.write(file, bytes), "damaged");
  }
}
