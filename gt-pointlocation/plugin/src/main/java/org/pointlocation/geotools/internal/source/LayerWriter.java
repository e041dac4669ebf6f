package org.pointlocation.geotools.internal.source;

import java.io.IOException;
import java.util.Date;
import java.util.List;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureReader;
import org.geotools.api.data.SimpleFeatureWriter;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.query.PreparedQuery;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.transaction.Edit;
import org.pointlocation.geotools.internal.transaction.Session;

/**
 * Steps through features to change or remove them, and past the last one, appends.
 *
 * <p>Under auto-commit everything that it wrote is stored in one commit when it is closed. In a
 * transaction it may stay open across commits. A new feature has its final id once it is written.
 */
final class LayerWriter implements SimpleFeatureWriter {
  private final LayerStore source;
  private final LayerType type;
  private final Session session;
  private final boolean commitsItself;
  private final SimpleFeatureReader existing;

  /** The feature that the caller is editing, and for an existing one, a copy as it was read. */
  private @Nullable SimpleFeature current;

  private @Nullable SimpleFeature asRead;
  private boolean closed;

  LayerWriter(LayerStore source, Transaction transaction, @Nullable Filter filter)
      throws IOException {
    this.source = source;
    type = source.type;
    Connection connection = source.connection;
    commitsItself = transaction == Transaction.AUTO_COMMIT;
    session = commitsItself ? Session.detached(connection) : Session.of(connection, transaction);
    PreparedQuery query = new PreparedQuery(source.projections, new Query(type.name(), filter));
    try {
      existing = query.open(session.read(type)).asReader();
    } catch (IOException | RuntimeException e) {
      endOwnSession();
      throw e;
    }
  }

  @Override
  public SimpleFeatureType getFeatureType() {
    return type.featureType();
  }

  @Override
  public boolean hasNext() throws IOException {
    return existing.hasNext();
  }

  @Override
  public SimpleFeature next() throws IOException {
    requireOpen();
    asRead = existing.hasNext() ? existing.next() : null;
    @Nullable Object[] values = new Object[getFeatureType().getAttributeCount()];
    for (int position = 0; position < values.length; position++) {
      values[position] =
          copy(asRead != null ? asRead.getAttribute(position) : initialValue(position));
    }
    FeatureIdImpl id = new FeatureIdImpl(asRead == null ? type.fid("") : asRead.getID());
    current = new SimpleFeatureImpl(values, getFeatureType(), id, false);
    return current;
  }

  @Override
  public void write() throws IOException {
    SimpleFeature feature = requireCurrent();
    SimpleFeature read = asRead;
    if (read == null) {
      FeatureIdImpl id = (FeatureIdImpl) feature.getIdentifier();
      edit(feature, editor -> id.setID(editor.add(feature)));
    } else {
      edit(read, editor -> editor.update(editor.find(read.getID()), read, feature));
    }
    current = null;
  }

  @Override
  public void remove() throws IOException {
    requireCurrent();
    SimpleFeature read = asRead;
    if (read != null) {
      edit(read, editor -> editor.remove(editor.find(read.getID())));
    }
    current = null;
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (existing) {
      if (commitsItself) {
        session.commit();
      }
    } finally {
      endOwnSession();
    }
  }

  private void endOwnSession() {
    if (commitsItself) {
      session.setTransaction(null);
    }
  }

  /** GeoTools would give a required geometry a made-up polygon. */
  private @Nullable Object initialValue(int position) {
    return position == type.geometryPosition()
        ? null
        : getFeatureType().getDescriptor(position).getDefaultValue();
  }

  private void edit(SimpleFeature feature, Edit.Work work) throws IOException {
    Edit edit =
        new Edit(source, work, kind -> LayerStore.withIds(List.of(feature.getIdentifier())));
    Checked.run(() -> session.edit(type, edit));
  }

  private SimpleFeature requireCurrent() throws IOException {
    requireOpen();
    if (current == null) {
      throw new IOException("Call next() before each write() or remove()");
    }
    return current;
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException("The writer of " + type.name() + " is closed");
    }
  }

  /** Callers may change these values in place. */
  @SuppressWarnings("JavaUtilDate") // GeoTools binds dates to these classes
  private static @Nullable Object copy(@Nullable Object value) {
    if (value instanceof Geometry geometry) {
      return geometry.copy();
    } else if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    return value instanceof Date date ? date.clone() : value;
  }
}
