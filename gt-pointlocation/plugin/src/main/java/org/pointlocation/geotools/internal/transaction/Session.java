package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.geotools.api.data.BatchFeatureEvent;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.data.Transaction;
import org.geotools.api.filter.Filter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.file.Listeners;
import org.pointlocation.geotools.internal.query.Projection;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.internal.layer.StoreWriter;

/**
 * A transaction's work on one file: a series of {@link Draft}s, each ended by a commit or a
 * rollback. All data stores on the file share it, so their edits make one commit.
 *
 * <p>An edit is told at once to the listeners in its transaction, a commit to all others, and a
 * rollback to those in the transaction. An auto-commit edit is told to all, once it is stored.
 */
public final class Session implements Transaction.State {
  private final Connection connection;
  private final Transaction transaction;
  private @Nullable Draft draft;
  private boolean closed;

  private Session(Connection connection, Transaction transaction) {
    this.connection = connection;
    this.transaction = transaction;
  }

  /** The session of a transaction other than auto-commit, which is joined if need be. */
  public static Session of(Connection connection, Transaction transaction) {
    Key key = new Key(connection.shared());
    synchronized (transaction) {
      if (transaction.getState(key) instanceof Session session) {
        return session;
      }
      Session session = new Session(connection, transaction);
      transaction.putState(key, session);
      return session;
    }
  }

  /** A session that its caller commits, whose edits count as made under auto-commit. */
  public static Session detached(Connection connection) {
    return new Session(connection, Transaction.AUTO_COMMIT);
  }

  /**
   * Makes an edit in a commit of its own. The write lock is taken before the snapshot, so the edit
   * sees the last commit and cannot conflict.
   */
  public static void autoCommit(Connection connection, LayerType type, Edit edit)
      throws IOException {
    Session session = detached(connection);
    Editor editor;
    try {
      Draft draft = session.draft();
      try (StoreWriter writer = draft.lock()) {
        editor = session.run(type, edit);
        draft.commit(writer, Transaction.AUTO_COMMIT);
      }
    } finally {
      session.end();
    }
    session.announce(type, edit, editor, anyone -> true);
  }

  /** A layer with the pending edits, for the caller to close. */
  public synchronized LayerView read(LayerType type) throws IOException {
    return draft().read(type);
  }

  public void edit(LayerType type, Edit edit) throws IOException {
    Editor editor = run(type, edit);
    if (transaction != Transaction.AUTO_COMMIT) {
      announce(type, edit, editor, transaction::equals);
    }
  }

  /** After a failure the edits stay pending, so that a second commit cannot seem to succeed. */
  @Override
  public void commit() throws IOException {
    List<DraftLayer> stored;
    synchronized (this) {
      Draft ending = draft;
      if (ending != null) {
        Checked.run(() -> ending.commit(transaction));
      }
      stored = end();
    }
    boolean detached = transaction == Transaction.AUTO_COMMIT;
    announce(stored, FeatureEvent.Type.COMMIT, other -> detached || !transaction.equals(other));
  }

  @Override
  public void rollback() {
    announce(end(), FeatureEvent.Type.ROLLBACK, transaction::equals);
  }

  /** Null means that the transaction is closed, which drops what it has not committed. */
  @Override
  public synchronized void setTransaction(@Nullable Transaction current) {
    if (current == null) {
      closed = true;
      end();
    }
  }

  @Override
  public void addAuthorization(String authorization) {
    // Authorizations are read from the transaction when they are needed.
  }

  private synchronized Draft draft() throws IOException {
    if (closed) {
      throw new IOException("The transaction has been closed");
    }
    if (draft == null) {
      draft = new Draft(connection, connection.hold());
    }
    return draft;
  }

  private synchronized Editor run(LayerType type, Edit edit) throws IOException {
    DraftLayer layer = draft().layer(type);
    Editor editor = new Editor(layer, draft().shared().locks(), transaction);
    try {
      layer
          .snapshot()
          .read(
              () -> {
                edit.work().run(editor);
                return editor;
              });
      layer.versions().keep();
    } finally {
      layer.versions().undo();
    }
    layer.editedArea().expandToInclude(editor.area());
    return editor;
  }

  /** Ends the draft, and returns the layers that it had edited. */
  private synchronized List<DraftLayer> end() {
    Draft ending = draft;
    if (ending == null) {
      return List.of();
    }
    draft = null;
    List<DraftLayer> edited = ending.editedLayers();
    ending.release();
    return edited;
  }

  private void announce(LayerType type, Edit edit, Editor editor, Predicate<Transaction> audience) {
    if (editor.hasEdited()) {
      listeners()
          .fire(
              type.name(),
              audience,
              source ->
                  new FeatureEvent(
                      source, edit.kind(), bounds(type, editor.area()), edit.subject().get()));
    }
  }

  private void announce(
      List<DraftLayer> layers, FeatureEvent.Type kind, Predicate<Transaction> audience) {
    for (DraftLayer layer : layers) {
      listeners()
          .fire(
              layer.type().name(),
              audience,
              source -> {
                ReferencedEnvelope area = bounds(layer.type(), layer.editedArea());
                BatchFeatureEvent event = new BatchFeatureEvent(source, area, Filter.INCLUDE);
                event.setType(kind);
                return event;
              });
    }
  }

  private Listeners listeners() {
    return connection.shared().listeners();
  }

  private static ReferencedEnvelope bounds(LayerType type, Envelope area) {
    return Projection.referenced(area, type.featureType().getCoordinateReferenceSystem());
  }

  private record Key(Object file) {}
}
