package org.pointlocation.cli.format.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.SizeStatistics;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.statistics.geospatial.GeospatialStatistics;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.xerial.snappy.Snappy;

/**
 * Takes the pages of one column from the library's encoder, and keeps them, compressed and with
 * checksums, until their row group is complete. Pages are of version 1, which every reader knows.
 */
final class ChunkBuffer implements PageWriter {
  private final ByteArrayOutputStream dictionary = new ByteArrayOutputStream();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private final Set<org.apache.parquet.format.Encoding> encodings =
      EnumSet.noneOf(org.apache.parquet.format.Encoding.class);
  private long values;
  private long savedBytes;

  @Override
  public void writePage(
      BytesInput page,
      int valueCount,
      int rowCount,
      Statistics<?> statistics,
      SizeStatistics sizes,
      GeospatialStatistics bounds,
      Encoding repetitions,
      Encoding definitions,
      Encoding encoding)
      throws IOException {
    writePage(page, valueCount, statistics, repetitions, definitions, encoding);
  }

  @Override
  public void writePage(
      BytesInput page,
      int valueCount,
      int rowCount,
      Statistics<?> statistics,
      Encoding repetitions,
      Encoding definitions,
      Encoding encoding)
      throws IOException {
    writePage(page, valueCount, statistics, repetitions, definitions, encoding);
  }

  @Override
  @SuppressWarnings("deprecation") // The interface still demands it.
  public void writePage(
      BytesInput page,
      int valueCount,
      Statistics<?> statistics,
      Encoding repetitions,
      Encoding definitions,
      Encoding encoding)
      throws IOException {
    values += valueCount;
    PageHeader header = new PageHeader().setType(PageType.DATA_PAGE);
    header.setData_page_header(
        new DataPageHeader(valueCount, used(encoding), used(definitions), used(repetitions)));
    append(header, page, data);
  }

  @Override
  public void writePageV2(
      int rowCount,
      int nullCount,
      int valueCount,
      BytesInput repetitions,
      BytesInput definitions,
      Encoding encoding,
      BytesInput page,
      Statistics<?> statistics) {
    throw new IllegalStateException("The encoder was asked for pages of version 1");
  }

  @Override
  public void writeDictionaryPage(DictionaryPage page) throws IOException {
    PageHeader header = new PageHeader().setType(PageType.DICTIONARY_PAGE);
    header.setDictionary_page_header(
        new DictionaryPageHeader(page.getDictionarySize(), used(page.getEncoding())));
    append(header, page.getBytes(), dictionary);
  }

  private org.apache.parquet.format.Encoding used(Encoding encoding) {
    var stored = org.apache.parquet.format.Encoding.valueOf(encoding.name());
    encodings.add(stored);
    return stored;
  }

  private void append(PageHeader header, BytesInput page, OutputStream out) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream(Math.toIntExact(page.size()));
    page.writeAllTo(plain);
    byte[] packed = Snappy.compress(plain.toByteArray());
    header.setUncompressed_page_size(plain.size()).setCompressed_page_size(packed.length);
    Util.writePageHeader(header.setCrc(Pages.checksum(packed)), out);
    out.write(packed);
    savedBytes += plain.size() - packed.length;
  }

  /** Writes the pages at an offset of the file, and returns their entry for the footer. */
  ColumnChunk writeTo(OutputStream out, long offset, SchemaElement column) throws IOException {
    dictionary.writeTo(out);
    data.writeTo(out);
    long bytes = (long) dictionary.size() + data.size();
    ColumnMetaData entry =
        new ColumnMetaData(
            column.getType(),
            List.copyOf(encodings),
            List.of(column.getName()),
            CompressionCodec.SNAPPY,
            values,
            bytes + savedBytes,
            bytes,
            offset + dictionary.size());
    if (dictionary.size() > 0) {
      entry.setDictionary_page_offset(offset);
    }
    return new ColumnChunk(0).setMeta_data(entry);
  }

  @Override
  public long getMemSize() {
    return data.size();
  }

  @Override
  public long allocatedSize() {
    return getMemSize();
  }

  @Override
  public String memUsageString(String prefix) {
    return prefix + " " + getMemSize() + " bytes";
  }
}
