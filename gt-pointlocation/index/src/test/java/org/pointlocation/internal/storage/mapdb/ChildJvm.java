package org.pointlocation.internal.storage.mapdb;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Another process that runs a test class's {@code main}, and is killed when this is closed. */
public final class ChildJvm implements AutoCloseable {
  /** A further option for each JVM, such as a class archive that shortens a run of many kills. */
  private static final String OPTION = System.getProperty("pointlocation.childOption");

  /** A JVM that finds one of these says so, in a line that would be taken for an answer. */
  private static final List<String> ANNOUNCED_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private final Process process;
  private final BufferedReader output;

  public ChildJvm(String heap, Class<?> main, Object... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + heap, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-XX:-UsePerfData", "-cp", System.getProperty("java.class.path")));
    // Keeps warnings, about the container or about MapDB's LZ4, from among the answers.
    command.addAll(List.of("-Xlog:disable", "--enable-native-access=ALL-UNNAMED"));
    if (OPTION != null) {
      command.add(OPTION);
    }
    command.add(main.getName());
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeAll(ANNOUNCED_VARIABLES);
    process = builder.start();
    output = process.inputReader(StandardCharsets.UTF_8);
  }

  /** The next line that it prints, or null once it has ended. */
  public String readLine() throws IOException {
    return output.readLine();
  }

  /** Sends a line and returns the answer. */
  public String ask(String line) throws IOException {
    tell(line);
    return readLine();
  }

  public void tell(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  /** Sends a signal such as {@code STOP}. */
  public void signal(String name) throws IOException {
    Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()).start();
    if (kill.onExit().join().exitValue() != 0) {
      throw new IOException("Process " + pid() + " did not take the signal " + name);
    }
  }

  public long pid() {
    return process.pid();
  }

  /** Sends {@code SIGKILL} and waits. What it had printed can still be read. */
  public void kill() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  @Override
  public void close() {
    kill();
    process.destroy();
  }
}
