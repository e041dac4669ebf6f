package org.pointlocation.geotools.internal.transaction;

import java.io.IOException;
import java.util.List;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.Transaction;
import org.jspecify.annotations.Nullable;
import org.pointlocation.geotools.EditConflictException;
import org.pointlocation.geotools.internal.file.Checked;
import org.pointlocation.geotools.internal.file.Connection;
import org.pointlocation.geotools.internal.file.Listeners;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.feature.SchemaChange;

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
   * Makes an edit and commits it. The write lock is taken before the snapshot, so the edit sees the
   * last commit and cannot conflict.
   *
   * @param ofOneFeature whether the edit reads and changes at most one stored feature, and can be
   *     made twice. It is then first tried like a transaction, so that it can share a commit.
   */
  public static void autoCommit(
      Connection connection, LayerType type, Edit edit, boolean ofOneFeature) throws IOException {
    Session session = detached(connection);
    Editor editor;
    try {
      Draft draft = session.draft();
      if (ofOneFeature) {
        editor = session.run(type, edit);
        draft.commit(Transaction.AUTO_COMMIT);
      } else {
        try (StoreWriter writer = draft.lock()) {
          editor = session.run(type, edit);
          draft.commit(writer, Transaction.AUTO_COMMIT);
        }
      }
    } catch (EditConflictException e) {
      if (!ofOneFeature) {
        throw e;
      }
      session.end();
      autoCommit(connection, type, edit, false);
      return;
    } finally {
      session.end();
    }
    Events.ofEdit(session.listeners(), type, edit, editor, anyone -> true);
  }

  /** A layer with the pending edits, for the caller to close. */
  public synchronized LayerView read(LayerType type) throws IOException {
    return draft().read(type);
  }

  /** Changes a layer's schema, as the first of the transaction's edits of that layer. */
  public synchronized void alter(
      LayerType current, LayerType next, SchemaChange change, SimpleFeatureSource source)
      throws IOException {
    DraftLayer layer = draft().alter(current, next, change);
    layer.edited(source, List.of(layer.base().bounds()));
  }

  /** The type that a transaction has given a layer and not yet committed, if any. */
  public static @Nullable LayerType pendingType(
      Connection connection, Transaction transaction, String name) {
    if (transaction == Transaction.AUTO_COMMIT
        || !(transaction.getState(new Key(connection.shared())) instanceof Session session)) {
      return null;
    }
    synchronized (session) {
      return session.draft == null
          ? null
          : session.draft.editedLayers().stream()
              .filter(DraftLayer::hasNewSchema)
              .map(DraftLayer::type)
              .filter(type -> type.name().equals(name))
              .findAny()
              .orElse(null);
    }
  }

  public void edit(LayerType type, Edit edit) throws IOException {
    Editor editor = run(type, edit);
    if (transaction != Transaction.AUTO_COMMIT) {
      Events.ofEdit(listeners(), type, edit, editor, transaction::equals);
    }
  }

  /** After a failure the edits stay pending, so that a second commit cannot seem to succeed. */
  @Override
  public void commit() throws IOException {
    List<Events.Summary> stored;
    synchronized (this) {
      stored = Checked.call(this::summaries);
      Draft ending = draft;
      if (ending != null) {
        Checked.run(() -> ending.commit(transaction));
      }
      end();
    }
    for (Events.Summary layer : stored) {
      if (transaction == Transaction.AUTO_COMMIT) {
        layer.fireEach(listeners());
      } else {
        layer.fireBatch(listeners(), FeatureEvent.Type.COMMIT, other -> !transaction.equals(other));
      }
    }
  }

  @Override
  public void rollback() throws IOException {
    List<Events.Summary> dropped;
    synchronized (this) {
      try {
        dropped = Checked.call(this::summaries);
      } finally {
        end();
      }
    }
    dropped.forEach(
        layer -> layer.fireBatch(listeners(), FeatureEvent.Type.ROLLBACK, transaction::equals));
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
    layer.edited(edit.source(), editor.areas().values());
    return editor;
  }

  private synchronized void end() {
    Draft ending = draft;
    if (ending != null) {
      draft = null;
      ending.release();
    }
  }

  /** The pending edits of those layers that have listeners. */
  private List<Events.Summary> summaries() {
    return draft == null
        ? List.of()
        : draft.editedLayers().stream()
            .filter(layer -> listeners().hasAny(layer.type().name()))
            .map(layer -> layer.snapshot().read(() -> Events.Summary.of(layer)))
            .toList();
  }

  private Listeners listeners() {
    return connection.shared().listeners();
  }

  private record Key(Object file) {}
}
