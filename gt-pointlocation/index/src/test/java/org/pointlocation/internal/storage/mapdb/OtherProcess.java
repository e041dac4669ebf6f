package org.pointlocation.internal.storage.mapdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.pointlocation.internal.storage.block.BlockStore;
import org.pointlocation.store.StoreException;

/** A process that uses a store as it is told, and answers each line with a result or a failure. */
final class OtherProcess {
  static final String DONE = "done";

  private MapDbBlockStore store;
  private BlockStore.Transaction transaction;

  private OtherProcess() {}

  public static void main(String[] arguments) throws IOException {
    OtherProcess process = new OtherProcess();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = (line + " ").split(" ", 2);
      try {
        System.out.println(process.obey(words[0], words[1].strip()));
      } catch (StoreException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private Object obey(String command, String argument) throws IOException {
    switch (command) {
      case "read", "write" -> {
        store = MapDbBlockStore.open(Path.of(argument), command.equals("write"));
        store.setWriteWait(Duration.ofMillis(100));
      }
      case "begin" -> transaction = store.begin();
      case "fill" -> fill(Long.parseLong(argument));
      case "commit" -> transaction.commit();
      case "last" -> {
        return store.lastCommit();
      }
      case "next" -> {
        return store.nextInSequence(Long.parseLong(argument), 1);
      }
      case "pinned" -> {
        return store.shared().locks().isPinned(Long.parseLong(argument), 1);
      }
      case "close" -> {
        try (BlockStore closing = store;
            BlockStore.Transaction ending = transaction) {
          store = null;
          transaction = null;
        }
      }
      default -> throw new IllegalArgumentException(command);
    }
    return DONE;
  }

  /** As {@link BlockModel#fill}. */
  private void fill(long seed) {
    List<Integer> blocks = new ArrayList<>();
    try (BlockStore.Snapshot last = store.snapshot()) {
      last.forEachBlock(blocks::add);
    }
    blocks.forEach(
        block -> transaction.write(block, BlockModel.content(transaction, seed + block)));
  }
}
