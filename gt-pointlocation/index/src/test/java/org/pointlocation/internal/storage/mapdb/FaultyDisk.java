package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A disk of one folder that fails on demand, and knows what a power cut could leave of it.
 *
 * <p>The real files play the operating system's cache, and are never synced. Beside them it models
 * what is durable. Unsynced sectors, and unsynced changes to the folder, survive independently.
 */
public final class FaultyDisk implements Disk {
  /** The operations that change something. */
  public enum Operation {
    CREATE,
    WRITE,
    RESIZE,
    SYNC,
    DELETE,
    RENAME,
    SYNC_FOLDER
  }

  /** Called before each operation, which fails if this throws. A failed write is half done. */
  public interface Fault {
    void before(Operation operation, Path path) throws IOException;
  }

  private final Random random;
  private final Map<String, CachedFile> names = new TreeMap<>();
  private final Map<String, CachedFile> durableNames = new TreeMap<>();
  private final List<Consumer<Map<String, CachedFile>>> waitingNames = new ArrayList<>();
  private Fault fault = (operation, path) -> {};
  private Predicate<String> skipsSync = caller -> false;

  private boolean windowsRules;

  /** Takes the files that are in the folder as durable. */
  public FaultyDisk(Path folder, Random random) throws IOException {
    this.random = random;
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        names.put(name(file), new CachedFile(Files.readAllBytes(file)));
      }
    }
    durableNames.putAll(names);
  }

  public void inject(Fault newFault) {
    fault = newFault;
  }

  /**
   * From now on refuses, as Windows does, to delete, rename or replace a file that this process has
   * open or mapped, and to shorten a mapped one.
   */
  public void followWindowsRules() {
    windowsRules = true;
  }

  public boolean followsWindowsRules() {
    return windowsRules;
  }

  private void requireUnused(Path path) throws IOException {
    if (windowsRules && Files.exists(path) && OwnFiles.isInUse(path)) {
      throw new FileSystemException(path.toString(), null, "it is being used by a process");
    }
  }

  /** Makes the syncs do nothing whose two nearest callers, in the store's code, are accepted. */
  public void skipSyncs(Predicate<String> callers) {
    skipsSync = callers;
  }

  /** Writes to an empty folder one of the states in which a power cut now could leave this one. */
  public void powerCutInto(Path folder) {
    Map<String, CachedFile> surviving = new TreeMap<>(durableNames);
    waitingNames.stream().filter(c -> random.nextBoolean()).forEach(c -> c.accept(surviving));
    try {
      for (Map.Entry<String, CachedFile> file : surviving.entrySet()) {
        Files.write(folder.resolve(file.getKey()), file.getValue().afterPowerCut(random));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public File open(Path path, boolean writable) throws IOException {
    String name = name(path);
    if (writable && !names.containsKey(name)) {
      fault.before(Operation.CREATE, path);
      CachedFile created = new CachedFile(new byte[0]);
      changeFolder(folder -> folder.put(name, created));
    }
    return new FaultyFile(path, Disk.SYSTEM.open(path, writable), names.get(name));
  }

  @Override
  public void delete(Path path) throws IOException {
    fault.before(Operation.DELETE, path);
    requireUnused(path);
    Disk.SYSTEM.delete(path);
    if (names.containsKey(name(path))) {
      changeFolder(folder -> folder.remove(name(path)));
    }
  }

  @Override
  public void rename(Path source, Path target) throws IOException {
    fault.before(Operation.RENAME, target);
    requireUnused(source);
    requireUnused(target);
    Disk.SYSTEM.rename(source, target);
    CachedFile moved = names.get(name(source));
    changeFolder(
        folder -> {
          folder.remove(name(source));
          folder.put(name(target), moved);
        });
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    fault.before(Operation.SYNC_FOLDER, folder);
    if (!skipsSync.test(syncCallers())) {
      waitingNames.forEach(change -> change.accept(durableNames));
      waitingNames.clear();
    }
  }

  private void changeFolder(Consumer<Map<String, CachedFile>> change) {
    change.accept(names);
    waitingNames.add(change);
  }

  private static String name(Path path) {
    return path.getFileName().toString();
  }

  /** Such as {@code JournalledFile.syncFile:212 < commit}. */
  private static String syncCallers() {
    List<StackWalker.StackFrame> frames =
        StackWalker.getInstance()
            .walk(all -> all.skip(2).limit(2).collect(Collectors.toUnmodifiableList()));
    StackWalker.StackFrame caller = frames.get(0);
    return "%s.%s:%d < %s"
        .formatted(
            caller.getFileName().replace(".java", ""),
            caller.getMethodName(),
            caller.getLineNumber(),
            frames.get(1).getMethodName());
  }

  private final class FaultyFile implements File {
    private final Path path;
    private final File real;
    private final CachedFile model;

    FaultyFile(Path path, File real, CachedFile model) {
      this.path = path;
      this.real = real;
      this.model = model;
    }

    @Override
    public void write(long position, byte[] source, int length) throws IOException {
      int written = length / 2;
      try {
        fault.before(Operation.WRITE, path);
        written = length;
      } catch (Dead e) {
        written = 0;
        throw e;
      } finally {
        real.write(position, source, written);
        model.write(position, Arrays.copyOf(source, written));
      }
    }

    @Override
    public void setLength(long length) throws IOException {
      fault.before(Operation.RESIZE, path);
      if (windowsRules && length < real.length() && OwnFiles.isMapped(path)) {
        throw new IOException("A file with a mapped section cannot be shortened");
      }
      real.setLength(length);
      model.resize(length);
    }

    @Override
    public void sync() throws IOException {
      try {
        fault.before(Operation.SYNC, path);
      } catch (Dead e) {
        throw e;
      } catch (IOException e) {
        model.failSync(random);
        throw e;
      }
      if (!skipsSync.test(syncCallers())) {
        model.sync();
      }
    }

    @Override
    public long length() throws IOException {
      return real.length();
    }

    @Override
    public void read(long position, byte[] target) throws IOException {
      real.read(position, target);
    }

    @Override
    public ByteBuffer map(long position, int length) throws IOException {
      return real.map(position, length);
    }

    @Override
    public void unmap() {
      real.unmap();
    }

    @Override
    public void close() throws IOException {
      real.close();
    }
  }

  /** A fault after which the operation has no effect at all, as if the process had been killed. */
  public static final class Dead extends IOException {
    private static final long serialVersionUID = 1L;

    public Dead() {
      super("The process is dead");
    }
  }
}
