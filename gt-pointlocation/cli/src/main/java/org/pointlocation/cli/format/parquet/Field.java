package org.pointlocation.cli.format.parquet;

import static org.pointlocation.cli.format.parquet.ParquetFile.require;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.source.FieldType;

/**
 * A node of a file's schema: a column, or a part of a nested one. Only leaves have pages. Each of
 * their values carries two levels: how many of the optional or repeated fields above it are
 * <i>defined</i>, and at which repeated one it begins a new <i>repetition</i>.
 */
public final class Field {
  private static final int DEEPEST = 100;

  /** Each holds a page in memory while rows are read. */
  private static final int MOST_LEAVES = 10_000;

  final SchemaElement element;

  /** The definition level from which this field is present. */
  final int definition;

  /** The repetition level at which this field, if it is repeated, has another element. */
  final int repetition;

  /** The place of this field's first leaf among all leaves. */
  final int firstLeaf;

  private final List<Field> children = new ArrayList<>();
  private final List<Field> leaves = new ArrayList<>();

  /** Takes a field and all below it from the footer's list, which is in depth-first order. */
  private Field(Iterator<SchemaElement> schema, @Nullable Field parent, int depth) {
    require(schema.hasNext(), "its schema ends too early");
    require(depth <= DEEPEST, "its columns are nested too deeply");
    element = schema.next();
    boolean required = element.getRepetition_type() == FieldRepetitionType.REQUIRED;
    definition = parent == null ? 0 : parent.definition + (required ? 0 : 1);
    repetition = parent == null ? 0 : parent.repetition + (isRepeated() ? 1 : 0);
    firstLeaf = parent == null ? 0 : parent.firstLeaf + parent.leaves.size();
    for (int i = 0; i < element.getNum_children(); i++) {
      Field child = new Field(schema, this, depth + 1);
      children.add(child);
      leaves.addAll(child.leaves);
    }
    if (children.isEmpty()) {
      require(element.isSetType(), "a column has no type");
      require(firstLeaf < MOST_LEAVES, "it has over " + MOST_LEAVES + " columns");
      leaves.add(this);
    }
  }

  static Field root(List<SchemaElement> schema) {
    return new Field(schema.iterator(), null, 0);
  }

  /** The name. */
  public String name() {
    return element.getName();
  }

  /** The members of a structure, in the order in which a {@link Struct} has their values. */
  public List<Field> children() {
    return children;
  }

  List<Field> leaves() {
    return leaves;
  }

  boolean isRepeated() {
    return element.getRepetition_type() == FieldRepetitionType.REPEATED;
  }

  /** Whether the field only wraps a repeated one, as lists and maps do. */
  boolean isCollection() {
    return children.size() == 1
        && children.get(0).isRepeated()
        && (element.isSetConverted_type() || element.isSetLogicalType());
  }

  /**
   * Whether each element of this list stands in a group of its own, so that it can be null. Older
   * writers repeat the element itself, and if that is a structure of one member its name tells.
   */
  boolean wrapsElements() {
    Field repeated = children.get(0);
    return repeated.children.size() == 1
        && !repeated.children.get(0).isRepeated()
        && !repeated.name().equals("array")
        && !repeated.name().equals(name() + "_tuple");
  }

  boolean isMap() {
    return element.getConverted_type() == ConvertedType.MAP
        || element.getConverted_type() == ConvertedType.MAP_KEY_VALUE
        || logicalType().isSetMAP();
  }

  /** The annotation, of which nothing is set if there is none. */
  LogicalType logicalType() {
    return element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
  }

  /** The type of the column's {@link NestedValues#flattened} values. */
  public FieldType type() {
    return children.isEmpty() && !isRepeated() ? LeafType.of(this).type() : FieldType.TEXT;
  }

  /** Whether Parquet's own types mark this column as WKB. */
  public boolean isGeometry() {
    return logicalType().isSetGEOMETRY() || isGeography();
  }

  /** Whether that WKB has edges on a sphere. */
  public boolean isGeography() {
    return logicalType().isSetGEOGRAPHY();
  }

  /** The CRS in the type of a geometry column, or null for longitude and latitude on WGS 84. */
  public @Nullable String crs() {
    LogicalType type = logicalType();
    return isGeography() ? type.getGEOGRAPHY().getCrs() : type.getGEOMETRY().getCrs();
  }

  /** A leaf as Apache Parquet's decoders want it. */
  ColumnDescriptor descriptor() {
    PrimitiveTypeName physical =
        element.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.getType().name());
    PrimitiveType type =
        new PrimitiveType(Repetition.OPTIONAL, physical, element.getType_length(), name());
    return new ColumnDescriptor(new String[] {name()}, type, repetition, definition);
  }
}
