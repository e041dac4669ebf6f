package org.pointlocation.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotools.api.data.FeatureEvent.Type.ADDED;
import static org.geotools.api.data.FeatureEvent.Type.CHANGED;
import static org.geotools.api.data.FeatureEvent.Type.COMMIT;
import static org.geotools.api.data.FeatureEvent.Type.REMOVED;
import static org.geotools.api.data.FeatureEvent.Type.ROLLBACK;
import static org.geotools.api.filter.Filter.INCLUDE;
import static org.pointlocation.geotools.Fixtures.square;
import static org.pointlocation.geotools.Fixtures.withId;
import static org.pointlocation.geotools.Fixtures.zone;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.data.FeatureListener;
import org.geotools.api.data.FeatureLock;
import org.geotools.api.data.FeatureLockException;
import org.geotools.api.data.LockingManager;
import org.geotools.api.data.SimpleFeatureLocking;
import org.geotools.api.data.Transaction;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class LocksAndEventsTest extends StoreFixture {
  private static final long HOUR = 3_600_000;

  @Test
  void onlyTheAuthorizationEditsALockedFeatureInAnyStoreOnTheFile() throws IOException {
    zones.setFeatureLock(new FeatureLock("key", HOUR));
    assertThat(zones.lockFeatures(withId("zones.2"))).isOne();
    assertThat(zones.lockFeatures(withId("zones.2"))).isZero();
    try (PointLocationDataStore twin = PointLocationDataStore.open(file)) {
      SimpleFeatureLocking other = Fixtures.layer(twin, "zones", Transaction.AUTO_COMMIT);
      assertThatThrownBy(() -> other.removeFeatures(INCLUDE))
          .isInstanceOf(FeatureLockException.class)
          .hasMessageContaining("zones.2");
      assertThatThrownBy(other::unLockFeatures).isInstanceOf(FeatureLockException.class);
    }

    SimpleFeatureLocking mine = begin();
    LockingManager locks = store.getLockingManager();
    assertThatThrownBy(() -> locks.release("key", mine.getTransaction()))
        .isInstanceOf(FeatureLockException.class);
    mine.getTransaction().addAuthorization("key");
    mine.modifyFeatures("name", "mine", withId("zones.2"));
    assertThat(locks.refresh("key", mine.getTransaction())).isTrue();
    assertThat(locks.release("key", mine.getTransaction())).isTrue();
    mine.getTransaction().commit();

    assertThat(locks.exists("key")).isFalse();
    assertThat(Fixtures.names(zones, INCLUDE)).containsExactly("west", "mine", "east");
  }

  @Test
  void aLockTakenAfterAnEditStopsItsCommit() throws IOException {
    SimpleFeatureLocking early = begin();
    early.removeFeatures(withId("zones.1"));
    zones.setFeatureLock(new FeatureLock("key", HOUR));
    zones.lockFeatures();

    assertThatThrownBy(early.getTransaction()::commit).isInstanceOf(FeatureLockException.class);
    assertThat(store.featureCount("zones")).isEqualTo(3);
  }

  @Test
  void aLockOfAReloadedStoreStopsTheCommitOfAnEarlierSource() throws IOException {
    SimpleFeatureLocking early = begin();
    store.dispose();
    store = PointLocationDataStore.open(file);
    early.removeFeatures(withId("zones.1"));
    zones = Fixtures.layer(store, "zones", Transaction.AUTO_COMMIT);
    zones.setFeatureLock(new FeatureLock("key", HOUR));
    zones.lockFeatures();

    assertThatThrownBy(early.getTransaction()::commit).isInstanceOf(FeatureLockException.class);
    assertThat(store.featureCount("zones")).isEqualTo(3);
  }

  @Test
  void locksEndWithTheirTransactionOrTheirTime() throws Exception {
    SimpleFeatureLocking mine = begin();
    assertThat(mine.lockFeatures()).isEqualTo(3);
    mine.removeFeatures(withId("zones.1"));
    assertThatThrownBy(() -> zones.modifyFeatures("rank", 1, INCLUDE))
        .isInstanceOf(FeatureLockException.class);
    mine.getTransaction().commit();

    zones.setFeatureLock(new FeatureLock("brief", 1));
    assertThat(zones.lockFeatures()).isEqualTo(2);
    Thread.sleep(5);
    zones.removeFeatures(INCLUDE);
    assertThat(store.featureCount("zones")).isZero();
  }

  @Test
  void listenersHearTheirOwnEditsAndTheCommitsOfOthers() throws IOException {
    List<FeatureEvent> inside = new ArrayList<>();
    List<FeatureEvent> outside = new ArrayList<>();
    SimpleFeatureLocking mine = begin();
    mine.addFeatureListener(inside::add);
    FeatureListener listener = outside::add;
    zones.addFeatureListener(listener);

    Fixtures.add(mine, zone("new", square(5, 5, 1)));
    mine.modifyFeatures("geom", square(0, 0, 2), withId("zones.3"));
    assertThat(outside).isEmpty();
    mine.getTransaction().commit();
    mine.removeFeatures(withId("zones.1"));
    mine.getTransaction().rollback();
    zones.removeFeatures(withId("zones.2"));
    zones.removeFeatures(withId("zones.2"));
    zones.removeFeatureListener(listener);
    zones.modifyFeatures("rank", 1, INCLUDE);

    assertThat(inside.stream().map(FeatureEvent::getType))
        .containsExactly(ADDED, CHANGED, REMOVED, ROLLBACK, REMOVED, CHANGED);
    assertThat(outside.stream().map(FeatureEvent::getType)).containsExactly(COMMIT, REMOVED);
    assertThat(inside.get(0).getFilter()).isEqualTo(withId("zones.4"));
    assertThat((Object) new Envelope(inside.get(1).getBounds()))
        .isEqualTo(new Envelope(0, 3, 0, 2));
    assertThat((Object) new Envelope(outside.get(0).getBounds()))
        .isEqualTo(new Envelope(0, 6, 0, 6));
  }
}
