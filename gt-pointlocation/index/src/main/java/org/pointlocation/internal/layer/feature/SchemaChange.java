package org.pointlocation.internal.layer.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.StoreException;

/**
 * The step from a layer's schema to another, which loses no value but those of dropped attributes.
 * Attributes are matched by name. A step that would narrow anything is a {@link StoreException}.
 *
 * <p>Added attributes become a new generation, so that the stored records stay as they are. If
 * attributes are dropped, widened or put in another order, the records must be rewritten, and all
 * are of generation 0 again.
 */
public final class SchemaChange {
  private static final int ADDED = -1;

  private final LayerSchema before;
  private final LayerSchema after;

  /** For each new attribute, its place among the old ones, or {@link #ADDED}. */
  private final int[] sources;

  private final boolean rewritesValues;

  /** The generations in {@code wanted} are ignored. */
  public SchemaChange(LayerSchema before, LayerSchema wanted) {
    this.before = before;
    sources = wanted.attributeNames().stream().mapToInt(before.attributeNames()::indexOf).toArray();
    requireWider(wanted.geometry());
    int[] kept = Arrays.stream(sources).filter(source -> source != ADDED).toArray();
    boolean rewrites =
        !Arrays.equals(kept, IntStream.range(0, before.attributes().size()).toArray());
    for (int place = 0; place < sources.length; place++) {
      Attribute attribute = wanted.attributes().get(place);
      if (sources[place] != ADDED) {
        requireWider(source(place), attribute);
        rewrites |= readsDifferently(source(place), attribute);
      } else if (!attribute.nillable() && attribute.defaultValue() == null) {
        throw refusal(
            "the new attribute '" + attribute.name() + "' must allow null or have a default");
      }
    }
    rewritesValues = rewrites;
    int next = 1 + before.attributes().stream().mapToInt(Attribute::generation).max().orElse(0);
    List<Attribute> attributes = new ArrayList<>();
    for (int place = 0; place < sources.length; place++) {
      int generation = sources[place] == ADDED ? next : source(place).generation();
      attributes.add(wanted.attributes().get(place).inGeneration(rewrites ? 0 : generation));
    }
    after =
        new LayerSchema(
            before.name(), wanted.geometry(), wanted.crs(), attributes, wanted.indexes());
  }

  /** The schema to store. */
  public LayerSchema result() {
    return after;
  }

  /** Whether the stored records would be misread under the new schema. */
  public boolean rewritesValues() {
    return rewritesValues;
  }

  /** Whether polygons must become multipolygons. */
  public boolean wrapsPolygons() {
    return after.geometry().kind() == GeometryKind.MULTI_POLYGON
        && before.geometry().kind() != GeometryKind.MULTI_POLYGON;
  }

  /** A feature's values under the new schema. */
  public @Nullable Object[] apply(@Nullable Object[] old) {
    @Nullable Object[] values = new Object[sources.length];
    for (int place = 0; place < values.length; place++) {
      Attribute attribute = after.attributes().get(place);
      if (sources[place] == ADDED) {
        values[place] = attribute.defaultValue() == null ? null : attribute.defaultValue().value();
      } else {
        Object value = old[sources[place]];
        values[place] =
            value == null || source(place).type() == attribute.type()
                ? value
                : Widening.widen(value, attribute.type());
      }
    }
    return values;
  }

  private Attribute source(int place) {
    return before.attributes().get(sources[place]);
  }

  /** A later generation's default is the value of the records that lack it. */
  private static boolean readsDifferently(Attribute old, Attribute wanted) {
    return old.type() != wanted.type()
        || (old.generation() > 0 && !Objects.equals(old.defaultValue(), wanted.defaultValue()));
  }

  private void requireWider(Attribute old, Attribute wanted) {
    if (!Widening.allows(old.type(), wanted.type())) {
      throw refusal(
          "attribute '%s' is of type %s, whose values %s cannot all hold"
              .formatted(
                  old.name(),
                  old.type().binding().getTypeName(),
                  wanted.type().binding().getTypeName()));
    }
    if (old.nillable() && !wanted.nillable()) {
      throw refusal("attribute '" + old.name() + "' must go on allowing null");
    }
  }

  private void requireWider(GeometryColumn wanted) {
    GeometryColumn old = before.geometry();
    if (wanted.kind() == GeometryKind.POLYGON && old.kind() != GeometryKind.POLYGON) {
      throw refusal("the geometry must go on allowing multipolygons");
    }
    if (old.nillable() && !wanted.nillable()) {
      throw refusal("the geometry must go on allowing null");
    }
  }

  private StoreException refusal(String cause) {
    return new StoreException(
        "Cannot change the schema of layer '" + before.name() + "': " + cause);
  }
}
