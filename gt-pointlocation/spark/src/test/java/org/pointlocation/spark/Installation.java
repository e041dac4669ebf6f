package org.pointlocation.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** A Spark laid out under target/, which starts processes with the packaged jar on this machine. */
record Installation(Path home, String scala) {
  static final String FUNCTION_JAR = System.getProperty("function.jar");
  static final String EXTENSION =
      "--conf=spark.sql.extensions=org.pointlocation.spark.PointLocationExtensions";

  /** These processes are short, and share few cores. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Lays out a profile of src/test/installations/pom.xml. */
  static Installation of(String profile, String scala) throws Exception {
    Path home = Path.of("target", profile).toAbsolutePath();
    String maven = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
    ProcessBuilder copy =
        new ProcessBuilder(
            Path.of(System.getProperty("maven.home"), "bin", maven).toString(),
            "--batch-mode",
            "--file=src/test/installations/pom.xml",
            "--activate-profiles=" + profile,
            "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
            "-DoutputDirectory=" + home.resolve("jars"),
            "dependency:copy-dependencies");
    copy.environment().merge("MAVEN_OPTS", QUICK_START, (given, own) -> given);
    new Started(copy, profile + "-layout").awaitSuccess();
    return new Installation(home, scala);
  }

  /** Submits a main class of Spark or of the tests, on executor processes of one core each. */
  Started submit(String main, int executors, Path folder, List<String> options, String... arguments)
      throws IOException {
    Path job = folder.resolve("job.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", job.toString(), "-C", "target/test-classes", ".");
    List<String> command =
        new ArrayList<>(
            List.of(
                "org.apache.spark.deploy.SparkSubmit",
                "--master=local-cluster[" + executors + ",1,1024]",
                "--conf=spark.ui.enabled=false",
                "--conf=spark.master.rest.enabled=false",
                "--conf=spark.driver.host=127.0.0.1",
                "--conf=spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf=spark.scheduler.maxRegisteredResourcesWaitingTime=600s",
                "--conf=spark.cores.max=" + executors,
                "--conf=spark.executor.extraJavaOptions=" + QUICK_START,
                "--conf=spark.sql.warehouse.dir=" + folder.resolve("warehouse"),
                "--jars=" + FUNCTION_JAR,
                "--class=" + main));
    command.addAll(options);
    command.add(job.toString());
    command.addAll(List.of(arguments));
    return java(main, List.of(), command);
  }

  /** Runs Java on this installation's jars and some more. */
  Started java(String title, List<String> morePath, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of((QUICK_START + " -Xmx1g").split(" ", -1)));
    Stream.of("sun.nio.ch", "java.nio", "java.net", "java.lang.invoke", "sun.util.calendar")
        .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    List<String> path = new ArrayList<>(List.of(home.resolve("jars") + File.separator + "*"));
    path.addAll(morePath);
    command.addAll(List.of("-cp", String.join(File.pathSeparator, path)));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", scala);
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("SPARK_LOCAL_HOSTNAME", "localhost");
    return new Started(builder, home.getFileName() + title.substring(title.lastIndexOf('.')));
  }

  /** A process with its log in target/. Closing it ends it and its children. */
  static final class Started implements AutoCloseable {
    final Process process;
    final Path log;

    Started(ProcessBuilder builder, String name) throws IOException {
      log = Path.of("target", name + ".log");
      process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    void awaitSuccess() throws Exception {
      try {
        assertThat(process.waitFor(20, TimeUnit.MINUTES)).as("it ends; see %s", log).isTrue();
        assertThat(process.exitValue()).as("its status; see %s", log).isZero();
      } finally {
        close();
      }
    }

    /** Waits for the log to match a regular expression. It may end in the middle of a character. */
    MatchResult awaitLine(String regex) throws Exception {
      long started = System.nanoTime();
      Matcher line = Pattern.compile(regex).matcher("");
      while (!line.reset(Files.readString(log, ISO_8859_1)).find()) {
        assertThat(process.isAlive()).as("it runs; see %s", log).isTrue();
        assertThat(System.nanoTime() - started).isLessThan(TimeUnit.MINUTES.toNanos(10));
        Thread.sleep(200);
      }
      return line;
    }

    @Override
    public void close() {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      // Its folder is deleted next.
      process.destroyForcibly().onExit().join();
    }
  }
}
