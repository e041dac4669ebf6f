package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.geotools.EditConflictException;
import org.pointlocation.geotools.InvalidFeatureException;
import org.pointlocation.geotools.internal.file.FeatureLocks;
import org.pointlocation.geotools.internal.plan.Selection;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.schema.Values;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.store.StoreException;

/**
 * Makes the edits of one call on one layer. It converts and validates what is written and respects
 * feature locks, so that a commit can fail only by a conflict or for want of disk.
 */
public final class Editor {
  private final DraftLayer layer;
  private final LayerView view;
  private final LayerType type;
  private final FeatureLocks locks;
  private final Transaction transaction;
  private final Map<FeatureEvent.Type, Envelope> areas = new EnumMap<>(FeatureEvent.Type.class);

  Editor(DraftLayer layer, FeatureLocks locks, Transaction transaction) {
    this.layer = layer;
    this.view = layer.view();
    this.type = layer.type();
    this.locks = locks;
    this.transaction = transaction;
  }

  /** The rows that pass a filter, with the transaction's edits. */
  public Selection select(Filter filter) {
    return new Selection(view, type, filter, LayerType.GEOMETRY_FACTORY);
  }

  /** The number of a feature that a writer read earlier. */
  public int find(String fid) throws EditConflictException {
    int number = view.number(type.id(fid));
    if (number == LayerView.ABSENT) {
      throw new EditConflictException(fid + " was removed after this writer read it");
    }
    return number;
  }

  /** Adds a feature, and returns its final fid. */
  public String add(SimpleFeature feature) throws IOException {
    String provided = providedFid(feature);
    String id = provided == null ? "" : type.id(provided);
    if (id.isEmpty()) {
      id = layer.generateId();
    } else if (view.number(id) != LayerView.ABSENT) {
      throw new InvalidFeatureException(type.fid(id) + " exists already", null);
    }
    try {
      Geometry geometry = Values.geometryOf(type.schema(), id, feature);
      long geometryAt = layer.codec().putGeometry(id, geometry);
      long valuesAt = layer.codec().putValues(id, Values.attributes(type.schema(), id, feature));
      Version version = new Version(id, valuesAt, geometryAt, boxOf(geometry));
      layer.versions().add(version);
      note(FeatureEvent.Type.ADDED, version.box());
      return type.fid(id);
    } catch (StoreException e) {
      throw refusal(e);
    }
  }

  /** Sets the values at some positions of the feature type. */
  public void modify(int number, int[] positions, @Nullable Object[] newValues) throws IOException {
    Version old = accessible(number);
    String id = old.id();
    long geometryAt = old.geometry();
    Envelope box = old.box();
    @Nullable Object[] values = null;
    try {
      for (int i = 0; i < positions.length; i++) {
        if (positions[i] == type.geometryPosition()) {
          Geometry geometry = Values.geometry(type.schema(), id, newValues[i]);
          geometryAt = layer.codec().putGeometry(id, geometry);
          box = boxOf(geometry);
        } else {
          int index = type.attributeIndex(positions[i]);
          values = values != null ? values : layer.attributes(number);
          values[index] = Values.convert(type.schema(), id, index, newValues[i]);
        }
      }
      long valuesAt = values == null ? old.values() : layer.codec().putValues(id, values);
      layer.versions().put(number, new Version(id, valuesAt, geometryAt, box));
    } catch (StoreException e) {
      throw refusal(e);
    }
    note(FeatureEvent.Type.CHANGED, old.box());
    note(FeatureEvent.Type.CHANGED, box);
  }

  /** Sets those values of a feature that differ from what a writer read. */
  public void update(int number, SimpleFeature read, SimpleFeature written) throws IOException {
    int[] positions = new int[read.getAttributeCount()];
    @Nullable Object[] values = new Object[positions.length];
    int count = 0;
    for (int position = 0; position < positions.length; position++) {
      Object value = written.getAttribute(position);
      if (!isSame(layer.id(number), read.getAttribute(position), value)) {
        positions[count] = position;
        values[count++] = value;
      }
    }
    if (count > 0) {
      modify(number, Arrays.copyOf(positions, count), values);
    }
  }

  public void remove(int number) throws IOException {
    note(FeatureEvent.Type.REMOVED, accessible(number).box());
    layer.versions().remove(number);
  }

  /** For each kind of change that was made, a box around the old and new geometry. */
  Map<FeatureEvent.Type, Envelope> areas() {
    return areas;
  }

  private Version accessible(int number) throws IOException {
    Version version = layer.version(number);
    if (!locks.isEmpty()) {
      locks.assertAccess(type.name(), type.fid(version.id()), transaction);
    }
    return version;
  }

  private void note(FeatureEvent.Type kind, Envelope box) {
    areas.computeIfAbsent(kind, first -> new Envelope()).expandToInclude(box);
  }

  /** JTS' equality overlooks Z, M and the sign of zero, so geometry is compared as it is stored. */
  private boolean isSame(String id, @Nullable Object before, @Nullable Object after)
      throws IOException {
    if (!(before instanceof Geometry one && after instanceof Geometry other)) {
      return Objects.deepEquals(before, after);
    }
    try {
      return Arrays.equals(layer.codec().encode(id, one), layer.codec().encode(id, other));
    } catch (StoreException e) {
      throw refusal(e);
    }
  }

  /** JTS' own envelope is cached, and is stale once a caller has moved a vertex in place. */
  private static Envelope boxOf(@Nullable Geometry polygons) {
    Envelope box = new Envelope();
    for (int i = 0; polygons != null && i < polygons.getNumGeometries(); i++) {
      Polygon part = (Polygon) polygons.getGeometryN(i);
      part.getExteriorRing().getCoordinateSequence().expandEnvelope(box);
    }
    return box;
  }

  private static @Nullable String providedFid(SimpleFeature feature) {
    Map<Object, Object> hints = feature.hasUserData() ? feature.getUserData() : Map.of();
    return Boolean.TRUE.equals(hints.get(Hints.USE_PROVIDED_FID))
        ? Objects.toString(hints.get(Hints.PROVIDED_FID), feature.getID())
        : null;
  }

  /** A failure of the spill file is not the feature's fault. */
  static IOException refusal(StoreException e) {
    return e.getCause() instanceof IOException
        ? new IOException(e.getMessage(), e)
        : new InvalidFeatureException(String.valueOf(e.getMessage()), e);
  }
}
