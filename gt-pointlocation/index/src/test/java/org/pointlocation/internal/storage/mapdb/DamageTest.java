package org.pointlocation.internal.storage.mapdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.store.StoreException;

/** Damage gives a clear error, never a wrong answer, and the file is left as it is. */
class DamageTest {
  @TempDir Path folder;
  private final Random random = new Random(3);
  private final BlockModel model = new BlockModel();
  private Path file;
  private byte[] intact;

  @BeforeEach
  void makeStore() throws IOException {
    file = folder.resolve("store.db");
    try (BlockStore store = MapDbBlockStore.open(file, true)) {
      model.commit(store, 120, random);
      model.commit(store, 40, random);
    }
    intact = Files.readAllBytes(file);
  }

  private void assertRefused(String... phrases) throws IOException {
    byte[] before = Files.readAllBytes(file);
    String[] names = folder.toFile().list();
    for (boolean writable : new boolean[] {false, true}) {
      assertThatThrownBy(() -> MapDbBlockStore.open(file, writable))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("store.db")
          .hasMessageContainingAll(phrases);
    }
    assertThat(Arrays.equals(Files.readAllBytes(file), before)).as("untouched").isTrue();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(names);
  }

  private void write(int page, byte[] content) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.seek(Pages.position(page));
      out.write(content);
    }
  }

  private byte[] intactPage(int page) {
    int from = page * Pages.SIZE;
    return Arrays.copyOfRange(intact, from, from + Pages.SIZE);
  }

  /** Reads all blocks and audits the file. A wrong answer is an {@link AssertionError}. */
  private List<String> complaints() {
    List<String> complaints = new ArrayList<>();
    try (MapDbBlockStore store = MapDbBlockStore.open(file, false)) {
      FileAudit.run(store, complaints::add);
      model.assertHeldBy(store);
    } catch (StoreException e) {
      complaints.add(e.getMessage());
    }
    return complaints;
  }

  private int pageOf(int block) {
    try (MapDbBlockStore store = MapDbBlockStore.open(file, false)) {
      return Pages.pageOf(store.shared().commits().known().entry(block));
    }
  }

  @Test
  void aFlippedBitIsNoticedInEveryPageInUse() throws IOException {
    int noticed = 0;
    for (int page = Identity.PAGE; page < intact.length / Pages.SIZE; page++) {
      byte[] content = intactPage(page);
      content[random.nextInt(Pages.SIZE)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
      write(page, content);
      List<String> complaints = complaints();
      assertThat(complaints).allMatch(message -> message.contains("damaged"));
      noticed += complaints.isEmpty() ? 0 : 1;
      write(page, intactPage(page));
    }
    // Beside the blocks: the identity and commit records, the table and the free list.
    assertThat(noticed).isEqualTo(model.size() + 4);
  }

  @Test
  void aFlippedBitIsNoticedInMapDbsHeaderAndIndex() throws IOException {
    int tenthRecordInIndex = 32_952;
    for (int position : new int[] {0, 21, 30, 39, 9_000, tenthRecordInIndex + 5}) {
      byte[] content = intactPage(position / Pages.SIZE);
      content[position % Pages.SIZE] ^= 0x10;
      write(position / Pages.SIZE, content);
      assertThat(complaints()).as("byte %d", position).anyMatch(text -> text.contains("MapDB"));
      write(position / Pages.SIZE, intactPage(position / Pages.SIZE));
    }
  }

  @Test
  void anIntactBlockInAnotherBlocksPlaceIsNoticed() throws IOException {
    write(pageOf(model.number(0)), intactPage(pageOf(model.number(1))));
    try (BlockStore store = MapDbBlockStore.open(file, true);
        BlockStore.Transaction transaction = store.begin()) {
      assertThatThrownBy(() -> transaction.read(model.number(0)))
          .isInstanceOf(StoreException.class)
          .hasMessageContainingAll("block " + model.number(0), "fails its checksum");
    }
  }

  @Test
  void aLostWriteIsNoticed() throws IOException {
    try (BlockStore store = MapDbBlockStore.open(file, true);
        BlockStore.Transaction transaction = store.begin()) {
      transaction.write(model.number(0), transaction.newBuffer());
      transaction.commit();
    }
    int page = pageOf(model.number(0));
    write(page, intactPage(page));
    assertThat(complaints()).hasSize(2).allMatch(text -> text.contains("fails its checksum"));
  }

  @Test
  void anAuditVerifiesAgainWhatWasReadBefore() throws IOException {
    try (MapDbBlockStore store = MapDbBlockStore.open(file, false)) {
      model.assertHeldAndSound(store);
      write(pageOf(model.number(0)), new byte[Pages.SIZE]);
      List<String> problems = new ArrayList<>();
      FileAudit.run(store, problems::add);
      assertThat(problems).singleElement().asString().contains("block " + model.number(0));
    }
  }

  @Test
  void anAuditNoticesAFreeListThatIsWrongButSealed() throws IOException {
    CommitRecord commit = CommitRecord.decode(intactPage(CommitRecord.PAGE));
    int used = pageOf(model.number(0));
    byte[] list = intactPage(commit.freePages());
    Arrays.fill(list, Long.BYTES, Pages.SIZE, (byte) 0);
    list[Long.BYTES + used / Byte.SIZE] = (byte) (1 << (used % Byte.SIZE));
    write(commit.freePages(), list);
    byte[] record = intactPage(CommitRecord.PAGE);
    Pages.wrap(record).putInt(36, model.number(0)).putInt(48, Pages.checksum(list, Pages.SIZE));
    write(CommitRecord.PAGE, Pages.seal(record));
    assertThat(String.join("\n", complaints()))
        .contains("has two uses", "neither used nor free", "free block numbers");
  }

  @Test
  void aTruncatedFileIsRefused() throws IOException {
    int identity = Identity.PAGE * Pages.SIZE;
    for (int length : new int[] {2, 5_000, identity, identity + 5_000, intact.length - 1}) {
      Files.write(file, Arrays.copyOf(intact, length));
      assertRefused("truncated");
    }
  }

  @Test
  void aForeignFileIsRefused() throws IOException {
    Files.writeString(file, "{\"type\": \"FeatureCollection\"}");
    assertRefused("is not a point location store");
    byte[] noise = new byte[intact.length];
    random.nextBytes(noise);
    Files.write(file, noise);
    assertRefused("is not a point location store");
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    byte[] identity = intactPage(Identity.PAGE);
    Pages.wrap(identity).putInt(8, Identity.FORMAT_VERSION + 1);
    write(Identity.PAGE, Pages.seal(identity));
    assertRefused("format version 3", "newer");
  }

  /** Makes commits to a store, and returns the journal that a kill would then leave. */
  private byte[] journalAfter(Path path, int commits) throws IOException {
    try (BlockStore store = MapDbBlockStore.open(path, true)) {
      for (int i = 0; i < commits; i++) {
        new BlockModel().commit(store, 10, random);
      }
      return Files.readAllBytes(StoreFiles.journalOf(path));
    }
  }

  @Test
  void theJournalOfAnotherFileIsRefused() throws IOException {
    Files.write(StoreFiles.journalOf(file), journalAfter(folder.resolve("other.db"), 3));
    assertRefused("store.db.journal is the journal of another file");
  }

  @Test
  void theJournalOfALaterStateIsRefusedBesideARestoredCopy() throws IOException {
    for (int commits = 1; commits <= 2; commits++) {
      byte[] journal = journalAfter(file, commits);
      Files.write(file, intact);
      Files.write(StoreFiles.journalOf(file), journal);
      assertRefused("another copy");
      Files.delete(StoreFiles.journalOf(file));
    }
  }

  @Test
  void aTornJournalCountsForNothing() throws IOException {
    byte[] journal = journalAfter(file, 1);
    Files.write(file, intact);
    journal[journal.length / 2] ^= 1;
    for (int length : new int[] {0, 10, journal.length - 1, journal.length}) {
      Files.write(StoreFiles.journalOf(file), Arrays.copyOf(journal, length));
      assertThat(complaints()).isEmpty();
    }
  }

  @Test
  void aReaderInAReadOnlyFolderReadsThroughTheJournal() throws IOException {
    Path journalFile = StoreFiles.journalOf(file);
    byte[] journal;
    try (BlockStore store = MapDbBlockStore.open(file, true)) {
      model.commit(store, 200, random);
      journal = Files.readAllBytes(journalFile);
    }
    Files.write(journalFile, journal);
    write(0, intactPage(0));
    write(CommitRecord.PAGE, new byte[Pages.SIZE]);
    byte[] crashed = Files.readAllBytes(file);

    List<File> all = List.of(folder.toFile(), file.toFile(), journalFile.toFile());
    all.forEach(File::setReadOnly);
    List<String> complaints = complaints();
    all.forEach(each -> each.setWritable(true));
    assertThat(complaints).isEmpty();
    assertThat(Arrays.equals(Files.readAllBytes(file), crashed)).isTrue();
    assertThat(journalFile).hasBinaryContent(journal);

    MapDbBlockStore.open(file, true).close();
    assertThat(journalFile).doesNotExist();
    assertThat(complaints()).isEmpty();
  }
}
