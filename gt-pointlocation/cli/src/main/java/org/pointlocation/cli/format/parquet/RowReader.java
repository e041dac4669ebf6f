package org.pointlocation.cli.format.parquet;

import static org.pointlocation.cli.format.parquet.ParquetFile.require;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;

/**
 * Puts rows together from the leaves' values and their levels, which {@link Field} explains. A
 * nested value is a List, a Map or a {@link Struct}. The heap holds one page and one dictionary for
 * each leaf, however large the file and its row groups are.
 */
public final class RowReader implements Closeable {
  /**
   * Enough for a polygon of five million vertices. A few bytes can stand for a list of billions.
   */
  private static final int MOST_VALUES_A_ROW = 10_000_000;

  /** Values are pulled from the library's readers, so its converter for pushed ones is idle. */
  private static final PrimitiveConverter IDLE = new PrimitiveConverter() {};

  private final FileChannel file;
  private final Iterator<RowGroup> groups;
  private final List<Field> columns;

  /** These three are by the leaves' places, and set only for those of the wanted columns. */
  private final ColumnReader[] readers;

  private final LeafType[] types;
  private final long[] valuesLeft;

  private long rowsLeftInGroup;
  private int valuesInRow;

  RowReader(Path path, List<RowGroup> groups, List<Field> columns, int leaves) throws IOException {
    this.groups = groups.iterator();
    this.columns = columns;
    readers = new ColumnReader[leaves];
    types = new LeafType[leaves];
    valuesLeft = new long[leaves];
    file = FileChannel.open(path);
  }

  /**
   * The values of the next row, or null after the last.
   *
   * @throws InputException if the file is damaged
   */
  public @Nullable List<@Nullable Object> next() {
    Field current = null;
    try {
      while (rowsLeftInGroup == 0) {
        require(
            Arrays.stream(valuesLeft).allMatch(left -> left == 0),
            "a column has more values than rows");
        if (!groups.hasNext()) {
          return null;
        }
        RowGroup group = groups.next();
        rowsLeftInGroup = group.getNum_rows();
        for (int i = 0; rowsLeftInGroup > 0 && i < columns.size(); i++) {
          current = columns.get(i);
          open(current, group);
        }
      }
      rowsLeftInGroup--;
      valuesInRow = 0;
      List<@Nullable Object> row = new ArrayList<>(columns.size());
      for (Field column : columns) {
        current = column;
        row.add(read(column));
      }
      return row;
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      // The decoders meet damage with unchecked exceptions of many classes.
      String name = current == null ? "" : current.name();
      throw ParquetFile.damaged("the column " + Messages.quote(name) + " cannot be decoded", e);
    } catch (OutOfMemoryError e) {
      throw new InputException(
          "a page is damaged, or does not fit the heap. Give Java more, as with JAVA_OPTS=-Xmx4g.");
    }
  }

  private void open(Field column, RowGroup group) {
    for (Field leaf : column.leaves()) {
      ColumnChunk chunk = group.getColumns().get(leaf.firstLeaf);
      require(chunk.isSetMeta_data() && !chunk.isSetFile_path(), "a column is in another file");
      Pages pages = new Pages(file, chunk.getMeta_data());
      types[leaf.firstLeaf] = LeafType.of(leaf);
      valuesLeft[leaf.firstLeaf] = pages.getTotalValueCount();
      readers[leaf.firstLeaf] = new ColumnReaderImpl(leaf.descriptor(), pages, IDLE, null);
    }
  }

  private @Nullable Object read(Field field) {
    requireValue(field);
    ColumnReader first = readers[field.firstLeaf];
    if (first.getCurrentDefinitionLevel() < field.definition) {
      field.leaves().forEach(this::advance);
      return field.isRepeated() ? List.of() : null;
    }
    if (!field.isRepeated()) {
      return present(field);
    }
    List<@Nullable Object> elements = new ArrayList<>();
    do {
      elements.add(present(field));
    } while (first.getCurrentRepetitionLevel() == field.repetition);
    return elements;
  }

  private @Nullable Object present(Field field) {
    if (field.children().isEmpty()) {
      Object value = types[field.firstLeaf].reader().apply(readers[field.firstLeaf]);
      advance(field);
      return value;
    }
    if (field.isCollection() && read(field.children().get(0)) instanceof List<?> elements) {
      if (field.isMap()) {
        return map(elements);
      }
      return field.wrapsElements()
          ? elements.stream().map(RowReader::unwrapped).toList()
          : elements;
    }
    List<@Nullable Object> members = new ArrayList<>(field.children().size());
    for (Field child : field.children()) {
      members.add(read(child));
    }
    return new Struct(field, members);
  }

  private static @Nullable Object unwrapped(@Nullable Object element) {
    return element instanceof Struct group ? group.values().get(0) : element;
  }

  private static Map<@Nullable Object, @Nullable Object> map(List<?> entries) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Object entry : entries) {
      List<@Nullable Object> pair = ((Struct) entry).values();
      map.put(pair.get(0), pair.size() > 1 ? pair.get(1) : null);
    }
    return map;
  }

  private void requireValue(Field field) {
    require(valuesLeft[field.firstLeaf] > 0, "a column has fewer values than rows");
  }

  private void advance(Field leaf) {
    requireValue(leaf);
    valuesLeft[leaf.firstLeaf]--;
    if (++valuesInRow > MOST_VALUES_A_ROW) {
      throw new InputException("a row has over " + Messages.count(MOST_VALUES_A_ROW, "value"));
    }
    readers[leaf.firstLeaf].consume();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
