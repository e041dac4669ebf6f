package org.pointlocation.internal.layer.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.GeometryFactory;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.internal.layer.StoreSnapshot;
import org.pointlocation.internal.layer.TestLayers;
import org.pointlocation.internal.storage.mapdb.ChildJvm;
import org.pointlocation.internal.storage.mapdb.FaultyDisk;
import org.pointlocation.internal.storage.mapdb.FaultyDisk.Operation;
import org.pointlocation.shooting.ShooterFile;
import org.pointlocation.shooting.ShooterKind;
import org.pointlocation.store.Locator;
import org.pointlocation.store.Maintenance;
import org.pointlocation.store.StoreException;

/**
 * A file of release 0.1.0 is whole, in the old format or the new, wherever its upgrade ends. {@code
 * -Dpointlocation.kills=100} kills more real processes.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Replaces a file that is being read")
class UpgradeTest {
  private static final int KILLS = Integer.getInteger("pointlocation.kills", 1);

  /** The sample that has commits in its journal alone. */
  private static final String SAMPLE = "power-cut";

  /** Where release 0.1.0 locks a store and its lock file. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  @TempDir Path scratch;
  private final Random random = new Random(Long.getLong("pointlocation.seed", 1));
  private final Set<Integer> formatsFound = new HashSet<>();
  private Path file;
  private List<Object> content;

  static void unpack(String sample, Path target) throws IOException {
    for (String suffix : List.of("", ".journal")) {
      String resource = "/org/pointlocation/compatibility/format-1/" + sample + suffix + ".gz";
      try (InputStream packed = UpgradeTest.class.getResourceAsStream(resource)) {
        if (packed != null) {
          Files.copy(new GZIPInputStream(packed), Path.of(target + suffix));
        }
      }
    }
  }

  static int formatOf(Path store) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(store.toFile(), "r")) {
      in.seek((1 << 20) + Long.BYTES);
      return in.read();
    }
  }

  @BeforeEach
  void unpackSample() throws IOException {
    file = newFile();
    unpack(SAMPLE, file);
    content = contentOf(file);
  }

  private Path newFile() throws IOException {
    return Files.createTempDirectory(scratch, "case").resolve("store.db");
  }

  private static List<Object> contentOf(Path file) {
    List<Object> content = new ArrayList<>();
    try (Store store = Store.open(file, false);
        StoreSnapshot snapshot = store.snapshot()) {
      for (String name : snapshot.layerNames()) {
        Layer layer = snapshot.layer(name);
        content.add(List.of(layer.schema(), layer.nextGeneratedId()));
        layer
            .numbers()
            .forEachRemaining(
                (int feature) ->
                    content.add(
                        layer.id(feature)
                            + Arrays.deepToString(layer.attributes(feature))
                            + layer.geometry(feature, new GeometryFactory())));
      }
    }
    return content;
  }

  private void assertWhole(Path left) throws IOException {
    assertThat(contentOf(left)).isEqualTo(content);
    formatsFound.add(formatOf(left));
  }

  private void assertWholeAndUpgradable(Path left) throws IOException {
    assertWhole(left);
    Store.open(left, true).close();
    assertThat(formatOf(left)).isEqualTo(2);
    assertThat(contentOf(left)).isEqualTo(content);
    assertThat(Maintenance.check(left).problems()).isEmpty();
    assertThat(left.getParent().toFile().list()).containsExactly("store.db");
  }

  @Test
  void aPowerCutAtAnyMomentLeavesTheWholeStore() throws IOException {
    FaultyDisk disk = new FaultyDisk(file.getParent(), random);
    disk.inject(
        (operation, path) -> {
          if (operation != Operation.WRITE || random.nextInt(10) == 0) {
            Path left = newFile();
            disk.powerCutInto(left.getParent());
            if (random.nextInt(4) == 0) {
              assertWholeAndUpgradable(left);
            } else {
              assertWhole(left);
            }
          }
        });
    Store.open(disk, file, true, null).close();
    Path after = newFile();
    disk.powerCutInto(after.getParent());
    assertThat(formatOf(after)).isEqualTo(2);
    assertWholeAndUpgradable(after);
    assertThat(formatsFound).containsExactlyInAnyOrder(1, 2);
  }

  @Test
  void aDeathAtAnySyncRemovalOrRenameLeavesTheWholeStore() throws IOException {
    Throwable death;
    int nth = 0;
    do {
      Path dying = newFile();
      unpack(SAMPLE, dying);
      FaultyDisk disk = new FaultyDisk(dying.getParent(), random);
      int[] left = {nth++};
      disk.inject(
          (operation, path) -> {
            if (left[0] < 0 || (operation != Operation.WRITE && left[0]-- == 0)) {
              throw new FaultyDisk.Dead();
            }
          });
      death = catchThrowable(() -> Store.open(disk, dying, true, null).close());
      if (death != null) {
        assertThat(death).isInstanceOf(StoreException.class).hasMessageContaining("is dead");
      }
      assertWholeAndUpgradable(dying);
    } while (death != null);
    assertThat(nth).isGreaterThan(10);
    assertThat(formatsFound).containsExactlyInAnyOrder(1, 2);
  }

  /** Upgrades two files for practice, prints how long that takes, and then upgrades the victim. */
  static final class Upgrader {
    private Upgrader() {}

    public static void main(String[] arguments) throws IOException {
      LogManager.getLogManager().reset();
      long nanos = 0;
      for (int i = 0; i < 2; i++) {
        Path practice = Path.of(arguments[0] + i);
        unpack(SAMPLE, practice);
        long start = System.nanoTime();
        Store.open(practice, true).close();
        nanos = System.nanoTime() - start;
      }
      System.out.println(nanos);
      Store.open(Path.of(arguments[1]), true).close();
    }
  }

  @Test
  void aKilledProcessLeavesTheWholeStore() throws Exception {
    for (int kill = 0; kill < KILLS; kill++) {
      Path victim = newFile();
      unpack(SAMPLE, victim);
      try (ChildJvm upgrader = new ChildJvm("128m", Upgrader.class, newFile(), victim)) {
        TimeUnit.NANOSECONDS.sleep(random.nextLong(Long.parseLong(upgrader.readLine())));
      }
      assertWholeAndUpgradable(victim);
    }
  }

  /** Locks a file as a reader of release 0.1.0 does. */
  static final class OldReader {
    private OldReader() {}

    public static void main(String[] arguments) throws IOException {
      try (RandomAccessFile locked = new RandomAccessFile(arguments[0], "rw")) {
        System.out.println(locked.getChannel().lock(LOCKED_BYTE, 1, true).isValid());
        System.out.println(System.in.read());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".lock"})
  void eitherLockOfRelease010KeepsTheFileAsItIs(String suffix) throws IOException {
    Path journal = Path.of(file + ".journal");
    byte[] bytes = Files.readAllBytes(file);
    byte[] journalBytes = Files.readAllBytes(journal);
    try (ChildJvm reader = new ChildJvm("32m", OldReader.class, file + suffix)) {
      assertThat(reader.readLine()).isEqualTo("true");
      assertThatThrownBy(() -> Store.open(file, true))
          .hasMessageContainingAll("in use by another process", "cannot be upgraded");
      assertWhole(file);
    }
    assertThat(file).hasBinaryContent(bytes);
    assertThat(journal).hasBinaryContent(journalBytes);
    assertWholeAndUpgradable(file);
  }

  @Test
  void aBackupKeepsTheOldFormat() throws IOException {
    Path copy = newFile();
    Maintenance.backup(file, copy);
    assertThat(formatOf(copy)).isEqualTo(1);
    assertThat(Maintenance.check(copy).problems()).isEmpty();
    assertWholeAndUpgradable(copy);
  }

  @Test
  void aReaderInThisProcessGoesOnToTheUpgradedFile() {
    try (Store reader = Store.open(file, false);
        Locator before = reader.locator("plots");
        Store writer = Store.open(file, true)) {
      TestLayers.createRow(writer, "later", 2);
      assertThat(before.isCurrent()).isFalse();
      try (Locator later = reader.locator("later")) {
        assertThat(later.id(later.locate(1.5, 0.5))).isEqualTo("2");
      }
    }
  }

  @Test
  void aFileIsNotUpgradedAsWhatItIsNot() throws IOException {
    assertThatThrownBy(() -> ShooterFile.open(file, ShooterKind.GENERAL))
        .hasMessageContaining("store of layers");
    assertThat(formatOf(file)).isEqualTo(1);
    Path shooter = newFile();
    unpack("general-shooter", shooter);
    assertThatThrownBy(() -> Store.open(shooter, true)).hasMessageContaining("ray shooter");
    assertThat(formatOf(shooter)).isEqualTo(1);
    ShooterFile.open(shooter, ShooterKind.GENERAL).close();
    assertThat(formatOf(shooter)).isEqualTo(2);
  }
}
