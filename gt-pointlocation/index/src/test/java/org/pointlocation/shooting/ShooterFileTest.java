package org.pointlocation.shooting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.internal.storage.mapdb.MapDbBlockStore;
import org.pointlocation.internal.storage.table.LongTree;
import org.pointlocation.store.Maintenance;
import org.pointlocation.store.StoreException;
import org.pointlocation.store.Stores;

class ShooterFileTest {
  private static final Segment LOW = new Segment(0, 1, 10, 1, 1, true);
  private static final Segment HIGH = new Segment(0, 2, 10, 2, 2, false);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void worksInMemory(ShooterKind kind) {
    RayShooter shooter = kind.inMemory();
    shooter.insert(HIGH);
    shooter.insert(LOW);
    assertThat(BruteForceShooter.drain(shooter.shoot(5, 0, Side.RIGHT))).containsExactly(LOW, HIGH);
    assertThat(shooter.delete(LOW)).isTrue();
    assertThat(shooter.shoot(5, 0, Side.RIGHT).next()).isEqualTo(HIGH);
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithTheOracleThroughCommitsAndReopens(ShooterKind kind) {
    BruteForceShooter oracle = new BruteForceShooter();
    Random random = new Random(1);
    for (int round = 0; round < 4; round++) {
      try (ShooterFile file = ShooterFile.open(path(), kind);
          ShooterFile.Editor editor = file.edit()) {
        oracle.assertSameRays(editor, random.nextInt(100), 800);
        for (int i = 0; i < 300; i++) {
          int x = random.nextInt(100);
          int y = random.nextInt(1000);
          Segment segment = new Segment(x, y, x + 1 + random.nextInt(50), y, round * 300 + i, true);
          editor.insert(segment);
          oracle.insert(segment);
        }
        for (Segment segment : oracle.segments().subList(0, 100)) {
          assertThat(editor.delete(segment)).isEqualTo(oracle.delete(segment));
        }
        editor.commit();
      }
    }
    try (ShooterFile file = ShooterFile.openReadOnly(path(), kind);
        ShooterFile.Snapshot snapshot = file.snapshot()) {
      assertThat(snapshot.size()).isEqualTo(800);
      assertThat(BruteForceShooter.drain(snapshot.shoot(60, 0, Side.LEFT)))
          .isEqualTo(BruteForceShooter.drain(oracle.shoot(60, 0, Side.LEFT)));
      assertThatThrownBy(file::edit).isInstanceOf(StoreException.class);
    }
  }

  @Test
  void snapshotsSeeOnlyEarlierCommits() {
    try (ShooterFile file = ShooterFile.open(path(), ShooterKind.GENERAL);
        ShooterFile.Snapshot before = file.snapshot()) {
      try (ShooterFile.Editor editor = file.edit()) {
        editor.insert(HIGH);
        assertThatThrownBy(() -> editor.insert(HIGH)).hasMessageContaining("stored already");
        editor.commit();
        assertThatThrownBy(() -> editor.insert(LOW)).hasMessageContaining("has ended");
      }
      try (ShooterFile.Editor dropped = file.edit()) {
        dropped.insert(LOW);
      }
      assertThat(before.size()).isZero();
      try (ShooterFile.Snapshot after = file.snapshot()) {
        assertThat(BruteForceShooter.drain(after.shoot(0, 0, Side.RIGHT))).containsExactly(HIGH);
      }
    }
  }

  /** Enough segments for a composite to merge runs, many of them along each other. */
  @ParameterizedTest
  @EnumSource
  void takesCoincidingSegmentsAndAnyFace(ShooterKind kind) {
    BruteForceShooter oracle = new BruteForceShooter();
    RayShooter inMemory = kind.inMemory();
    Random random = new Random(1);
    for (int round = 0; round < 3; round++) {
      try (ShooterFile file = ShooterFile.open(path(), kind);
          ShooterFile.Editor editor = file.edit()) {
        List<RayShooter> shooters = List.of(oracle, inMemory, editor);
        for (int i = 0; i < 3000; i++) {
          int x = random.nextInt(100);
          int y = random.nextInt(100);
          int face = Integer.MAX_VALUE - (round * 3000 + i) * 200_000;
          Segment segment = new Segment(x, y, x + 1 + i % 5, y, face, random.nextBoolean());
          shooters.forEach(shooter -> shooter.insert(segment));
        }
        for (Segment segment : oracle.segments().subList(0, 500)) {
          assertThatIllegalArgumentException().isThrownBy(() -> editor.insert(segment));
          assertThat(shooters).allMatch(shooter -> shooter.delete(segment));
        }
        editor.commit();
      }
    }
    try (ShooterFile file = ShooterFile.openReadOnly(path(), kind);
        ShooterFile.Snapshot snapshot = file.snapshot()) {
      assertThat(snapshot.size()).isEqualTo(oracle.size());
      for (int x = 0; x < 105; x += 13) {
        oracle.assertSameRays(inMemory, x, 20);
        assertThat(BruteForceShooter.drain(snapshot.shoot(x, 0, Side.LEFT)))
            .isEqualTo(BruteForceShooter.drain(oracle.shoot(x, 0, Side.LEFT)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GENERAL", "COMPOSITE"})
  void anUpdateThatFailsOnCrossingSegmentsCannotBeCommitted(ShooterKind kind) {
    Random random = new Random(1);
    try (ShooterFile file = ShooterFile.open(path(), kind);
        ShooterFile.Editor editor = file.edit()) {
      assertThatThrownBy(
              () -> {
                for (int face = 0; face < 20_000; face++) {
                  double x = random.nextDouble();
                  editor.insert(
                      new Segment(x, random.nextDouble(), x + 1, random.nextDouble(), face, true));
                }
              })
          .isInstanceOf(IllegalStateException.class);
      assertThatThrownBy(editor::commit).hasMessageContaining("has ended");
      try (ShooterFile.Snapshot snapshot = file.snapshot()) {
        assertThat(snapshot.size()).isZero();
      }
    }
  }

  @Test
  void isNotTakenForAnotherKindOrForLayers() {
    ShooterFile.open(path(), ShooterKind.GENERAL).close();
    assertThatThrownBy(() -> ShooterFile.open(path(), ShooterKind.HORIZONTAL))
        .hasMessageContaining("segments.db holds another kind");
    assertThatThrownBy(() -> Stores.layerNames(path())).hasMessageContaining("not layers");
    assertThatThrownBy(() -> Maintenance.compact(path())).hasMessageContaining("not layers");
    ShooterFile.openReadOnly(path(), ShooterKind.GENERAL).close();
  }

  @Test
  void refusesAStoreOfLayers() {
    try (BlockStore store = MapDbBlockStore.open(path(), true);
        BlockStore.Transaction blocks = store.begin()) {
      blocks.setRoot(LongTree.create(blocks));
      blocks.commit();
    }
    assertThatThrownBy(() -> ShooterFile.open(path(), ShooterKind.GENERAL))
        .hasMessageContaining("segments.db is a store of layers");
  }

  private Path path() {
    return folder.resolve("segments.db");
  }
}
