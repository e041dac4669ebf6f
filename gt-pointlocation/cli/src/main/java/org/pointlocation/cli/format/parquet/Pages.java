package org.pointlocation.cli.format.parquet;

import static org.pointlocation.cli.format.parquet.ParquetFile.require;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one leaf in one row group, read from the file as they are needed: perhaps a
 * dictionary, then data. Each follows its header, whose sizes are checked before they size arrays.
 */
final class Pages implements PageReader {
  /** Writers aim at 1 MB a page, and DuckDB at 100 MB. */
  private static final int ALWAYS_ALLOWED_BYTES = 128 << 20;

  private static final long MOST_EXPANSION = 1000;
  private static final int HEADER_BUFFER_BYTES = 512;

  private final FileChannel file;
  private final ColumnMetaData chunk;

  /** Where the next header is. */
  private long position;

  Pages(FileChannel file, ColumnMetaData chunk) {
    this.file = file;
    this.chunk = chunk;
    long dictionary = chunk.getDictionary_page_offset();
    long data = chunk.getData_page_offset();
    position = dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      long start = position;
      PageHeader header = header();
      if (!header.isSetDictionary_page_header()) {
        position = start;
        return null;
      }
      byte[] page = unpack(body(header), header.getUncompressed_page_size());
      int entries = header.getDictionary_page_header().getNum_values();
      require(entries >= 0 && entries <= page.length, "a dictionary has more entries than bytes");
      return new DictionaryPage(
          BytesInput.from(page),
          entries,
          encoding(header.getDictionary_page_header().getEncoding()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      while (true) {
        PageHeader header = header();
        byte[] body = body(header);
        int size = header.getUncompressed_page_size();
        if (header.isSetData_page_header() && header.getData_page_header().getNum_values() > 0) {
          return version1(header.getData_page_header(), unpack(body, size));
        }
        if (header.isSetData_page_header_v2()
            && header.getData_page_header_v2().getNum_values() > 0) {
          return version2(header.getData_page_header_v2(), body, size);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DataPage version1(DataPageHeader header, byte[] page) {
    return new DataPageV1(
        BytesInput.from(page),
        header.getNum_values(),
        page.length,
        null,
        encoding(header.getRepetition_level_encoding()),
        encoding(header.getDefinition_level_encoding()),
        encoding(header.getEncoding()));
  }

  /** Here the levels come first, and are never compressed. */
  private DataPage version2(DataPageHeaderV2 header, byte[] body, int size) throws IOException {
    int repetitions = header.getRepetition_levels_byte_length();
    int definitions = header.getDefinition_levels_byte_length();
    int levels = repetitions + definitions;
    require((repetitions | definitions | levels) >= 0, "a page has levels of no length");
    byte[] values = Arrays.copyOfRange(body, levels, body.length);
    return DataPageV2.uncompressed(
        header.getNum_rows(),
        header.getNum_nulls(),
        header.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, definitions),
        encoding(header.getEncoding()),
        BytesInput.from(header.isIs_compressed() ? unpack(values, size - levels) : values),
        null);
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }

  private byte[] unpack(byte[] packed, int size) throws IOException {
    CompressionCodec codec = chunk.getCodec();
    require(
        size >= 0 && size <= ALWAYS_ALLOWED_BYTES + MOST_EXPANSION * packed.length,
        "a page claims to unpack to over " + MOST_EXPANSION + " times its size");
    return Compression.unpack(codec, packed, size);
  }

  /** The stream is not closed, since that would close the file. */
  private InputStream here() throws IOException {
    return Channels.newInputStream(file.position(position));
  }

  private PageHeader header() throws IOException {
    BoundedInputStream counted =
        BoundedInputStream.builder()
            .setInputStream(new BufferedInputStream(here(), HEADER_BUFFER_BYTES))
            .get();
    PageHeader header = Util.readPageHeader(counted);
    position += counted.getCount();
    return header;
  }

  private byte[] body(PageHeader header) throws IOException {
    int length = header.getCompressed_page_size();
    require(length >= 0 && length <= file.size() - position, "a page ends beyond the file");
    byte[] body = new byte[length];
    position += here().readNBytes(body, 0, length);
    if (header.isSetCrc()) {
      require(checksum(body) == header.getCrc(), "a page fails its checksum");
    }
    return body;
  }

  static int checksum(byte[] body) {
    CRC32 checksum = new CRC32();
    checksum.update(body);
    return (int) checksum.getValue();
  }
}
