package org.pointlocation.benchmark.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.benchmark.engine.TemporaryFolder;

/** Runs one child JVM at a time. If this JVM is interrupted, the child ends and its files go. */
final class Jvms {
  private @Nullable Process child;
  private @Nullable TemporaryFolder folder;
  private boolean exiting;

  Jvms() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::abandon));
  }

  /** A folder for the next children. */
  synchronized TemporaryFolder folderIn(Path parent) throws IOException {
    folder = new TemporaryFolder(parent);
    return folder;
  }

  /** Runs a main class on this JVM's class path, and tells whether it succeeded. */
  boolean run(List<String> options, Class<?> main, List<?> arguments) throws IOException {
    List<String> command = command(options, main);
    arguments.forEach(argument -> command.add(argument.toString()));
    return start(command).onExit().join().exitValue() == 0;
  }

  /** The start of the command line of a JVM with this one's class path. */
  static List<String> command(List<String> options, Class<?> main) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.add("-Djmh.ignoreLock=true");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }

  private synchronized Process start(List<String> command) throws IOException {
    if (exiting) {
      throw new IOException("The run was interrupted");
    }
    child = new ProcessBuilder(command).inheritIO().start();
    return child;
  }

  private synchronized void abandon() {
    exiting = true;
    if (child != null) {
      child.destroy();
      child.onExit().join();
    }
    try {
      if (folder != null) {
        folder.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
