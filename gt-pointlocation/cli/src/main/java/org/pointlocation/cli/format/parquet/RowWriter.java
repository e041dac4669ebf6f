package org.pointlocation.cli.format.parquet;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.source.FieldType;

/**
 * Writes flat rows as a Parquet file, front to back, so it may go to a pipe. The heap holds one
 * compressed row group. All decimals of a column must have the same scale, and none below zero.
 */
public final class RowWriter {
  private static final int GROUP_ROWS = 1 << 17;
  private static final long GROUP_BYTES = 16 << 20;

  /** One polygon may fill a page, so sizes are looked at from the first row on. */
  private static final ParquetProperties ENCODING =
      ParquetProperties.builder()
          .withMinRowCountForPageSizeCheck(1)
          .withMaxRowCountForPageSizeCheck(100)
          .withStatisticsEnabled(false)
          .withSizeStatisticsEnabled(false)
          .build();

  /** The row group that is being filled. */
  private final class Group {
    final Map<ColumnDescriptor, ChunkBuffer> chunks = new HashMap<>();
    final ColumnWriteStore encoders =
        ENCODING.newColumnWriteStore(
            schema, column -> chunks.computeIfAbsent(column, key -> new ChunkBuffer()));
    final List<ColumnWriter> writers =
        schema.getColumns().stream().map(encoders::getColumnWriter).toList();
    int rows;
  }

  private final OutputStream out;
  private final List<WrittenColumn> columns = new ArrayList<>();
  private final MessageType schema;
  private final List<RowGroup> written = new ArrayList<>();
  private Group group;
  private long offset = ParquetFile.MAGIC.length();

  /** Begins a file with these columns. */
  public RowWriter(OutputStream out, Map<String, FieldType> fields) throws IOException {
    this.out = out;
    fields.forEach((name, type) -> columns.add(new WrittenColumn(name, type)));
    schema =
        new MessageType(
            "schema",
            Field.root(elements()).leaves().stream()
                .<Type>map(leaf -> leaf.descriptor().getPrimitiveType())
                .toList());
    group = new Group();
    out.write(ParquetFile.MAGIC.getBytes(StandardCharsets.ISO_8859_1));
  }

  private List<SchemaElement> elements() {
    List<SchemaElement> elements = new ArrayList<>();
    elements.add(new SchemaElement("schema").setNum_children(columns.size()));
    columns.forEach(column -> elements.add(column.element()));
    return elements;
  }

  /** Adds a row, with a value for each column. */
  public void write(List<@Nullable Object> row) throws IOException {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).write(row.get(i), group.writers.get(i));
    }
    group.encoders.endRecord();
    if (++group.rows == GROUP_ROWS || group.encoders.getBufferedSize() > GROUP_BYTES) {
      endGroup();
      group = new Group();
    }
  }

  private void endGroup() throws IOException {
    group.encoders.close();
    List<ColumnChunk> entries = new ArrayList<>();
    long unpackedBytes = 0;
    for (ColumnDescriptor column : schema.getColumns()) {
      ColumnChunk entry =
          Objects.requireNonNull(group.chunks.get(column))
              .writeTo(out, offset, columns.get(entries.size()).element());
      offset += entry.getMeta_data().getTotal_compressed_size();
      unpackedBytes += entry.getMeta_data().getTotal_uncompressed_size();
      entries.add(entry);
    }
    written.add(new RowGroup(entries, unpackedBytes, group.rows));
  }

  /** Ends the file with a footer that has these texts by key. */
  public void finish(Map<String, String> texts) throws IOException {
    if (group.rows > 0) {
      endGroup();
    }
    long rows = written.stream().mapToLong(RowGroup::getNum_rows).sum();
    FileMetaData footer = new FileMetaData(1, elements(), rows, written);
    texts.forEach((key, text) -> footer.addToKey_value_metadata(new KeyValue(key).setValue(text)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer.setCreated_by("pointlocation"), bytes);
    DataOutputStream tail = new DataOutputStream(bytes);
    tail.writeInt(Integer.reverseBytes(bytes.size()));
    tail.writeBytes(ParquetFile.MAGIC);
    bytes.writeTo(out);
  }
}
